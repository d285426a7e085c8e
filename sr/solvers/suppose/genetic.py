"""The genetic algorithm of Appendix B, compiled.

Each individual carries its own image, so a change costs only the sources that it moves.
"""

from typing import NamedTuple

import numpy as np
from numba import njit

from sr.arrays import Array
from sr.solvers.iterates import record_iterate
from sr.solvers.suppose.misfit import Fit, Misfit
from sr.solvers.suppose.stamps import Stamp, tabulate

# The paper prints none of its settings. The first three are shares of the population.
_ELITE = 0.1  # ne
_CROSSED = 0.4  # p
_MUTANTS = 0.8  # n
_SCATTER = 0.25  # the standard deviation of r in (2′), in kernel widths
_PATIENCE = 1000  # generations without a better χ² that end the search


class Breeding(NamedTuple):
    population: int
    mutated: float
    mutation_size: float


class _Family(NamedTuple):
    positions: Array
    """Indexed by individual, source and axis. There are two axes even on a line."""
    images: Array
    """Each individual's image at unit intensity."""


def evolve(
    misfit: Misfit,
    count: int,
    total: float,
    goal: float,
    generations: int,
    rng: np.random.Generator,
    breeding: Breeding,
) -> Fit:
    """Breed until χ² reaches `goal` or stops falling, and return the best individual."""
    domain, width, size = misfit.operator.domain, misfit.operator.width, breeding.population
    stamp, target = tabulate(misfit.operator), np.array(np.atleast_2d(misfit.target), order="C")
    box = np.pad([domain.lower, domain.upper], ((0, 0), (0, 2 - domain.ndim)))
    work = np.empty((2, max(target.shape)))
    family, spare = (
        _Family(np.zeros((size, count, 2)), np.zeros((size, *target.shape))) for _ in range(2)
    )
    scatter = rng.normal(0, _SCATTER * width, family.positions.shape)
    _found(family, target, total / count, scatter, stamp, box, work)

    elite = max(round(_ELITE * size), 1)
    pairs, mutants = round(_CROSSED * size / 2), min(round(_MUTANTS * size), size - elite)
    moved, longest = max(round(breeding.mutated * count), 1), breeding.mutation_size * width
    history: list[float] = []
    while True:
        chi2 = _chi_squares(family.images, target, misfit.centred)
        order = np.argsort(chi2, kind="stable")
        history.append(chi2[order[0]])
        best = family.positions[order[0], :, : domain.ndim]
        record_iterate(lambda positions: misfit.cloud(domain.confine(positions)), best)
        stalled = len(history) > _PATIENCE and history[-1] >= (1 - 1e-9) * history[-_PATIENCE - 1]
        finished = bool(stalled or history[-1] <= max(goal, 0))
        if finished or len(history) > generations:
            return Fit(domain.confine(best), np.array(history), finished)
        parents = order[np.r_[:elite, select(chi2[order])[: size - elite]]]
        _copy(family, parents, spare)
        family, spare = spare, family
        couples = elite + rng.permutation(size - elite)[: 2 * pairs].reshape(pairs, 2)
        _cross(family, couples, rng.integers(2, size=(pairs, count), dtype=bool), stamp, work)
        chosen = elite + rng.permutation(size - elite)[:mutants]
        sources = rng.integers(count, size=(mutants, moved))
        moves = rng.uniform(-longest, longest, (mutants, moved, 2))
        _mutate(family, chosen, sources, moves, stamp, box, work)


def select(chi2: Array) -> Array:
    """Steps 2 and 3: the ranks of the next family's parents, given χ² in increasing order.

    Fitness is 1 / χ², offset so that the worst has 0, and scaled to a mean of 1.
    """
    fitness = 1 / chi2 - 1 / chi2[-1]
    ranks = np.arange(len(chi2))
    if not fitness.any():
        return ranks
    copies = (fitness / fitness.mean()).astype(int)
    return np.concatenate([np.repeat(ranks, copies), ranks[copies == 0]])[: len(chi2)]


@njit(cache=True)
def _confined(value: float, lower: float, upper: float, period: float) -> float:
    return lower + (value - lower) % period if period else min(max(value, lower), upper)


@njit(cache=True)
def _found(
    family: _Family,
    target: Array,
    intensity: float,
    scatter: Array,
    stamp: Stamp,
    box: Array,
    work: Array,
) -> None:
    """The initial family: greedy placement, with each source displaced at random (2′)."""
    for one in range(len(scatter)):
        left = target.copy()
        for source in range(scatter.shape[1]):
            row, column = divmod(int(left.argmax()), len(stamp.x))
            x = stamp.x[column] + scatter[one, source, 0]
            y = stamp.y[row] + scatter[one, source, 1]
            x = _confined(x, box[0, 0], box[1, 0], stamp.periods[0])
            y = _confined(y, box[0, 1], box[1, 1], stamp.periods[1])
            family.positions[one, source, 0], family.positions[one, source, 1] = x, y
            add_source(left, stamp, x, y, -intensity, work)
            add_source(family.images[one], stamp, x, y, 1.0, work)


def _copy(family: _Family, parents: Array, into: _Family) -> None:
    for old, new in zip(family, into, strict=True):
        np.take(old, parents, axis=0, out=new, mode="clip")


@njit(cache=True)
def _cross(family: _Family, couples: Array, swaps: Array, stamp: Stamp, work: Array) -> None:
    """Step 4. What one partner's image gains, the other's loses."""
    positions, images = family
    for couple in range(len(couples)):
        one, other = couples[couple, 0], couples[couple, 1]
        gain = np.zeros(images.shape[1:])
        for source in range(positions.shape[1]):
            x, y = positions[one, source, 0], positions[one, source, 1]
            u, v = positions[other, source, 0], positions[other, source, 1]
            if (x != u or y != v) and swaps[couple, source]:
                add_source(gain, stamp, x, y, -1.0, work)
                add_source(gain, stamp, u, v, 1.0, work)
                positions[one, source, 0], positions[one, source, 1] = u, v
                positions[other, source, 0], positions[other, source, 1] = x, y
        for row in range(len(stamp.y)):
            for column in range(len(stamp.x)):
                images[one, row, column] += gain[row, column]
                images[other, row, column] -= gain[row, column]


@njit(cache=True)
def _mutate(
    family: _Family,
    chosen: Array,
    sources: Array,
    moves: Array,
    stamp: Stamp,
    box: Array,
    work: Array,
) -> None:
    """Step 5."""
    positions, images = family
    for mutant, one in enumerate(chosen):
        for change, source in enumerate(sources[mutant]):
            x, y = positions[one, source, 0], positions[one, source, 1]
            add_source(images[one], stamp, x, y, -1.0, work)
            x = _confined(x + moves[mutant, change, 0], box[0, 0], box[1, 0], stamp.periods[0])
            y = _confined(y + moves[mutant, change, 1], box[0, 1], box[1, 1], stamp.periods[1])
            add_source(images[one], stamp, x, y, 1.0, work)
            positions[one, source, 0], positions[one, source, 1] = x, y


@njit(cache=True, fastmath=True)
def _chi_squares(images: Array, target: Array, centred: bool) -> Array:
    """Each individual's χ², with α as in `Misfit.intensity` (step 6)."""
    data = target.ravel()
    total, chi2 = data.sum(), np.empty(len(images))
    for one in range(len(images)):
        image = images[one].ravel()
        area = energy = overlap = 0.0
        for i in range(len(data)):
            area += image[i]
            energy += image[i] ** 2
            overlap += image[i] * data[i]
        mean = area / len(data) if centred else 0.0
        above, below = (overlap, energy - mean * area) if centred else (total, area)
        intensity = max(above / below, 0.0) if below > 0 else 0.0
        squares = 0.0
        for i in range(len(data)):
            squares += (data[i] - intensity * (image[i] - mean)) ** 2
        chi2[one] = squares
    return chi2


@njit(cache=True, fastmath=True)
def add_source(image: Array, stamp: Stamp, x: float, y: float, weight: float, work: Array) -> None:
    """`work` is scratch space of two rows, each as long as the longer axis."""
    profiles, reach, periods = stamp.profiles, stamp.reach, stamp.periods
    for term in range(profiles.shape[1]):
        left, right = _factor(work[0], profiles[0, term], stamp.x, x, reach[0], periods[0])
        top, bottom = _factor(work[1], profiles[1, term], stamp.y, y, reach[1], periods[1])
        for row in range(top, bottom):
            height = weight * work[1, row]
            # Unsigned indices spare the check for wrapping, which lets the loop be vectorised.
            for column in range(np.uint64(left), np.uint64(right)):
                image[row, column] += height * work[0, column]


@njit(cache=True, fastmath=True, inline="always")
def _factor(
    out: Array, profile: Array, axis: Array, centre: float, reach: float, period: float
) -> tuple[int, int]:
    """Interpolate the profile at the samples within reach, and return their range."""
    first, last, turns = 0, len(axis), 0
    if period:
        turns = int(reach / period) + 1
    else:
        first = int(np.searchsorted(axis, centre - reach))
        last = int(np.searchsorted(axis, centre + reach))
    density = (len(profile) - 1) / (2 * reach)
    for sample in range(first, last):
        value = 0.0
        for turn in range(-turns, turns + 1):
            place = (axis[sample] - centre + turn * period + reach) * density
            if 0 <= place < len(profile) - 1:
                entry = int(place)
                value += profile[entry] + (place - entry) * (profile[entry + 1] - profile[entry])
        out[sample] = value
    return first, last
