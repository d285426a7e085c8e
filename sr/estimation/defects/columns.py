"""Hot and dead columns of an image, whole or in part. Rows are the columns of its transpose.

A bad column begins with a step up or down and ends, a few pixels on, with a step back. A
filament that happens to run along a column does too, but the PSF gives it shoulders.
"""

import math
from collections.abc import Iterator

import numpy as np

from sr.arrays import Array
from sr.estimation.noise import noise_deviation, robust_deviation

_WIDEST = 8  # neighbouring bad columns that are found as one
_SHORTEST = 16  # rows: a source that is sharp enough to be mistaken spans far fewer
_HIDDEN = 4  # rows at the edge that a faint bad column may seem to lack
_LONGER = 4  # the ratio of one length of a stretch that is searched to the next
_SUSPECT = 4.0  # standard errors of both steps, from which a stretch is looked at closely
_SURE = 8.0  # the same, to be masked. Shoulders are then known to a tenth of the height
_SHOULDER = 0.15  # of the height: a filament has more if the PSF's width is over 0.8 pixels
_CLIP = 3.0  # standard deviations: the most that a source on the column adds to a mean
_QUIET = 1e-4  # data without noise are still uncertain by this share of their range
_MEDIAN_ERROR = math.sqrt(math.pi / 2)  # the standard error of a median over that of a mean
_ROUNDING = 0.5  # counts: the error of a step that no averaging removes
_MARGIN = 2  # mirrored columns at either edge, for the step and the shoulder of an outer column


def bad_columns(image: Array) -> Array:
    """The mask of the bad stretches of columns. NaN is passed over."""
    bad = np.zeros((image.shape[0], image.shape[1] + 2 * _MARGIN), dtype=bool)
    mirrored = np.pad(image, ((0, 0), (_MARGIN, _MARGIN)), mode="reflect")
    steps = np.nan_to_num(np.diff(mirrored, axis=1))  # steps[:, x] leads from x to x + 1
    span = float(np.nanmax(image) - np.nanmin(image))
    noise = math.sqrt(2) * max(noise_deviation(image), _QUIET * span)
    # Compression and rounding leave runs of equal steps of a count or two.
    rounding = 1.0 if (steps == np.round(steps)).all() else 0.0
    # Where every column has an offset, one must stand out from those as well.
    usual = float(robust_deviation(np.median(steps, axis=0)))
    usual = max(usual, _ROUNDING * rounding)
    for rows, first, width in _suspects(steps, noise, usual):
        columns = slice(first, first + width)
        if bad[rows, first].all() and bad[rows, first + width - 1].all():  # found, or two that are
            continue
        across = steps[:, first - 2 : first + width + 1]  # shoulder, step, ..., step, shoulder
        across = across * np.sign(np.median(across[rows, 1]))  # a dead column is now a hot one
        rows = _extent((across[:, 1] - across[:, -2]) / 2, rows)
        if rows.stop - rows.start >= _SHORTEST and _is_bad(across[rows], noise, usual):
            bad[rows, columns] = True
    return bad[:, _MARGIN:-_MARGIN]


def _suspects(steps: Array, noise: float, usual: float) -> Iterator[tuple[slice, int, int]]:
    """The rows, first column and width of each stretch that steps one way and then back."""
    count = len(steps)
    length = _SHORTEST
    while length < _LONGER * count and count >= _SHORTEST:
        for rows in np.array_split(np.arange(count), max(count // length, 1)):
            typical = np.median(steps[rows], axis=0)
            least = _SUSPECT * math.hypot(_MEDIAN_ERROR * noise / math.sqrt(len(rows)), usual)
            for width in range(1, _WIDEST + 1):
                first = np.arange(_MARGIN, len(typical) - width)
                into, out = typical[first - 1], typical[first + width - 1]
                height = np.minimum(np.abs(into), np.abs(out))
                shoulders = np.abs(typical[first - 2] - typical[first + width]) / 2
                # The bar for shoulders is low here: it only spares the close look at sources.
                suspect = (into * out < 0) & (height > least) & (shoulders < height / 2)
                for column in first[suspect]:
                    yield slice(rows[0], rows[-1] + 1), int(column), width
        length *= _LONGER


def _extent(contrast: Array, seed: slice) -> slice:
    """The run of rows around the seed that has its contrast rather than none."""
    height = np.median(contrast[seed])
    # The sum of the votes falls outside the run and rises within it.
    votes = np.clip(contrast - height / 2, -abs(height), abs(height))
    total = np.r_[0, np.cumsum(votes)]
    middle = (seed.start + seed.stop) // 2
    start = int(total[: middle + 1].argmin())
    stop = middle + int(total[middle:].argmax())
    # Most bad columns run to the edge, and noise alone can hide their last few rows.
    return slice(
        0 if start < _HIDDEN else start, len(votes) if len(votes) - stop < _HIDDEN else stop
    )


def _is_bad(across: Array, noise: float, usual: float) -> bool:
    """Whether the steps across a stretch, row by row, are those of a ridge without shoulders."""
    centre = np.median(across, axis=0)
    # The stretch's own scatter tells of shot noise, and of sources strung along it.
    scatter = max(robust_deviation(across, axis=0).max(), noise)
    steps = np.clip(across, centre - _CLIP * scatter, centre + _CLIP * scatter).mean(axis=0)
    height = min(steps[1], -steps[-2], centre[1], -centre[-2])
    if height < _SURE * math.hypot(scatter / math.sqrt(len(across)), usual):
        return False
    shoulder = abs(steps[0] - steps[-1]) / 2
    inner = steps[2:-2]
    dome = min(inner[0], -inner[-1]) if len(inner) > 1 else 0.0
    return bool(max(shoulder, dome) < _SHOULDER * height)
