"""Find the sources that show the PSF: bright, single and alone. Lengths are in samples.

There are two pickers, since they are asked different things.

`isolated_sources` serves `locate`. It knows no scale, must get an answer from faint, crowded or
masked data on any background, and so searches all scales and keeps the narrowest kind of source.

`cut_out_sources` serves `calibrate`. It is told the size of a cut-out, and must return every
source whose whole cut-out is clean, by the rules of SUPPOSe's Appendix A2 (docs/calibration.md).
Those rules are no filter on the first picker's sources: they need the neighbours that it drops,
and it stops at `_MOST_FITTED` sources and at `_WIDEST`.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy import ndimage
from scipy.spatial import KDTree

from sr.arrays import Array
from sr.estimation.fitting import NARROWEST, ShapeFit, fit_gaussian, fit_patch
from sr.estimation.noise import NOISE_MARGIN, noise_deviation, robust_deviation
from sr.estimation.shapes import pixel_centres
from sr.model.kernels.gaussian import Gaussian
from sr.model.masking import filled

_HOT_PIXEL = 1.1 * NARROWEST  # a fit that ends at its least width has found no source

# For `isolated_sources`
_CLEAR = 6.0  # standard deviations of the noise, in a filter that matches the source
_FINEST_SCALE = 0.6  # the first width that is searched
_SCALE_STEP = 1.35  # the ratio of one width to the next
_WIDEST = {1: 60.0, 2: 12.0}  # the last, in a spectrum and in an image
_MOST_FITTED = 150  # more would cost time, and hardly move the median width
_LEAST_SEARCHED = 2**17  # samples, if there are so many: the more blobs, the brighter the fitted
_ALIKE = 0.12  # widths within this share of each other are of one kind
_FAINT = 4.5  # the bar of a second search, if the first found nothing but spikes
_FAINT_SNR = 7.0  # what such a source must reach once it is fitted; noise gives up to about 5.5
_END = 1.5  # widths from a spectrum's end, within which a line cannot be told from a slope

# For telling spikes, such as cosmic rays and noisy pixels, from sources
_SPIKE = 0.9  # a spike that is two or three samples across is fitted narrower than this
_BOX = 1.2  # or than this, if its top is flat, and then it has a misfit of over
_BOX_MISFIT = 0.15
_ROUND = 0.05  # in an image, a misfit that no spike gets under if its shape can be seen, which is
_SHAPE_SEEN = 30.0  # from this signal-to-noise ratio up
_NOISY_PIXEL = 12.0  # the ratio that the tails of a real camera's noise reach
_FAR_WIDER = 1.8  # a source that is so much wider than the spikes is no blend of two of them
_LEAST_ALIKE = 3  # sharp spots of one width that are more than chance
_COHERENT = 0.6  # the share of the sharp spots that are of one width if they are sources
_OVERWHELMING = 4  # so many of one width for each wider source need not be that share

# For `cut_out_sources`
_BRIGHT = 10.0  # the least height of a source, in robust standard deviations of the field
_NEIGHBOUR = 0.1  # a peak under this share of a source's height may be its own halo, or noise
_SAME_WIDTH = 0.03  # widths this close to the median always pass


class Spot(NamedTuple):
    """A Gaussian fitted to a source in `fields[field]`.

    `snr` is its norm over the noise's deviation, and `misfit` the residual beyond the noise, as a
    share of that norm.
    """

    field: int
    fit: ShapeFit
    snr: float
    misfit: float

    @property
    def width(self) -> float:
        return self.fit.kernel.width


def isolated_sources(fields: Sequence[Array]) -> list[Spot]:
    """Of the clear sources that a Gaussian fits best, the narrowest kind: blends are wider.

    Defects are NaN in the fields. The brightest source comes first.
    """
    spots = _fitted_blobs(fields, _CLEAR)
    if all(_may_be_spike(spot) and spot.snr < _NOISY_PIXEL for spot in spots):
        # A difference of Gaussians loses a third of a source's signal-to-noise ratio.
        faint = _fitted_blobs(fields, _FAINT, least_width=_BOX)
        spots += [spot for spot in faint if spot.snr > _FAINT_SNR and not spot.misfit]
    if not spots:
        return []
    return _usual_sources(_without_spikes(spots))


def _fitted_blobs(fields: Sequence[Array], bar: float, least_width: float = 0.0) -> list[Spot]:
    """The strongest of the blobs that stand `bar` standard deviations above the noise."""
    candidates: list[tuple[float, tuple[Array, int, float, float, Array]]] = []
    searched = 0
    for index in _spread_order(len(fields)):
        if len(candidates) >= _MOST_FITTED and searched >= _LEAST_SEARCHED:
            break
        field = fields[index]
        searched += field.size
        sound = field[np.isfinite(field)]
        # Data without noise get a little, or every rounding error would be a source.
        if len(sound) and (noise := max(noise_deviation(field), 1e-4 * float(np.ptp(sound)))):
            for strength, width, position in _blobs(field, bar * noise):
                if width > least_width:
                    candidates.append((strength, (field, index, noise, width, position)))
    candidates.sort(key=lambda candidate: -candidate[0])
    return [spot for _, blob in candidates[:_MOST_FITTED] if (spot := _fit_spot(*blob))]


def _spread_order(count: int) -> list[int]:
    """The indices in an order of which any first few lie all over the movie."""
    golden = (math.sqrt(5) - 1) / 2  # its multiples fill an interval most evenly
    return sorted(range(count), key=lambda index: (index + 1) * golden % 1)


def _may_be_spike(spot: Spot) -> bool:
    if len(spot.fit.origin) == 2 and spot.snr > _SHAPE_SEEN and spot.misfit < _ROUND:
        return spot.width < _FINEST_SCALE  # one pixel fits as well as any round spot
    return spot.width < (_BOX if spot.misfit > _BOX_MISFIT else _SPIKE)


def _without_spikes(spots: list[Spot]) -> list[Spot]:
    """The spots less the sharpest, unless those are the sources, as an undersampled PSF has them.

    Then they are clear, of one width, and commoner than any wider kind. Spikes come in all widths.
    """
    sharp = [spot for spot in spots if _may_be_spike(spot)]
    others = [spot for spot in spots if not _may_be_spike(spot)]
    if not sharp or not others:
        return spots
    wide = _usual_sources(others)
    if np.median([s.width for s in wide]) < _FAR_WIDER * np.median([s.width for s in sharp]):
        return spots
    clear = _distinct([spot for spot in sharp if spot.snr > _NOISY_PIXEL])
    alike = len(_narrowest_kind(clear)) if clear else 0
    coherent = alike >= _COHERENT * len(clear) or alike >= _OVERWHELMING * len(wide)
    return spots if coherent and alike >= _LEAST_ALIKE and alike > len(wide) else others


def _usual_sources(spots: Sequence[Spot]) -> list[Spot]:
    # The PSF itself may be no Gaussian, so a misfit is judged against the better ones.
    allowed = max(1.5 * np.quantile([spot.misfit for spot in spots], 0.4), 0.1)
    return _distinct(_narrowest_kind([spot for spot in spots if spot.misfit <= allowed]))


def _narrowest_kind(spots: Sequence[Spot]) -> list[Spot]:
    """The spots near the least width that has at least half the votes of the commonest."""
    widths = np.log([spot.width for spot in spots])
    # A width is known to about 2 / snr of itself, so faint sources count for less.
    weights = 1 / (_ALIKE**2 / 4 + (2 / np.array([spot.snr for spot in spots])) ** 2)
    votes = (np.abs(widths - widths[:, None]) <= _ALIKE) @ weights
    narrowest = widths[votes >= 0.5 * votes.max()].min()
    # That is the lower edge of its kind, so the window is centred anew.
    centre = np.median(widths[np.abs(widths - narrowest) <= 1.5 * _ALIKE])
    return [
        s for s, width in zip(spots, widths, strict=True) if abs(width - centre) <= 1.5 * _ALIKE
    ]


def _distinct(spots: Sequence[Spot]) -> list[Spot]:
    """Brightest first, and each once: a flat top has several maxima, whose fits all end alike."""
    kept: list[Spot] = []
    for spot in sorted(spots, key=lambda spot: -spot.snr):
        others = (other.fit.origin for other in kept if other.field == spot.field)
        if all(np.linalg.norm(other - spot.fit.origin) > spot.width / 2 for other in others):
            kept.append(spot)
    return kept


def samples_around(field: Array, centre: Array, radius: float) -> tuple[Array, Array]:
    """The positions and the values of the sound samples within `radius` of a point."""
    first = np.maximum(np.floor(centre - radius), 0).astype(int)
    box = [slice(start, math.ceil(at + radius)) for start, at in zip(first, centre, strict=True)]
    patch = field[*box[::-1]]
    points, values = pixel_centres(patch.shape) + first, patch.ravel()
    kept = np.isfinite(values) & (np.linalg.norm(points - centre, axis=1) <= radius)
    return points[kept], values[kept]


def _blobs(field: Array, least: float) -> Iterator[tuple[float, float, Array]]:
    """The strength, width and position of each maximum of the differences of Gaussians.

    It must exceed what white noise with the standard deviation `least` has in its band.
    """
    ndim = field.ndim
    values = filled(field, np.isnan(field))
    widest = max(min(_WIDEST[ndim], min(field.shape) / 5), 1.5)  # it must fit in the field
    steps = np.arange(math.log(widest / _FINEST_SCALE, _SCALE_STEP) + 2)
    scales = _FINEST_SCALE * _SCALE_STEP**steps
    blurred = np.array([ndimage.gaussian_filter(values, s, mode="nearest") for s in scales])
    bands = blurred[:-1] - blurred[1:]
    # A band's noise is the data's, times the norm of its difference of two Gaussians.
    energy = 1 + _SCALE_STEP**-ndim - 2 * (2 / (1 + _SCALE_STEP**2)) ** (ndim / 2)
    norms = np.sqrt(energy / (4 * math.pi) ** (ndim / 2) / scales[:-1] ** ndim)
    # With this power of the scale, a source is strongest in the band of its own width.
    strength = (bands.T * scales[:-1] ** ((ndim - 2) / 2)).T
    clear = (least * norms < bands.T).T
    for band, *at in _maxima(strength, clear):
        yield strength[band, *at], scales[band] * _SCALE_STEP**0.5, np.array(at[::-1]) + 0.5


def _maxima(values: Array, among: Array) -> Array:
    """The indices of those of some samples that no neighbour exceeds, diagonal ones included."""
    padded = np.pad(values, 1, mode="edge")
    at = np.argwhere(among)
    for shift in np.ndindex((3,) * values.ndim):
        at = at[values[*at.T] >= padded[*(at + shift).T]]
    return at


def _fit_spot(field: Array, index: int, noise: float, width: float, at: Array) -> Spot | None:
    """A Gaussian fitted to a blob, or None if the blob is no whole source."""
    for _ in range(2):  # the first fit tells which samples the second should have
        points, values = samples_around(field, at, 2.5 * width + 1.5)
        if len(values) <= 3 + field.ndim or np.ptp(values) == 0:  # 3 + ndim unknowns
            return None
        if not np.ptp(points, axis=0).all():  # one row between masked ones shows no spot
            return None
        if (found := fit_gaussian(points, values, width, at)) is None:
            return None
        fit = found
        # A fit that wanders off or swells has gone over to a neighbour or to the background.
        moved = float(np.linalg.norm(fit.origin - at))
        if fit.area <= 0 or moved > width + 1 or not _HOT_PIXEL < fit.kernel.width < 2 * width:
            return None
        width, at = fit.kernel.width, fit.origin
    if field.ndim == 1 and not _END * width < at[0] < len(field) - _END * width:
        return None
    light = fit.light(points)
    whole = fit.area**2 / (2 * math.sqrt(math.pi) * width) ** field.ndim
    if (energy := float(light @ light)) < 0.5 * whole:  # its core is masked, or over the edge
        return None
    excess = np.sum((values - fit.background - light) ** 2) - NOISE_MARGIN * len(values) * noise**2
    return Spot(
        index, fit, snr=math.sqrt(energy) / noise, misfit=math.sqrt(max(excess, 0) / energy)
    )


class Patch(NamedTuple):
    """A cut-out of `fields[field]`, and where it starts there, as (x,) or (x, y)."""

    values: Array
    field: int
    corner: Array


def cut_out_sources(fields: Sequence[Array], radius: int, background: float | None) -> list[Patch]:
    """Cut-outs of 2 · radius + 1 samples an axis, each around one source.

    Sources too close to show as two peaks give themselves away by their width: those more than
    three robust standard deviations from the median are dropped. So most must be single.
    """
    patches = [p for index, field in enumerate(fields) for p in _lone_peaks(field, index, radius)]
    widths = np.array([fit_patch(Gaussian, p.values, background).kernel.width for p in patches])
    if not (real := widths > _HOT_PIXEL).any():
        return []
    usual = np.median(widths[real])
    allowed = max(3 * robust_deviation(widths[real]), _SAME_WIDTH * usual)
    return [patches[n] for n in np.flatnonzero(real & (np.abs(widths - usual) <= allowed))]


def _lone_peaks(field: Array, index: int, radius: int) -> Iterator[Patch]:
    """Bright peaks whose cut-outs are whole, not clipped, and overlap no neighbour's."""
    height = ndimage.gaussian_filter(field, 1.0) - np.median(field)
    # Heights count from one level, so the bar is the spread of the whole field, with its uneven
    # background, and not `noise_deviation`. The second term is for data without noise.
    least = max(_BRIGHT * robust_deviation(field), 1e-3 * height.max())
    # Peaks that are too faint to be picked still count as neighbours.
    summits = (height == ndimage.maximum_filter(height, 3)) & (height > least / 2)
    labels, _ = ndimage.label(summits, np.ones((3,) * field.ndim))  # a flat top is one peak
    peaks = np.argwhere(summits)[np.unique(labels[summits], return_index=True)[1]]
    heights = height[tuple(peaks.T)]
    neighbours = KDTree(peaks).query_ball_point(peaks, 2 * radius, p=np.inf)
    for peak, own, near in zip(peaks, heights, neighbours, strict=True):
        whole = (peak >= radius).all() and (peak + radius < field.shape).all()
        if whole and own > least and np.sum(heights[near] > _NEIGHBOUR * own) == 1:
            values = field[tuple(slice(at - radius, at + radius + 1) for at in peak)]
            # A centred source ties on at most two samples an axis; more means saturation.
            if np.sum(values == values.max()) <= 2**field.ndim:
                yield Patch(values, field=index, corner=peak[::-1] - radius)
