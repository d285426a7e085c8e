"""How large the noise is, and of which kind.

Second differences remove a level and a slope, and leave little of a well-sampled source. What
passes them is taken for white noise, and summed up in one of three ways:

- `noise_deviation` takes the median, for data that hold sources and defects;
- `noise_variance` takes the mean, for a few samples whose source has been subtracted;
- `variance_map` keeps each sample's own, for noise that varies over the field.
"""

import math
from typing import Any

import numpy as np
from scipy import ndimage
from scipy.special import ndtri

from sr.arrays import Array
from sr.model.noise import CameraNoise

_FILTER_GAIN = 6  # the filter (1, −2, 1) multiplies the variance of white noise by 1 + 4 + 1
NOISE_MARGIN = 1.3  # a residual counts as misfit beyond this many times the noise's energy
_LEAST_DARK = 1 / 3  # of counted photons, the share of the samples that have the lowest value
_MOST_PHOTONS = 1e6  # a step that is finer than this beside the peak is rounding, not a photon
_SHOT_ORDER = 6  # differences of this order pass next to nothing of a source that is fitted badly
_LIT = 0.05  # samples with less of the highest light add more noise than evidence of shot noise
_SURE_EXCESS = 4.0  # standard errors by which the variance on the sources exceeds the background's


def noise_deviation(values: Array) -> float:
    """The standard deviation of white noise, unmoved by outliers. NaN is passed over."""
    for axis in range(values.ndim):
        values = np.diff(values, 2, axis) / math.sqrt(_FILTER_GAIN)
    sizes = np.abs(values, out=values).ravel()
    if not (finite := np.isfinite(sizes)).all():
        sizes = sizes[finite]
    if len(sizes) == 0:
        return 0.0
    # Every frame of a movie needs this median, and `np.median` takes several times as long.
    middle = (len(sizes) - 1) // 2
    sizes.partition(middle)
    lower, upper = sizes[middle], sizes[len(sizes) // 2 :].min()
    median = upper - (upper - lower) / 2
    # Where most samples count no photon at all, the median is 0, and a high quantile is not.
    # The divisors are the same quantiles of |x| for a standard normal x.
    return float(median / 0.6745 or np.quantile(sizes, 0.9) / 1.645)


def robust_deviation(values: Array, axis: int | None = None) -> Any:
    """The median absolute deviation, scaled to a normal law's standard deviation.

    SciPy has it in `stats`, whose import would add a fifth to the wait before every solve.
    """
    offsets = values - np.median(values, axis, keepdims=True)
    return np.median(np.abs(offsets), axis) / ndtri(0.75)


def noise_variance(*runs: Array) -> float:
    """The variance of white noise, pooled over runs of consecutive samples."""
    return float(np.mean(np.concatenate([np.diff(run, 2) for run in runs]) ** 2) / _FILTER_GAIN)


def variance_map(values: Array) -> Array:
    """For each sample, a number whose expectation is the noise's variance. It needs smoothing."""
    # Unlike `np.diff`, this keeps the shape, by mirroring the data at the edges.
    weights = np.array([1, -2, 1]) / math.sqrt(_FILTER_GAIN)
    for axis in range(values.ndim):
        values = ndimage.correlate1d(values, weights, axis, mode="mirror")
    return values**2


def shot_variance(residual: Array, light: Array, variance: Array) -> Array | None:
    """The variance that the sources' own photons add, or None if the residual shows none.

    `light` is the fitted sources' image, and `variance` that of the background. The result is
    proportional to the light. Masked samples are NaN in the residual.
    """
    weights = np.diff(np.eye(_SHOT_ORDER + 1), _SHOT_ORDER)[:, 0]
    weights /= np.linalg.norm(weights)
    spread = light
    for axis in range(residual.ndim):
        residual = ndimage.correlate1d(residual, weights, axis, mode="constant", cval=np.nan)
        spread = ndimage.correlate1d(spread, weights**2, axis, mode="constant")
    lit = np.isfinite(residual) & (spread > _LIT * spread.max())
    if not lit.any():
        return None
    expected = variance[lit].sum()
    excess = np.sum(residual[lit] ** 2) - expected
    # The filter makes neighbours alike, so that fewer of them count.
    alike = np.sum(np.correlate(weights, weights, "full") ** 2) ** residual.ndim
    if excess <= _SURE_EXCESS * expected * math.sqrt(2 * alike / lit.sum()):
        return None
    return excess / spread[lit].sum() * np.maximum(light, 0)


def counting_noise(values: Array, mask: Array) -> CameraNoise | None:
    """Poisson noise if the background is mostly dark, where no Gaussian would do; or else None.

    That is so for counted photons, and for noise that was clipped at zero. The gain is the
    background's variance over its mean, and for whole steps at least one step.
    """
    if mask.all():
        return None
    sound = values[~mask] if mask.any() else values
    offset = float(sound.min())
    if not 0 < np.count_nonzero(sound > offset) < (1 - _LEAST_DARK) * sound.size:
        return None
    light = np.where(mask, offset, values) - offset
    lit = light[light > 0]
    # Choosing the background by the neighbours alone leaves its own values unbiased.
    ring = np.ones((3,) * values.ndim)
    ring[(1,) * values.ndim] = 0
    around = ndimage.correlate(light, ring, mode="mirror")
    background = light[~mask & (around <= np.median(around[~mask]))]
    gain = float(background.var() / background.mean()) if background.any() else 0.0
    if lit.max() < _MOST_PHOTONS * (step := float(lit.min())):
        whole = np.allclose(lit / step, np.round(lit / step), rtol=1e-6, atol=1e-3)
        gain = max(gain, whole * step)
    return CameraNoise(gain, offset) if gain * _MOST_PHOTONS > lit.max() else None
