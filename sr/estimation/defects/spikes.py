"""Hot and dead samples and cosmic rays: what is sharper than any sum of sources can be.

Wherever a Gaussian stands, the mean of the two samples at a distance k from one is at least
exp(−k² / 2σ²) of that one, and so it is for every positive sum of Gaussians. A hot sample breaks
this bound at k = 1, and a cosmic ray, which is two or three samples across, at k = 2.
"""

import math
from functools import reduce

import numpy as np
from scipy import ndimage

from sr.arrays import Array

_LEEWAY = 0.6  # a source may have this share of the PSF's light on the next samples
_SHARPER = 0.8  # and its core this share of the PSF's width
_LEAST_WIDTH = 0.3  # samples, which say next to nothing of a narrower width
_OUTLIER = 6.0  # standard deviations, which noise reaches once in a billion samples
_QUIET = 1e-4  # data without noise are still uncertain by this share of their range
_CAP = 20.0  # standard deviations: the most that a sample adds to the scatter around it
_RAY_PSF = 1.0  # under this width of the PSF, a source is itself only three samples across
_WINGS = 0.05  # of a ray's height, two samples away. A Gaussian has more from a width of 0.82 up
_FLANK = math.sqrt(3**2 - 2**2)  # a Gaussian falls as much from two to three samples off its centre
_WING_NOISE = 3.0  # standard deviations of a sample that noise may add to those wings


def spikes(values: Array, width: float, noise: float) -> tuple[Array, Array]:
    """The hot or dead samples, and those of cosmic rays, for a PSF of this width in samples."""
    noise = max(noise, _QUIET * float(np.ptp(values)))
    if noise < 1 and (2 * values == np.round(2 * values)).all():  # a median has halves
        noise = 1.0  # one count
    hot = np.zeros(values.shape, dtype=bool)
    least_beside = reduce(np.minimum, (_beside(values, axis) for axis in range(values.ndim)))
    contrast = values - least_beside
    suspects = np.abs(contrast, out=contrast) > _OUTLIER * noise
    if not suspects.any() or (values.ndim == 2 and _are_sources(values, suspects, width, noise)):
        return hot, hot

    at = np.nonzero(suspects)
    floor, scatter = _surroundings(values, width, noise)
    dead = values[at] < floor[at] - _OUTLIER * scatter[at]
    hot[at] = dead | _too_sharp(values[at], least_beside[at], floor[at], scatter[at], 1, width)

    rays = np.zeros_like(hot)
    if width >= _RAY_PSF:
        # The middle of a ray can be level with its sides, and then only they are suspects.
        at = np.nonzero(ndimage.maximum_filter(suspects, 3))
        for axis in range(values.ndim):
            rays |= _rays_across(values, axis, at, floor[at], scatter[at], width)
    # A hot sample passes for a ray as well, but one without a rim.
    wide = ndimage.binary_propagation(rays & ~hot, mask=rays) if rays.any() else rays
    return hot & ~wide, wide


def _beside(values: Array, axis: int) -> Array:
    """The mean of the two next samples along an axis, which is mirrored at its ends."""
    lines = values.swapaxes(0, axis)
    means = np.empty_like(lines)
    np.add(lines[:-2], lines[2:], out=means[1:-1])
    means[0], means[-1] = 2 * lines[1], 2 * lines[-2]
    means *= 0.5
    return means.swapaxes(0, axis)


def _are_sources(image: Array, suspects: Array, width: float, noise: float) -> bool:
    """Whether no pixel at or beside a suspect could be a spike, whatever its `_surroundings`.

    Those take long to find, and in most frames the suspects are only the tops of sources.
    """
    radius = _radius(width, ndim=2)
    padded = np.pad(image, radius, mode="reflect").ravel()
    down = image.shape[1] + 2 * radius  # the step in `padded` from a row to the next
    rows, columns = np.divmod(np.flatnonzero(suspects), image.shape[1])
    block = (down * np.arange(-1, 2)[:, None] + np.arange(-1, 2)).reshape(-1, 1)
    at = (rows + radius) * down + columns + radius

    # The floor is at most the median of five pixels at a corner, and so the highest of any three.
    # These corners lie in the neighbourhood of all of a suspect's block.
    corners = (radius - 1) * np.array([-down - 1, -down + 1, down - 1, down + 1])
    highest_floor = padded[corners[:, None, None] + block[3:6] + at].max(axis=1).min(axis=0)
    if (padded[at] < highest_floor - _OUTLIER * noise).any():
        return False
    for distance, tops in ((1, at), (2, at + block))[: 2 if width >= _RAY_PSF else 1]:
        sums = (padded[tops - step] + padded[tops + step] for step in (distance, distance * down))
        beside = np.minimum(*sums) / 2
        # A peak seems the sharper the higher the floor, until that hides the pixels beside it.
        floor = np.minimum(highest_floor, beside - noise)
        if _too_sharp(padded[tops], beside, floor, noise, distance, width).any():
            return False
    return True


def _radius(width: float, ndim: int) -> int:
    """The neighbourhood reaches past a source, to the background. A spectrum has more room."""
    return min(max(round(4 * width), 4), 12) * (1 if ndim == 2 else 3)


def _surroundings(values: Array, width: float, noise: float) -> tuple[Array, Array]:
    """Around each sample: a level that is never above the background, and the noise."""
    size = 2 * _radius(width, values.ndim) + 1
    cross = ndimage.generate_binary_structure(values.ndim, 1)
    smooth = ndimage.median_filter(values, footprint=cross, mode="mirror")
    if values.ndim == 1:  # Tukey's rule for the ends keeps a slope, but not a dead first sample
        for end, inward in ((0, 1), (-1, -1)):
            second, third = smooth[end + inward], smooth[end + 2 * inward]
            smooth[end] = np.median([values[end], second, 3 * second - 2 * third])
    # Shot noise is larger on a bright background. The cap keeps a spike itself out of it.
    scatter = ndimage.uniform_filter(np.minimum(np.abs(values - smooth), _CAP * noise), size)
    return ndimage.minimum_filter(smooth, size), np.maximum(noise, scatter)


def _share(distance: float, width: float) -> float:
    """The least share of its peak that a source has at this distance."""
    return _LEEWAY * math.exp(-0.5 * (distance / max(_SHARPER * width, _LEAST_WIDTH)) ** 2)


def _too_sharp(
    peak: Array, beside: Array, floor: Array, noise: Array | float, distance: int, width: float
) -> Array:
    """Whether the samples at this distance from a peak are lower than sources would leave them."""
    share = _share(distance, width)
    background = floor + noise
    excess = share * (peak - background) - np.maximum(beside - background, 0)
    return excess > _OUTLIER * noise * math.sqrt(share**2 + 0.5)  # the root is that of `excess`


def _rays_across(
    values: Array, axis: int, at: tuple[Array, ...], floor: Array, noise: Array, width: float
) -> Array:
    """The rays that peak at some of the samples `at`, and are at most three wide along an axis."""
    last = values.shape[axis] - 1

    def shifted(by: int) -> tuple[Array, ...]:
        mirrored = last - np.abs(last - np.abs(at[axis] + by))
        return (*at[:axis], mirrored.clip(0), *at[axis + 1 :])

    two, three, four = ((values[shifted(-k)] + values[shifted(k)]) / 2 for k in (2, 3, 4))
    # A line that is merely narrower than the PSF has wings, and a ray has none. They are measured
    # from the parabola through the samples further out, since a ray may strike a source.
    wings = two - three - (3**2 - 2**2) / (4**2 - 3**2) * (three - four)
    wingless = np.abs(wings) < _WINGS * (values[at] - two) + _WING_NOISE * noise
    peaks = wingless & _too_sharp(values[at], two, floor, noise, 2, width)
    # With two sides to a mean, it could be low for one of them alone, as at an edge.
    for side in (-2, 2):
        peaks &= values[at] - values[shifted(side)] > (values[at] - two) / 2

    rays = np.zeros(values.shape, dtype=bool)
    rays[at] = peaks
    for side in (-1, 1):
        rim = values[shifted(side)] - floor
        beyond = np.maximum(values[shifted(2 * side)] - floor, 0)
        # The core of a source that the ray has struck is high too, but its light goes on.
        ends = beyond < np.maximum(_share(_FLANK, width) * rim, _OUTLIER * noise)
        hit = peaks & ends & (rim > beyond + _OUTLIER * noise)
        rays[tuple(index[hit] for index in shifted(side))] = True
    return rays
