"""Lines with long wings, as lifetimes and collisions give them: the pseudo-Voigt shape."""

import math

import numpy as np
from scipy.optimize import least_squares

from sr.arrays import Array
from sr.model.kernels.base import FWHM_PER_SIGMA
from sr.model.kernels.gaussian import GaussianMixture

# 1 / (1 + u²) = ∫ exp(−t (1 + u²)) dt, so a Lorentzian is a sum of Gaussians.
_RATES = np.exp(np.arange(-7.0, 2.5, 0.8))
_HEIGHTS = 0.8 * _RATES * np.exp(-_RATES)


def winged(fwhm: float, share: float) -> GaussianMixture:
    """A Gaussian and a Lorentzian of one width, the latter with this share of the height."""
    ratios = FWHM_PER_SIGMA / 2 / np.sqrt(2 * _RATES)
    return GaussianMixture(fwhm / FWHM_PER_SIGMA, (1.0, *ratios), (1 - share, *share * _HEIGHTS))


def fit_wings(x: Array, values: Array, centre: float, fwhm: float) -> tuple[float, float, float]:
    """The width and the share of `winged` on a sloping ground, and the misfit as a share of it."""

    def parts(guess: Array) -> tuple[Array, Array]:
        u = 2 * ((x - centre) / fwhm - guess[0]) / guess[1]
        line = guess[2] / (1 + u**2) + (1 - guess[2]) * 0.5 ** (u**2)
        basis = np.c_[line, np.ones_like(u), u]
        weights = np.linalg.lstsq(basis, values / np.ptp(values))[0]
        return values / np.ptp(values) - basis @ weights, weights[0] * line

    bounds = (-0.5, 0.4, 0.01), (0.5, 2.0, 0.999)
    best = least_squares(lambda guess: parts(guess)[0], (0, 1, 0.5), bounds=bounds).x
    residual, line = parts(best)
    noise = float(np.sum(np.diff(residual, 2) ** 2)) / 6
    excess = max(float(residual @ residual) - noise, 0.0)
    return float(best[1] * fwhm), float(best[2]), math.sqrt(excess / float(line @ line))
