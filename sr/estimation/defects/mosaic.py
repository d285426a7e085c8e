"""A colour mosaic: each of the four pixels of a 2 × 2 cell has a gain and a level of its own.

Both are measured. The level makes the background even, and the gain the usual source, which need
not have the background's colour.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from sr.arrays import Array
from sr.estimation.noise import noise_deviation, robust_deviation

_PHASES = [np.s_[row::2, column::2] for row in (0, 1) for column in (0, 1)]
_LEAST_SIDE = 16  # pixels: a smaller image has too few cells to compare
_BLUR = 2.0  # pixels: wide enough to fill the gaps between the pixels of one colour
_GROUND = (0.1, 0.5)  # the quantiles of the blurred image between which it is background
_BRIGHT = 10.0  # standard deviations of the blurred image, from which a source shows its colour
_SURE = 6.0  # standard errors by which the four must differ, unless the file says that they do
_HARMLESS_LEVELS = 0.5  # levels within this share of the noise hardly add to it
_HARMLESS_GAINS = 0.3  # sampling alone gives a sharp source's four sums such a spread
_LEAST_SOURCES = 8  # that must agree on the gains, if the background shows no pattern
_LEAST_GAIN = 0.05  # a colour that sees less is all noise, and is not amplified further
_QUIET = 1e-4  # data without noise are still uncertain by this share of their range


class Mosaic(NamedTuple):
    """A pixel reads level + gain · light. Both are in reading order, and the gains average 1."""

    levels: Array
    gains: Array

    def equalised(self, image: Array) -> Array:
        result = np.empty_like(image)
        for phase, level, gain in zip(_PHASES, self.levels, self.gains, strict=True):
            result[phase] = (image[phase] - level) / gain + self.levels.mean()
        return result


def find_mosaic(image: Array, declared: bool) -> Mosaic | None:
    """The mosaic, if the file has `declared` one or the image shows one. Defects are NaN."""
    if min(image.shape) < _LEAST_SIDE or any(np.isnan(image[phase]).all() for phase in _PHASES):
        return None
    noise = float(np.mean([noise_deviation(image[phase]) for phase in _PHASES]))
    noise = max(noise, _QUIET * float(np.nanmax(image) - np.nanmin(image)))
    colours = np.array([_interpolated(image, phase) for phase in _PHASES])
    grey = colours.mean(axis=0)
    if not noise or np.isnan(grey).all():
        return None
    low, high = np.nanquantile(grey, _GROUND)
    ground = (grey >= low) & (grey <= high)
    levels = colours[:, ground].mean(axis=1)
    fluxes = _fluxes(colours - levels[:, None, None], noise)
    totals = fluxes.mean(axis=0)
    shares = fluxes / totals
    gains = np.ones(len(_PHASES))
    if len(totals):
        # The median passes over sources of another colour, and the weights over the faint ones.
        gains = np.array([_weighted_median(share, np.abs(totals)) for share in shares])
        gains = np.maximum(gains, _LEAST_GAIN)
    if declared or _levels_differ(image, noise) or _gains_differ(shares):
        return Mosaic(levels, gains / gains.mean())
    return None


def _interpolated(image: Array, phase: tuple[slice, slice]) -> Array:
    """The blurred image that the pixels of one colour show. It is NaN far from any."""
    own = np.zeros(image.shape, dtype=bool)
    own[phase] = np.isfinite(image[phase])
    total = ndimage.gaussian_filter(np.where(own, image, 0), _BLUR, mode="mirror")
    weight = ndimage.gaussian_filter(own.astype(float), _BLUR, mode="mirror")
    return total / np.where(weight > 0.5 / len(_PHASES), weight, np.nan)  # half of them are there


def _fluxes(light: Array, noise: float) -> Array:
    """The sum of each bright source or deep dip in each colour, as [colour, source]."""
    grey = light.mean(axis=0)
    bar = _BRIGHT * noise / (2 * math.sqrt(math.pi) * _BLUR)
    peaks, count = ndimage.label(grey > bar)
    dips, more = ndimage.label(grey < -bar)
    labels = np.where(dips, dips + count, peaks)
    sums = [np.bincount(labels.ravel(), colour.ravel(), count + more + 1) for colour in light]
    return np.array(sums)[:, 1:]


def _levels_differ(image: Array, noise: float) -> bool:
    """Whether the pixels of some colour are steadily above or below the cells around them."""
    weights = np.outer([1, 2, 1], [1, 2, 1]) / 16  # these take as much of each colour
    detail = image - ndimage.correlate(image, weights, mode="mirror")
    parts = [detail[phase][np.isfinite(detail[phase])] for phase in _PHASES]
    if not all(map(len, parts)):
        return False
    scatter = max(noise, *(robust_deviation(part) for part in parts))
    # Stripes make the pixels of a line alike, so it is the lines that count as samples.
    error = scatter / math.sqrt(min(image.shape) / 2)
    spread = np.ptp([np.median(part) for part in parts])
    return bool(spread > max(_SURE * error, _HARMLESS_LEVELS * scatter))


def _gains_differ(shares: Array) -> bool:
    """Whether the sources agree that the colours differ, as they must on a dark background."""
    if (count := shares.shape[1]) < _LEAST_SOURCES:
        return False
    scatter = robust_deviation(shares, axis=1).max()
    error = scatter * math.sqrt(math.pi / count)  # of the difference of two medians
    return bool(np.ptp(np.median(shares, axis=1)) > max(_SURE * error, _HARMLESS_GAINS))


def _weighted_median(values: Array, weights: Array) -> float:
    order = np.argsort(values)
    total = np.cumsum(weights[order])
    return float(values[order][np.searchsorted(total, total[-1] / 2)])
