"""Random points that keep a distance, in the ℓ∞ norm and round a torus."""

import math

import numpy as np

from sr.arrays import Array
from sr.errors import InputError
from sr.model.domain import Domain
from sr.model.neighbours import spaced
from sr.simulate.supports import inset

_THROWS = 40
_ROUNDING = 1e-12


def room(domain: Domain, margin: float, separation: float) -> tuple[Domain, float]:
    """The box to draw in, and the separation to keep there.

    With a fine grid, the separation grows to whole cells, so that it survives the move to the
    nodes. A margin on a torus grows to half the separation, which then holds across the seam.
    """
    if domain.grid is not None:
        cell = float(domain.extent.max()) / domain.grid
        separation = math.ceil(separation / cell - 1e-9) * cell
        margin = margin if domain.periodic else max(margin, cell)
    if domain.periodic and margin > 0:
        margin = max(margin, separation / 2)
    return inset(domain, margin), separation


def capacity(box: Domain, separation: float) -> Array:
    """How many points fit in a row, along x and y."""
    return np.floor(box.extent / separation + _ROUNDING).astype(int) + (not box.periodic)


def require_room(count: int, most: int, what: str) -> None:
    if count > most:
        raise InputError(f"{count} {what} do not fit; the most is {most}. Ask for fewer, or closer")


def in_a_row(
    count: int, box: Domain, axis: int, separation: float, rng: np.random.Generator
) -> Array:
    """Coordinates along one axis, exactly uniform among all that keep the separation."""
    length = box.extent[axis]
    slack = max(length - (count - (not box.periodic)) * separation, 0.0)
    gaps = np.sort(rng.uniform(0, slack, count))
    if box.periodic and count:
        gaps[0] = 0.0  # the first point anchors the row, which is then turned as a whole
        gaps[1:] = np.sort(rng.uniform(0, slack, count - 1))
    row = gaps + separation * np.arange(count)
    return box.lower[axis] + ((row + rng.uniform(0, length)) % length if box.periodic else row)


def scatter(count: int, box: Domain, separation: float, rng: np.random.Generator) -> Array:
    """`count` points, at most `capacity`. In 2D they are thrown in at random for as long as they
    find room; a denser request gets random rows."""
    if box.ndim == 1:
        return in_a_row(count, box, 0, separation, rng)[:, None]
    points = np.empty((0, 2))
    for _ in range(_THROWS):
        darts = rng.uniform(box.lower, box.upper, (count + 50, 2))
        points = np.vstack([points, darts[spaced(darts, points, separation, box, np.inf)]])
        if len(points) >= count:
            return points[:count]
    columns, rows = capacity(box, separation)
    rows = math.ceil(count / columns)
    lines = in_a_row(rows, box, 1, separation, rng)
    sizes = [len(part) for part in np.array_split(np.arange(count), rows)]
    along = [in_a_row(size, box, 0, separation, rng) for size in rng.permutation(sizes)]
    return np.stack([np.concatenate(along), np.repeat(lines, list(map(len, along)))], axis=1)
