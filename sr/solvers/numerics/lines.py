"""What the methods for line spectra share: their data, their limits and their last step."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import nnls

from sr.arrays import Array
from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.sampling import Fourier
from sr.model.spectral import fourier_factor
from sr.solvers.limits import PastLimit
from sr.solvers.numerics.lowpass import coefficients, cutoff_of, is_mirrored, lowpass, not_lowpass


def not_lines(observation: Observation, count: int | None, max_cutoff: int) -> str | None:
    """Why a method with this limit cannot look for `count` lines here, or None."""
    if reason := not_lowpass(observation):
        return reason
    if observation.operator.domain.ndim != 1:
        return "it works in 1D only; esprit and sdp take such data in 2D"
    if observation.mask is not None and not isinstance(observation.operator.sampling, Fourier):
        return "it cannot leave out masked samples, since each is part of several coefficients"
    if (cutoff := cutoff_of(observation)) > max_cutoff:
        return PastLimit(f"a cutoff of {cutoff} is past its limit of {max_cutoff}; lower it")
    if (count or 0) > cutoff:
        return f"this cutoff can show at most {cutoff} sources"
    return None


@dataclass(frozen=True, eq=False)
class Lines:
    """dataₖ = gainsₖ Σ aⱼ exp(−2πi k tⱼ) + noise, for k = −cutoff … cutoff and t in [0, 1).

    `data` and `gains` are 0 where a coefficient is missing. The log-likelihood of a residual r is
    −‖r‖² / level², whether the observation is real or complex.
    """

    observation: Observation
    cutoff: int
    data: Array
    gains: Array
    level: float

    @classmethod
    def of(cls, observation: Observation) -> "Lines":
        cutoff, data, gains, level, _ = lowpass(observation)
        if observation.mask is not None:
            gains = gains * (coefficients(observation, 1.0 * observation.mask).data == 0)
        if observation.amplitudes != "complex":
            # Real sources make y₋ₖ the conjugate of yₖ, so the two are averaged, by their weights.
            weighted = gains * data
            gains = np.sqrt((gains**2 + gains[::-1] ** 2) / 2)
            data = (weighted + weighted[::-1].conj()) / (2 * np.where(gains > 0, gains, 1))
        # In both cases the noise of y₋ₖ only repeats that of yₖ.
        if np.isrealobj(observation.data) or is_mirrored(observation):
            level *= math.sqrt(2)
        return cls(observation, cutoff, data, gains, level)

    def atoms(self, shares: Array) -> Array:
        """The data of a unit line at each t, in columns."""
        return (self.gains * fourier_factor(shares, self.cutoff)).T

    def fitted(self, shares: Array) -> Measure:
        """Lines at these t, with the least-squares amplitudes of the kind that is known."""
        domain, kind = self.observation.operator.domain, self.observation.amplitudes
        if len(shares) == 0:
            return Measure.empty(1)
        shares = np.sort(shares % 1)
        atoms, data = self.atoms(shares), self.data
        if kind != "complex":
            atoms, data = np.vstack([atoms.real, atoms.imag]), np.r_[data.real, data.imag]
        amplitudes = nnls(atoms, data)[0] if kind == "positive" else np.linalg.lstsq(atoms, data)[0]
        return Measure(domain.lower + domain.extent * shares, amplitudes)[amplitudes != 0]


def shares_of(roots: Array) -> Array:
    """The t for which exp(−2πi t) has the angle of each root."""
    return -np.angle(roots) / (2 * np.pi) % 1
