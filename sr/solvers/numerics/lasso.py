"""Weighted ℓ1-penalised least squares by an active-set method, to checked optimality."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sr.arrays import Array
from sr.model.atoms import Atoms
from sr.solvers.numerics.gram import Gram, Solve

# The optimality condition (II.7) of Koulouri et al. must hold to this share of max |Aᴴy|.
TOLERANCE = 1e-9
_MAX_STEPS = 2000
_FURTHER = 0.5 ** np.arange(12)
_ALIKE = 0.5  # the cosine from which two columns compete for one source
_RIDGE = 1e-13  # of the largest energy: at rounding level, it keeps dependent columns solvable


class LassoFit(NamedTuple):
    coefficients: Array
    violation: float
    """The worst breach of the optimality condition, as a share of max |Aᴴy|."""


class Lasso:
    """min ½‖A c − y‖² + Σ λₖ |cₖ| over real c, or over c ≥ 0.

    Lawson and Hanson's method with two shortcuts. Each step lets in the worst violator of every
    one of the `cells`, which are labels that group columns so alike that they should not enter
    together. And on the way to a face's minimum, each neighbourhood of like columns drops its own
    coefficient, provided that the objective still falls; if it does not, they leave along a
    projected path, which always lowers it. So the number of steps hardly grows with the image.
    """

    def __init__(self, atoms: Atoms, data: Array, cells: Array, positive: bool) -> None:
        self._atoms, self._data, self._cells, self._positive = atoms, data, cells, positive
        self._correlation = atoms.adjoint(data).real
        self._scale = float(np.abs(self._correlation).max(initial=0)) or 1.0
        self._working: _WorkingSet | None = None

    def solve(self, penalties: Array, start: Array | None = None) -> LassoFit:
        c = np.zeros(len(self._atoms)) if start is None else start.copy()
        signs = np.sign(c)
        for _ in range(_MAX_STEPS):
            free = np.flatnonzero(signs)
            before = c[free]
            if len(free):
                target = signs[free] * self._correlation[free] - penalties[free]
                working = self._working_set(free)
                c[free] = signs[free] * _descend(working, free, signs[free], target, abs(before))
            support = np.flatnonzero(c)
            residual = self._data - working.apply(c) if len(free) else self._data
            pull = self._atoms.adjoint(residual).real
            excess = (pull if self._positive else np.abs(pull)) - penalties
            excess[support] = np.abs(pull - np.sign(c) * penalties)[support]
            violation = float(excess.max(initial=0)) / self._scale
            stalled = len(free) > len(support) and np.array_equal(before, c[free])
            if violation <= TOLERANCE or stalled:
                break
            excess[support] = 0
            entering = self._worst_of_each_cell(excess)
            signs = np.sign(c)
            signs[entering] = np.sign(pull[entering])
        return LassoFit(c, violation)

    def _worst_of_each_cell(self, excess: Array) -> Array:
        violators = np.flatnonzero(excess > TOLERANCE * self._scale)
        violators = violators[np.argsort(-excess[violators])]
        return violators[np.unique(self._cells[violators], return_index=True)[1]]

    def _working_set(self, columns: Array) -> "_WorkingSet":
        """The last one, if that holds all these columns."""
        if self._working is None or not self._working.holds(columns):
            # Cells that are numbered along the image give the Gram matrix a narrow band.
            by_cell = columns[np.argsort(self._cells[columns], kind="stable")]
            self._working = _WorkingSet(self._atoms, by_cell)
        return self._working


class _WorkingSet:
    """Some columns of A with their Gram matrix G. They keep the numbers that they have in A."""

    def __init__(self, atoms: Atoms, columns: Array) -> None:
        self._columns, self._atoms = columns, atoms[columns]
        self._gram = Gram(self._atoms.gram().real)
        self._place = np.full(len(atoms), -1)
        self._place[columns] = np.arange(len(columns))
        self._last: tuple[Array, Solve] | None = None

    def holds(self, columns: Array) -> bool:
        return bool((self._place[columns] >= 0).all())

    def apply(self, coefficients: Array) -> Array:
        """A c, for a c that is zero outside the set."""
        return self._atoms.apply(coefficients[self._columns])

    def times(self, columns: Array, vector: Array) -> Array:
        """G v, for the block of G in these columns."""
        padded = np.zeros(len(self._columns))
        padded[self._place[columns]] = vector
        return (self._gram.matrix @ padded)[self._place[columns]]

    def least_nearby(self, columns: Array, values: Array) -> Array:
        """For each column, the least of its own value and those of the columns that are like it."""
        padded = np.full(len(self._columns), np.inf)
        padded[self._place[columns]] = values
        first, second = self._alike
        np.minimum.at(padded, first, padded[second])
        return padded[self._place[columns]]

    def solve(self, columns: Array, right: Array) -> Array:
        """G⁻¹ right, for that block. New penalties often leave it the same, so it is kept."""
        if len(columns) == 0:
            return right
        if self._last is None or not np.array_equal(self._last[0], columns):
            index = self._place[columns]
            ridge = _RIDGE * self._gram.diagonal[index].max()
            self._last = columns, self._gram.factorised(index, ridge)
        return self._last[1](right)

    @cached_property
    def _alike(self) -> tuple[Array, Array]:
        return self._gram.pairs(_ALIKE)


def _descend(working: _WorkingSet, free: Array, signs: Array, target: Array, start: Array) -> Array:
    """From `start`, lower ½ uᵀSGSu − targetᵀu over u ≥ 0 to the minimum on some face."""

    def minimum_on(face: Array) -> Array:
        u = np.zeros(len(start))
        u[face] = signs[face] * working.solve(free[face], (signs * target)[face])
        return u

    def change(u: Array) -> float:
        """The objective at u less that at the start, written so that nothing large cancels."""
        return (u - start) @ (signs * working.times(free, signs * (u + start)) / 2 - target)

    def walk(step: Callable[[Array, Array, Array], tuple[Array, Array]]) -> Array:
        """Step towards the face's minimum and drop what meets its bound, until that is feasible."""
        u, goal, face = start, unbounded, np.ones(len(start), dtype=bool)
        while (blocking := goal < 0).any():
            bounds = np.ones(len(u))  # the share of the way at which each reaches zero
            bounds[blocking] = u[blocking] / (u[blocking] - goal[blocking])
            u, lengths = step(u, goal, bounds)
            face[blocking & (bounds <= lengths)] = False
            u[~face] = 0
            goal = minimum_on(face)
        return goal

    def locally(u: Array, goal: Array, bounds: Array) -> tuple[Array, Array]:
        """Each stops at the first bound nearby. One length for all drops only one at a time."""
        lengths = working.least_nearby(free, bounds)
        return np.maximum(u + lengths * (goal - u), 0), lengths

    def together(u: Array, goal: Array, bounds: Array) -> tuple[Array, Array]:
        """Going on past the first bound, with those that meet one held there, often gains more."""
        lengths = np.r_[bounds.min(), _FURTHER[bounds.min() < _FURTHER]]
        trials = [np.maximum(u + length * (goal - u), 0) for length in lengths]
        best = np.argmin([change(trial) for trial in trials])
        return trials[best], lengths[best]

    unbounded = minimum_on(np.ones(len(start), dtype=bool))
    quick = walk(locally)
    return quick if quick is unbounded or change(quick) < 0 else walk(together)
