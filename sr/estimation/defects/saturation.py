"""Saturation: peaks whose tops the detector has cut off."""

import math

import numpy as np
from scipy import ndimage

from sr.arrays import Array
from sr.estimation.defects.soft_ceiling import LEAST_SOFT_HEIGHT, under_soft_ceiling

_LEAST_HEIGHT = 10.0  # standard deviations: a top that is within reach of the noise is no peak

# A top that has wrapped round
_WRAP = 2**16  # counts; the data's range is of this size, whatever their offset
_FOOT = 0.15  # of the height: the samples above it surround those that have wrapped
_RIM = 0.4  # the least height of the samples on both sides of a pit, as a share of the highest
_PIT = 0.75  # the most of their height that it has; noise on a peak's top is far less

# A short plateau in a spectrum, once a dark is subtracted
_ROUGH = 0.003  # the share of its height by which it varies
_PLATEAUS = ((3, 0.1), (5, 0.03))  # samples, and the share of the height that leads up to them

# A wide plateau, which a flat field or the pixels' own wells may have roughened far more
_DEPTHS = (0.02, 0.06)  # the shares of its height by which it may vary, tried in turn
_LEAST_PLATEAU = {1: 6, 2: 12}  # samples: fewer tell no flat top from a round one
_FLANK = 0.15  # the share of the height between the levels at which the peak's width is taken
_FLAT = 1.35  # the most that it widens over one such step; a Gaussian does by 1.8 or more
_KINK = 1.25  # the most that the first step widens it beside the second; 1.5 for a blend's shoulder
_REFINEMENT = 4  # widths are measured to a quarter of a sample
_SPILL = 0.1  # beside a plateau, samples within this share of the top have overflowed too
_SPILL_REACH = 3  # samples: a register that reads odd and even pixels apart spills across a gap


def clipped(values: Array, sound: Array, noise: float, ceiling: float | None) -> Array:
    """The samples at the top, if they are more alike than noise or a round peak would let them."""
    top = (values if sound.all() else values[sound]).max(initial=-np.inf)
    if values.ndim == 2 and top != ceiling and _is_plainly_round(values, top, noise):
        return np.zeros_like(sound)
    ground = float(np.median(values))
    height = top - ground
    at_top = sound & (values == top)
    if not height > _LEAST_HEIGHT * noise or at_top.all():
        return np.zeros_like(sound)
    # A centred source ties on at most two samples an axis.
    if top == ceiling or _largest_group(at_top).sum() > 2**values.ndim:
        return at_top
    if values.ndim == 2:
        # Two or three equal neighbours can be chance, but hardly at the limit of a converter.
        # One pixel alone is at such a number in some frame of any long movie.
        full = at_top.sum() > 1 and top >= 255 and math.log2(top + 1).is_integer()
        if full or (noise > 0 and _tops_agree(values, sound, at_top, height)):
            return at_top
        if (soft := under_soft_ceiling(np.where(sound, values - ground, 0), noise)).any():
            return soft
    elif (short := _short_plateau(values, sound, top, height)).any():
        return short
    return _wide_plateau(values - ground, sound)


def wrapped(values: Array, sound: Array) -> Array:
    """The tops of peaks whose counts have overflowed 16 bits, and started again from below.

    Such a top has pits along both axes. The valley between two sources runs one way only.
    """
    if values.ndim == 1 or not _WRAP / 2 < np.ptp(values) < 2 * _WRAP:
        return np.zeros_like(sound)
    light = values - np.median(values)
    height = light[sound].max(initial=0)
    tops = ndimage.binary_erosion(ndimage.binary_fill_holes(light > _FOOT * height))
    for axis in range(2):
        rims = np.minimum(np.roll(light, 1, axis), np.roll(light, -1, axis))
        pits = tops & (rims > _RIM * height) & (light < _PIT * rims)
        tops = ndimage.binary_propagation(pits, mask=tops)
    return tops


def _is_plainly_round(image: Array, top: float, noise: float) -> bool:
    """A quick look, which spares most frames the search: whether none of its tests could pass."""
    most = top - image.min()  # the height is no more than this
    if most >= LEAST_SOFT_HEIGHT * noise:
        return False
    near = image >= top - max(_DEPTHS) * most
    if np.count_nonzero(image[near] == top) > 1:
        return False
    # A plateau of n pixels has at least n − 1 pairs of neighbours.
    pairs = np.count_nonzero(near[1:] & near[:-1]) + np.count_nonzero(near[:, 1:] & near[:, :-1])
    return bool(pairs < _LEAST_PLATEAU[2] - 1)


def _short_plateau(values: Array, sound: Array, top: float, height: float) -> Array:
    """Unlike the top of a broad line, a plateau has a steep shoulder."""
    near = sound & (values >= top - _ROUGH * height)
    rises = np.diff(values, prepend=values[0]) / height
    starts = (
        ndimage.minimum_filter1d(near, length, mode="constant", origin=-(length // 2))
        & (rises > rise)
        for length, rise in _PLATEAUS
    )
    if not any(found.any() for found in starts):
        return np.zeros_like(sound)
    # If its flatness breaks off, this is only the quietest stretch of a rougher plateau.
    broken = (ndimage.binary_closing(near, iterations=_SPILL_REACH) & ~near).any()
    return near | _wide_plateau(values - (top - height), sound) if broken else near


def _wide_plateau(light: Array, sound: Array) -> Array:
    """The samples near the top, and their rim, if the highest peak is cut off flat."""
    height = light[sound].max()
    depth = _flat_top(light, sound)
    if depth is None:
        return np.zeros_like(sound)
    plateau = sound & (light >= (1 - depth) * height)
    # A wide slit gives every line a flat top, each at a height of its own.
    peaks = ndimage.binary_propagation(plateau, mask=light > _SPILL * height)
    if (others := sound & ~peaks).any() and _flat_top(light, others) is not None:
        return np.zeros_like(sound)
    reach = ndimage.binary_dilation(plateau, iterations=_SPILL_REACH)
    plateau |= reach & (light >= (1 - _SPILL) * height)
    # A detector is not linear just under its limit, so the next samples go too.
    return ndimage.binary_dilation(plateau)


def _flat_top(light: Array, sound: Array) -> float | None:
    """The share of its height by which the highest peak's top varies, or None if that is round."""
    height = light[sound].max()
    if height <= 0:
        return None
    for depth in _DEPTHS:
        near = sound & (light >= (1 - depth) * height)
        if near.sum() < _LEAST_PLATEAU[light.ndim]:
            continue
        top = _largest_group(near)
        if top.sum() < _LEAST_PLATEAU[light.ndim]:
            continue
        levels = (1 - depth - _FLANK * np.arange(3)) * height
        upper, middle, lower = _widths(light, top, levels)
        # The allowance is for a flank that falls within one sample.
        kinked = middle - upper <= _KINK * (lower - middle) + 2 / _REFINEMENT
        if middle < _FLAT * upper and kinked:
            return depth
    return None


def _widths(light: Array, top: Array, levels: Array) -> list[float]:
    """The width of the peak that holds `top` at each of the falling levels; in an image, √area."""
    peak = ndimage.binary_propagation(top, mask=light >= levels[-1])
    peak = ndimage.binary_dilation(peak, np.ones((3,) * light.ndim))
    (box,) = ndimage.find_objects(peak.astype(int))
    fine = ndimage.zoom(np.where(peak, light, 0)[box], _REFINEMENT, order=1)
    return [float((fine >= level).sum()) ** (1 / light.ndim) / _REFINEMENT for level in levels]


def _tops_agree(values: Array, sound: Array, at_top: Array, height: float) -> bool:
    """Whether scattered pixels share the top value more often than chance or symmetry explains."""
    if (count := at_top.sum()) < 3:
        return False
    top = values[at_top][0]
    # A drawn spot has equal tops by symmetry, and then so are nearly all its other values.
    lit = values[sound & (values > top - height / 2)]
    drawn = np.unique(lit, return_counts=True)[1].min() > 1 and len(lit) > count
    # Where counts are few, the values just under the top are as common as the top itself.
    step = np.diff(np.unique(values[sound])).min()
    beneath = (sound & ~at_top & (values > top - 3.5 * step)).sum()
    return bool(count >= 3 + beneath and not drawn)


def _largest_group(chosen: Array) -> Array:
    labels = ndimage.label(chosen)[0]
    return chosen & (labels == np.bincount(labels[chosen], minlength=1).argmax())
