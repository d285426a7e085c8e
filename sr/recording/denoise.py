"""Take the noise off a measured response. Left in, it would split the sources."""

import math
from typing import NamedTuple

import numpy as np
from scipy import fft, ndimage

from sr.arrays import Array
from sr.model.kernels.gaussian import Gaussian
from sr.solvers.calibration.shapes import fit_shape, pixel_centres

_FINE = 0.3  # cycles a sample, from which on a well-sampled response has only noise
_MOST_SHOT = 100  # times the variance of the rim, that the samples may have on average
# A band of frequencies is kept while its power is above the first of these multiples of the
# noise's, if it passes the second somewhere.
_DOUBT, _SURE = 2.5, 10.0


class Denoised(NamedTuple):
    """`width_error` is the share by which the noise may have changed the width."""

    values: Array
    width_error: float


def denoised(values: Array) -> Denoised:
    """The best Gaussian, and of the rest the frequencies that stand above the noise."""
    points = pixel_centres(values.shape)
    upper = np.maximum(values - values.max() / 2, 0).ravel()
    width = max(np.count_nonzero(upper) ** (1 / values.ndim) / 2.2, 0.6)
    centre = np.average(points, axis=0, weights=upper)
    fit = fit_shape(Gaussian, points, values.ravel(), np.array([width]), centre, None)
    smooth = (fit.light(points) + fit.background).reshape(values.shape)

    # The cosine transform, since the two ends of a lopsided line do not meet.
    rest = fft.dctn(values - smooth, norm="ortho")
    axes = np.meshgrid(*(np.arange(n) / (2 * n) for n in values.shape), indexing="ij")
    frequency = np.linalg.norm(axes, axis=0)
    variance = min(
        float(np.mean(rest[frequency >= _FINE] ** 2)), _MOST_SHOT * _rim_variance(values)
    )
    if not variance:
        return Denoised(values, 0.0)
    # Noise that sits under the peak is alike over a band as wide as the peak's own spectrum.
    band = [max(n / (2 * math.pi * fit.kernel.width) / 2, 1.0) for n in values.shape]
    power = ndimage.gaussian_filter(rest**2, band)
    kept = np.clip(1 - (_DOUBT * variance / np.maximum(power, variance)) ** 2, 0, 1)
    kept *= ndimage.binary_propagation(power > _SURE * variance, mask=kept > 0)
    clean = smooth + fft.idctn(rest * kept, norm="ortho")

    light = np.maximum(fit.light(points), 0)
    lit = light.sum() ** 2 / (light @ light)
    rim = min(_rim_variance(values), variance)
    under_peak = rim + (variance - rim) * values.size / lit
    return Denoised(clean, 2 * math.sqrt(under_peak / (light @ light)))


def _rim_variance(values: Array) -> float:
    """Of the outermost samples, from their second differences."""
    if values.ndim == 1:
        count = max(len(values) // 5, 4)
        sides = [values[:count], values[-count:]]
    else:
        sides = [values[0], values[-1], values[:, 0], values[:, -1]]
    return float(np.mean(np.concatenate([np.diff(side, 2) for side in sides]) ** 2) / 6)
