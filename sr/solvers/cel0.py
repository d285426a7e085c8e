"""The CEL0 penalty on a fine grid (Gazagnes, Soubies and Blanc-Féraud 2017)."""

from dataclasses import dataclass, replace
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from sr.arrays import Array
from sr.errors import check_integer, check_number
from sr.estimation.background import baseline, cannot_estimate
from sr.model.atoms import Atoms
from sr.model.kernels.base import Kernel, Orders
from sr.model.observation import Observation
from sr.model.solution import Solution, Status
from sr.solvers.base import Solver
from sr.solvers.iterates import record_iterate
from sr.solvers.numerics.blur import blur_on, cannot_grid
from sr.solvers.numerics.fine_grid import FineGrid
from sr.solvers.numerics.gridded import grid_iterate, grid_measure, merge_neighbours
from sr.solvers.numerics.lasso import TOLERANCE, Lasso
from sr.solvers.numerics.penalty import detection_threshold

MAX_CELLS = 2**20  # the paper's grid for 256 × 256 pixels
_SETTLED = 1e-5  # the change of the weights, as a share, at which reweighting ends
_LEAST_NORM = 0.01  # of the largest: a cell deep under a mask must not be free of the penalty


@dataclass(frozen=True)
class CEL0(Solver):
    """The continuous exact ℓ0 penalty: min ½‖A x − y‖² + Σ φ(xᵢ) over x ≥ 0 on a fine grid.

    With aᵢ the column of cell i, φ(x) = λ − ½ max(√(2λ) − ‖aᵢ‖ x, 0)². The global minimisers
    include those of the penalty λ‖x‖₀. Reweighted ℓ1 finds a critical point, starting from x = 0.
    Cells that touch count as one source.

    Parameters
    ----------
    penalty : float, optional
        λ as a share of λmax = ½ max (aᵢᵀy / ‖aᵢ‖)², from which on x = 0 is a critical point. λ
        goes with the square of an amplitude. None sets it from the noise.
    srf : float, default 10
        Cells for each FWHM, or for each frequency of a band-limited kernel, where the data have no
        grid of their own. The paper's 25 nm cells are about as fine.
    max_iterations : int, default 200
        The most ℓ1 problems to solve.

    References
    ----------
    S. Gazagnes, E. Soubies and L. Blanc-Féraud, "High density molecule localization for
    super-resolution microscopy using CEL0 based sparse approximation", IEEE ISBI (2017).
    """

    penalty: float | None = None
    srf: float = 10
    max_iterations: int = 200

    takes_masks = True

    def __post_init__(self) -> None:
        if self.penalty is not None:
            check_number("penalty", self.penalty, above=0, below=1)
        check_number("srf", self.srf, at_least=1, at_most=MAX_CELLS)
        check_integer("max_iterations", self.max_iterations, 1)

    def declines(self, observation: Observation) -> str | None:
        return cannot_grid(observation, self.srf, MAX_CELLS) or cannot_estimate(observation)

    def solve(self, observation: Observation) -> Solution:
        operator = observation.operator
        background, variance = baseline(observation)
        data = observation.masked(observation.data - background)
        grid = FineGrid.of(operator, self.srf)
        columns = _Columns(observation, grid)
        norms = np.sqrt(columns.energies())
        largest = max(float((columns.adjoint(data) / norms).max()), 0.0)
        if self.penalty is None:
            threshold = detection_threshold(observation, variance, largest)  # √(2λ)
        else:
            threshold = np.sqrt(self.penalty) * largest

        lasso = Lasso(cast(Atoms, columns), data, _blocks(grid), positive=True)
        signal, weights = np.zeros(grid.size), threshold * norms
        reason: str | None = f"the weights still changed after {self.max_iterations} iterations"
        for iteration in range(1, self.max_iterations + 1):  # noqa: B007
            signal, violation = lasso.solve(weights, signal)
            record_iterate(grid_iterate, signal.reshape(grid.shape), operator.domain)
            previous, weights = weights, norms * np.maximum(threshold - norms * signal, 0)  # φ′
            if np.abs(weights - previous).max() <= _SETTLED * threshold * norms.max():
                reason = None
                break
        if violation > TOLERANCE:
            reason = f"the last ℓ1 problem missed its optimality condition by {violation:.1e}"

        signal = signal.reshape(grid.shape)
        return Solution(
            grid_measure(signal, operator.domain),
            Status.STOPPED if reason else Status.CONVERGED,
            reason,
            background=background if observation.background is None else None,
            sources=merge_neighbours(signal, operator.domain),
            details={
                "penalty": (threshold / largest) ** 2 if largest else None,
                "lambda": threshold**2 / 2,
                "cells": grid.size,
                "iterations": iteration,
            },
        )


class _Columns:
    """As much of `Atoms` as `Lasso` needs of the whole grid, without forming the matrix."""

    def __init__(self, observation: Observation, grid: FineGrid) -> None:
        self._observation, self._grid, self._blur = observation, grid, blur_on(grid)

    def __len__(self) -> int:
        return self._grid.size

    def __getitem__(self, cells: Array) -> Atoms:
        return self._observation.masked_operator.atoms(self._grid.positions(cells))

    def adjoint(self, data: Array) -> Array:
        return self._blur.adjoint(self._observation.masked(data)).ravel()

    def energies(self) -> Array:
        operator = self._grid.operator
        squared = replace(operator, kernel=_Squared(operator.kernel))
        seen = self._observation.masked(np.ones(operator.shape))
        energies = blur_on(replace(self._grid, operator=squared)).adjoint(seen).ravel()
        best = energies.argmax()
        energies *= self[np.array([best])].energies()[0] / energies[best]  # the sampling's scale
        return np.maximum(energies, _LEAST_NORM**2 * energies[best])


@dataclass(frozen=True)
class _Squared(Kernel):
    """Blurring ones by this gives the energy of every column at once."""

    kernel: Kernel

    def __call__(self, *offsets: ArrayLike, derivative: Orders = ()) -> Array:
        return self.kernel(*offsets) ** 2

    @property
    def reach(self) -> float:
        return self.kernel.reach


def _blocks(grid: FineGrid) -> Array:
    """A label for each cell. Those within a block of two kernel widths are much alike."""
    operator = grid.operator
    offsets = grid.positions(np.arange(grid.size)) - operator.domain.lower
    index = (offsets / (2 * operator.width)).astype(int)
    return np.ravel_multi_index(tuple(index.T), index.max(axis=0) + 1)
