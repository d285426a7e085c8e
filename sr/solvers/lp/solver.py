"""The program (CVX) of Section 1.2.3."""

import itertools
from dataclasses import dataclass

import numpy as np

from sr.arrays import Array
from sr.errors import InputError, check_choice, check_integer, check_number
from sr.estimation.background import baseline, is_dark, significant
from sr.model.observation import Observation
from sr.model.solution import Solution, Status
from sr.solvers.base import Solver
from sr.solvers.iterates import record_iterate
from sr.solvers.limits import PastLimit
from sr.solvers.lp import huber, interior
from sr.solvers.lp.program import Program
from sr.solvers.numerics.blur import LowRank, cannot_grid, form_of
from sr.solvers.numerics.convex import require_backend
from sr.solvers.numerics.fine_grid import FineGrid, spectrum_of
from sr.solvers.numerics.gridded import (
    drop_negligible,
    grid_iterate,
    grid_measure,
    merge_neighbours,
)

MAX_CELLS = 2**24
MAX_RANK = 65**2  # of Q, for the interior-point method
MAX_REFERENCE_ENTRIES = 2**21  # of Q, for cvxpy
_SMALL_WORK = 2**24  # (cells + samples) × rank, up to which further digits are cheap
_SMALL_GAP = 1e-8
_LEAST_NOISE = 1e-3  # as a share of the mean sample. It keeps μ₀ above 0 for exact data


@dataclass(frozen=True)
class LP(Solver):
    """Positive sources on a fine grid, by the linear program min ‖s − Qx‖₁ over x ≥ 0.

    s is the data less the background, and Q blurs and samples the grid's cells. See
    docs/solvers/lp.md.

    Parameters
    ----------
    srf : float, default 10
        The super-resolution factor, where the domain has no grid of its own: the cells for each
        frequency of a band-limited kernel, or at least that many for each full width at half
        maximum of any other.
    method : {"auto", "interior", "huber"}, default "auto"
        "interior" is an interior-point method for band-limited kernels, and "huber" the smoothing
        scheme of the paper's Section 5. "auto" takes the first of these that applies.
    backend : {"native", "highs", "mosek"}, default "native"
        "native" runs `method`. The others run through cvxpy and take its place, so it must be left
        at "auto".
    tolerance : float, default 1e-4
        The largest relative duality gap that counts as converged. "huber" has also converged within
        its smoothing bound.
    smoothing : float, default 0.1
        μ₀ of "huber", as a share of the noise's mean standard deviation.
    negligible : float, default 1e-3
        The weakest cells are dropped, up to this share of the mass, if the gap allows.
    threshold : float, default 0.05
        A group of cells under this share of the largest is no source.
    max_iterations : int, default 15000
        The most interior-point steps, or steps of each stage of "huber".

    References
    ----------
    V. I. Morgenshtern and E. J. Candès, "Super-Resolution of Positive Sources: the Discrete Setup",
    SIAM J. Imaging Sci. 9, 412–444 (2016), program (CVX).
    """

    srf: float = 10
    method: str = "auto"
    backend: str = "native"
    tolerance: float = 1e-4
    smoothing: float = 0.1
    negligible: float = 1e-3
    threshold: float = 0.05
    max_iterations: int = 15_000

    takes_masks = True

    def __post_init__(self) -> None:
        check_number("srf", self.srf, at_least=1, at_most=MAX_CELLS)
        check_choice("method", self.method, ("auto", "interior", "huber"))
        check_choice("backend", self.backend, ("native", "highs", "mosek"))
        check_number("tolerance", self.tolerance, above=0, below=1)
        check_number("smoothing", self.smoothing, at_least=1e-9, at_most=1e3)
        check_number("negligible", self.negligible, at_least=0, below=1)
        check_number("threshold", self.threshold, at_least=0, below=1)
        check_integer("max_iterations", self.max_iterations, 1)
        if self.backend != "native" and self.method != "auto":
            raise InputError(f"method={self.method} needs backend=native; drop one of the two")
        require_backend(self.backend)

    def declines(self, observation: Observation) -> str | None:
        if reason := cannot_grid(observation, self.srf, MAX_CELLS):
            return reason
        grid = FineGrid.of(observation.operator, self.srf)
        entries = grid.size * observation.data.size
        if self.backend != "native" and entries > MAX_REFERENCE_ENTRIES:
            return PastLimit(
                f"Q would have {entries} entries, and the limit for {self.backend} is "
                f"{MAX_REFERENCE_ENTRIES}; use solver.backend=native"
            )
        if observation.mask is not None and (self.backend != "native" or self.method == "interior"):
            return "masked samples need solver.method=huber"
        return _not_interior(grid) if self.method == "interior" else None

    def solve(self, observation: Observation) -> Solution:
        background, variance = level = baseline(observation)
        signal = observation.masked(observation.data - background)
        grid = FineGrid.of(observation.operator, self.srf)
        program = Program(
            grid, 0 * signal if is_dark(observation, level) else signal, observation.mask
        )
        method = self._method(grid) if observation.mask is None else "huber"
        iterations, smoothing, slack = 0, None, 0.0
        if program.total == 0:
            pass
        elif method == "interior":
            iterations = self._interior(program)
        elif method == "huber":
            smoothing = self.smoothing * _noise_level(program, variance)
            iterations = huber.minimise(program, smoothing, self.max_iterations)
            slack = huber.smoothing_bound(program, smoothing)
        else:
            from sr.solvers.lp.reference import solve_reference

            solve_reference(program, self.backend)
        program.try_exact_fit()

        # Faint cells that the gap needs would join sources that are apart.
        strong = drop_negligible(program.signal, self.negligible)[0]
        # Dropping cells may double the gap, but never takes it past what counts as converged.
        allowed = max(program.misfit_at(self.tolerance), program.bound + slack)
        doubled = max(2 * program.misfit - program.bound, program.misfit_at(_SMALL_GAP))
        dropped = program.thin(self.negligible, max(min(doubled, allowed), program.misfit))
        reason = None
        if program.misfit > allowed:
            reason = (
                f"after {iterations} iterations the gap is {program.gap:.1e}, against a tolerance "
                f"of {max(self.tolerance, slack / program.misfit):.1e}"
            )
        domain = observation.operator.domain
        sources = merge_neighbours(strong, domain, self.threshold)
        if observation.noise is None and len(sources):
            sources = sources[significant(observation.operator, sources, variance)]
        return Solution(
            grid_measure(program.signal, domain),
            Status.STOPPED if reason else Status.CONVERGED,
            reason,
            gap=program.gap,
            background=background if observation.background is None else None,
            sources=sources,
            details={
                "method": method,
                "cells": grid.size,
                "iterations": iterations,
                "objective": program.misfit,
                "lower_bound": program.bound,
                "smoothing": smoothing,
                "smoothing_bound": slack if smoothing else None,
                "dropped_share": dropped,
            },
        )

    def _method(self, grid: FineGrid) -> str:
        if self.backend != "native":
            return self.backend
        if self.method != "auto":
            return self.method
        return "huber" if _not_interior(grid) else "interior"

    def _interior(self, program: Program) -> int:
        grid, count = program.grid, 0
        spectrum = spectrum_of(grid.operator)
        assert spectrum is not None
        small = (grid.size + program.data.size) * _rank(grid, spectrum) <= _SMALL_WORK
        goal = min(self.tolerance, _SMALL_GAP) if small else self.tolerance
        worth_fitting = 1e-5 * program.total
        steps = interior.iterates(grid.sample_shares, grid.shares, spectrum, program.data)
        for signal, dual in itertools.islice(steps, self.max_iterations):
            count += 1
            program.offer_signal(signal)
            program.offer_dual(dual)
            record_iterate(grid_iterate, program.signal, grid.operator.domain)
            if program.misfit < worth_fitting:
                worth_fitting = program.misfit / 10
                program.try_exact_fit()
            if program.gap <= goal:
                break
        return count


def _rank(grid: FineGrid, spectrum: Array) -> int:
    return (2 * len(spectrum) - 1) ** len(grid.counts)


def _not_interior(grid: FineGrid) -> str | None:
    """Why the interior-point method does not apply, or None."""
    spectrum, remedy = spectrum_of(grid.operator), "use solver.method=huber"
    if spectrum is None:
        return f"method=interior needs even samples of a periodic band-limited kernel; {remedy}"
    if min(grid.counts) < 2 * len(spectrum) - 1:
        return f"method=interior needs a cell or more for each frequency; {remedy}"
    if (rank := _rank(grid, spectrum)) > MAX_RANK:
        return PastLimit(f"Q has rank {rank}, and method=interior stops at {MAX_RANK}; {remedy}")
    if form_of(grid) is not LowRank:
        return PastLimit(f"the factors of Q are too large for method=interior; {remedy}")
    return None


def _noise_level(program: Program, variance: Array) -> float:
    """The mean standard deviation. For Poisson noise it is the paper's ‖√s‖₁ / N²."""
    return max(float(np.sqrt(variance).mean()), _LEAST_NOISE * program.total / program.data.size)
