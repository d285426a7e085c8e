"""Signs that a fit is wrong which its residual would not show."""

from collections.abc import Sequence

import numpy as np
from scipy import ndimage

from sr.arrays import Array
from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.recording.defects import roughness
from sr.recording.isolated import Spot, isolated_sources

_FAR_OFF = 1.4  # blends and halos alone do not widen the narrowest sources by this much
_TELLING = 50.0  # the signal-to-noise ratio of a source whose shape can be judged
_DEEP = 6.0  # standard deviations of the noise


def width_doubt(fields: Sequence[Array], given: float) -> str | None:
    """A warning if the isolated sources are far from a given width, which is in samples.

    The residual would not tell: a response that is too narrow fits well, with too many sources.
    """
    spots = _telling([_corner(field) for field in fields])
    if len(spots) < 3:
        return None
    ratio = float(np.median([spot.width for spot in spots])) / given
    if 1 / _FAR_OFF < ratio < _FAR_OFF:
        return None
    return (
        f"{len(spots)} isolated sources are {ratio:.2g} times as wide as the response; "
        "check it and its unit, or leave it out to have it fitted"
    )


def split_doubt(observation: Observation, found: Measure) -> str | None:
    """A warning if many of the spots that look single have come out as several sources."""
    data, axes = observation.data, observation.operator.axes
    data = _corner(data if observation.mask is None else np.where(observation.mask, np.nan, data))
    spots = _telling([data])
    places = np.transpose(
        [
            np.interp(x, a, np.arange(len(a)) + 0.5)
            for x, a in zip(found.positions.T, axes, strict=True)
        ]
    )
    split = held = 0
    for spot in spots:
        near = np.linalg.norm(places - spot.fit.origin, axis=1) < 2 * spot.width
        sizes = np.abs(found.amplitudes[near])
        split += sizes.max(initial=0) < 0.8 * sizes.sum()
        held += len(sizes)
    # In a crowded field, blends are to be expected.
    crowded = held < (places < data.shape[::-1]).all(axis=1).sum() / 3
    if crowded or split < max(len(spots) / 3, 2):
        return None
    return (
        f"{split} of {len(spots)} spots that look single came out as several sources; "
        "unless they are all blends, the response has the wrong shape"
    )


def has_dips(observation: Observation) -> bool:
    """Whether the data fall below their usual level much further than they rise above it."""
    smooth = ndimage.uniform_filter(observation.data, 3)
    level = np.median(smooth)
    # A slope or a dark corner is no dip, so the depth is counted from the level on both sides.
    closed = ndimage.grey_closing(smooth, [max(n // 5, 3) for n in smooth.shape])
    depth = (np.minimum(closed, level) - smooth).max()
    return bool(depth > max(2 * (smooth.max() - level), _DEEP * roughness(observation.data)))


def _corner(field: Array) -> Array:
    """As much of an image as is quick to search."""
    return field[:512, :512] if field.ndim == 2 else field


def _telling(fields: Sequence[Array]) -> list[Spot]:
    return [spot for spot in isolated_sources(fields) if spot.signal > _TELLING]
