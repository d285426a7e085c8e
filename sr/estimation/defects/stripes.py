"""Stripes: an offset for each column of an image, or for each row, as amplifiers and scanners add.

They are told from the scene by three signs. Most columns have one, the top, the middle and the
bottom of the image agree on it, and it is as strong in every row.
"""

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np
from scipy import ndimage

from sr.arrays import Array
from sr.estimation.noise import robust_deviation
from sr.model.masking import filled

_LEAST_SIDE = 24  # pixels: a smaller image has too few lines for the three signs
_BLUR = 1.5  # pixels: about the width of a source, which is looked for at this scale
_CALM = (0.25, 0.3186)  # a quantile that sources leave alone, and its value for |x| of a normal x
_SOURCE = 3.5  # standard deviations, from which a pixel is no background
_FLANKS = 5  # the side of the square around such a pixel that is set aside with it
_SMOOTH = 33  # pixels: what varies more slowly is background
_ROUNDS = 3  # of fitting the background and the offsets in turn; more change little
_SWELL = 17  # pixels: stripes up to half as wide count as signs
_PARTS = 3  # two would agree on any scene that is symmetric about the image's middle
_HARMLESS = 0.2  # offsets under this share of the noise move a detection by under half a deviation
_AGREEMENT = 2.5  # the least ratio of the offsets to their standard error, as the parts show it
_CHANCE = 6.0  # over √lines, the logarithm of that ratio which chance hardly reaches
_UNEVEN = 0.5  # the most that their strength varies among rows. For a lattice of sources it is 1


def striped_axes(image: Array, noise: float) -> tuple[int, ...]:
    """The axes along which stripes run: 0 for columns, 1 for rows. `noise` is a single frame's."""
    if min(image.shape) < _LEAST_SIDE or not noise or np.isnan(image).all():
        return ()
    offsets, rest = _separate(image)
    # Transposed, the stripes of the rows run down the columns too.
    lines = (rest + offsets[0], (rest + offsets[1]).T)
    return tuple(axis for axis in (0, 1) if _are_stripes(lines[axis], noise))


def stripes(image: Array, axes: Sequence[int]) -> Array:
    """The offsets that run along these axes, in the image's shape. NaN is passed over."""
    offsets, _ = _separate(image)
    return sum((offsets[axis] for axis in axes), np.zeros(image.shape))


def _separate(image: Array) -> tuple[list[Array], Array]:
    """The offsets of the columns and of the rows, and the noise, which is NaN at the sources."""
    ground = _background_pixels(image)
    offsets = [np.zeros((1, image.shape[1])), np.zeros((image.shape[0], 1))]
    for _ in range(_ROUNDS):
        rest = image - offsets[0] - offsets[1]
        rest = np.where(ground, rest - _local_mean(rest, ground), np.nan)
        # The flanks of the brightest sources reach further than what was set aside.
        bar = _SOURCE * robust_deviation(rest[ground])
        rest = rest.clip(-bar, bar)
        for axis in (0, 1):
            change = np.nan_to_num(_mean(rest, axis))
            offsets[axis] = offsets[axis] + change
            rest = rest - change
    # At the edges a local mean lags behind a slope, and the offsets have taken up the difference.
    return [lines - _trend(lines) for lines in offsets], rest


def _background_pixels(image: Array) -> Array:
    """The pixels away from sources, by the derivative ∂²/∂x∂y, to which no stripe adds."""
    known = np.isfinite(image)
    whole = image if known.all() else filled(image, ~known)
    twist = np.abs(ndimage.gaussian_filter(whole, _BLUR, order=1))
    share, size = _CALM
    calm = twist <= _SOURCE * np.quantile(twist[known], share) / size
    ground = known & ndimage.minimum_filter(calm, _FLANKS)
    return ground if ground.any() else known


def _are_stripes(lines: Array, noise: float) -> bool:
    """Whether an image of nothing but offsets and noise shows the three signs in its columns."""
    # The parts have equal shares of the background, wherever the sources or the padding lie.
    count = np.cumsum(np.isfinite(lines).sum(axis=1))
    cuts = np.searchsorted(count, count[-1] * np.arange(1, _PARTS) / _PARTS)
    parts = np.array([_mean(part, 0)[0] for part in np.split(lines, cuts)])
    shared = np.isfinite(parts).all(axis=0)
    if shared.sum() < _LEAST_SIDE:
        return False
    # A bright filament along a column leaves a slow swell in all the offsets, which is no stripe.
    swell = ndimage.median_filter(parts[:, shared].mean(axis=0), _SWELL, mode="nearest")
    parts, lines = parts[:, shared] - swell, lines[:, shared] - swell
    offsets = parts.mean(axis=0)
    size = robust_deviation(offsets)
    gaps = [robust_deviation(a - b) for a, b in combinations(parts, 2)]
    error = np.mean(gaps) / math.sqrt(2 * _PARTS)
    agreement = max(_AGREEMENT, math.exp(_CHANCE / math.sqrt(len(offsets))))
    if size <= max(_HARMLESS * noise, agreement * error):
        return False
    return _unevenness(lines, offsets - offsets.mean()) < _UNEVEN


def _unevenness(lines: Array, offsets: Array) -> float:
    """Each row is fitted as a multiple of the offsets. This is their scatter beyond the noise."""
    weights = np.isfinite(lines) @ offsets**2
    seen = weights > 0
    multiples = np.nansum(lines * offsets, axis=1)[seen] / weights[seen]
    variance = np.average((multiples - 1) ** 2, weights=weights[seen])
    of_noise = np.nanvar(lines - offsets) / weights[seen].mean()
    return math.sqrt(max(variance - of_noise, 0))


def _mean(values: Array, axis: int) -> Array:
    """The mean of the known values of each line, or NaN, without NumPy's warning."""
    count = np.isfinite(values).sum(axis, keepdims=True)
    return np.nansum(values, axis, keepdims=True) / np.where(count, count, np.nan)


def _local_mean(values: Array, known: Array) -> Array:
    """The mean of the known values nearby, or of all where there are none."""
    level = values[known].mean()
    total = ndimage.uniform_filter(np.where(known, values - level, 0), _SMOOTH)
    weight = ndimage.uniform_filter(known.astype(float), _SMOOTH)
    return level + total / np.maximum(weight, 1 / _SMOOTH**2)


def _trend(offsets: Array) -> Array:
    """The polynomial through a line of offsets that varies as slowly as the background."""
    index = np.arange(offsets.size)
    # Past twice the root of their number, a fit to evenly spaced points swings at the ends.
    degree = min(1 + offsets.size // _SMOOTH, 2 * math.isqrt(offsets.size))
    return np.polynomial.Chebyshev.fit(index, offsets.ravel(), degree)(index).reshape(offsets.shape)
