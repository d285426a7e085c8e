"""Padding: the one value with which registration, rotation or a mosaic fills what was not seen."""

import numpy as np
from scipy import ndimage

from sr.arrays import Array
from sr.estimation.noise import noise_deviation, robust_deviation

_CLIFF = 4.0  # standard deviations by which a small patch lies below the samples beside it
_BLOCK = {1: 9, 2: 3}  # the side of a block of nine equal samples, in a spectrum and in an image
_LEAST_AREA = {1: 16, 2: 36}  # noise that `_LEAST_STEPS` admits hardly ever ties on so many
_BAND = {1: 12, 2: 3}  # the depth of a band of data along the padding: enough for a median
_LEAST_STEPS = 1.5  # data within one step of the converter from a value tie with it all the time
_LEVEL = 2.0  # standard deviations of the noise within which such bands count as level
_ROUNDING = 1e-4  # a difference under this share of the data's range is the tail of a drawn spot


def padding(values: Array, missing: Array) -> Array:
    """The padding, with the samples beside it, which interpolation leaves partly filled."""
    if not missing.any() and not _has_ties(values):
        return np.zeros_like(missing)
    found = _below_a_cliff(values, missing) | _without_noise(values, missing)
    return ndimage.binary_dilation(found) & ~missing if found.any() else found


def touching_edge(chosen: Array) -> Array:
    """The connected patches of a mask that reach the frame's edge."""
    if not chosen.any():
        return chosen
    edge = np.ones_like(chosen)
    edge[(slice(1, -1),) * chosen.ndim] = False
    return ndimage.binary_propagation(chosen & edge, mask=chosen)


def _has_ties(values: Array) -> bool:
    """A quick look for what either kind of padding needs: two lowest neighbours, or a block."""
    lowest = values == values.min()
    for axis in range(values.ndim):
        lines = lowest.swapaxes(0, axis)
        if (lines[1:] & lines[:-1]).any():
            return True
    return bool(_constant_blocks(values).any())


def _below_a_cliff(values: Array, missing: Array) -> Array:
    """Patches of the lowest value, however small, that lie far below the samples around them."""
    lowest = float(values[~missing].min())
    flat = values == lowest
    if not 1 < flat.sum() < (~missing).sum() / 2:
        return np.zeros_like(missing)
    patched = _patches(flat, least=2)
    above = ~missing & ~flat
    if not (border := ndimage.binary_dilation(patched) & above).any():
        return np.zeros_like(missing)
    # Among whole counts, a step of one is never a cliff, however quiet the data are.
    one_count = float(values[above].min() == lowest + 1)
    noise = max(noise_deviation(np.where(flat, np.nan, values)), one_count)
    return patched & bool(noise and np.median(values[border]) - lowest > _CLIFF * noise)


def _without_noise(values: Array, missing: Array) -> Array:
    """Large patches of any one value, at whose border the data begin at once."""
    nothing = np.zeros_like(missing)
    side = _BLOCK[values.ndim]
    # A flat top is left to the search for saturation.
    corners = values[np.nonzero(_constant_blocks(values))]
    corners = corners[np.isfinite(corners) & (corners < values[~missing].max())]
    if len(corners) == 0:
        return nothing
    levels, counts = np.unique(corners, return_counts=True)
    fill = levels[counts.argmax()]
    flat = values == fill
    blocks = ndimage.maximum_filter(ndimage.minimum_filter(flat, side), side)
    solid = _patches(blocks, _LEAST_AREA[values.ndim])
    if not solid.any() or not _begin_at_once(values, missing, solid, fill):
        return nothing
    # No block fits into the tips of a slanted border.
    return ndimage.binary_dilation(solid, iterations=side, mask=flat)


def _constant_blocks(values: Array) -> Array:
    """For each block that fits, by its first corner: whether its samples are equal."""
    side = _BLOCK[values.ndim]
    constant = _runs(values[..., 1:] == values[..., :-1], side - 1, axis=-1)
    if values.ndim == 1:
        return constant
    # Each of its rows is constant, and so is its first column.
    down = _runs(values[1:] == values[:-1], side - 1, axis=0)
    return _runs(constant, side, axis=0) & down[:, : constant.shape[1]]


def _runs(chosen: Array, length: int, axis: int) -> Array:
    """Where so many in a row along an axis begin."""
    lines = chosen.swapaxes(0, axis)
    for _ in range(length - 1):
        lines = lines[1:] & lines[:-1]
    return lines.swapaxes(0, axis)


def _begin_at_once(values: Array, missing: Array, solid: Array, fill: float) -> bool:
    """Whether the data beside the patches differ from them, and are as they are further in.

    A dark or clipped background is flat too, but from it the sources rise by degrees.
    """
    band = _BAND[values.ndim]
    rim, inner = (ndimage.maximum_filter(solid, 2 * depth + 1) for depth in (band, 2 * band))
    near = values[rim & ~solid & ~missing]
    far = values[inner & ~rim & ~missing]
    if not len(far) > len(near) / 2 > 0:  # only islands are left, which are the sources
        return False
    steps = np.diff(np.unique(np.r_[near, far, fill]))
    contrast = np.median(np.abs(near - fill))
    rounding = _ROUNDING * np.ptp(values[~solid & ~missing])
    if contrast <= max(_LEAST_STEPS * steps.min(initial=np.inf), rounding):
        return False
    noise = noise_deviation(np.where(inner & ~solid, values, np.nan))
    rise = abs(np.median(far) - np.median(near))
    spread = robust_deviation(near)
    return bool(max(rise, spread) < max(contrast / 2, _LEVEL * noise))


def _patches(chosen: Array, least: int) -> Array:
    """The connected patches of a mask that have at least so many samples."""
    labels = ndimage.label(chosen)[0]
    return chosen & (np.bincount(labels.ravel())[labels] >= least)
