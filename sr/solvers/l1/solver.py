"""The discrete programs of Sections 1.4 and 1.6."""

import math
from dataclasses import dataclass, replace

import numpy as np

from sr.arrays import Array
from sr.errors import check_flag, check_integer, check_number
from sr.model.observation import AmplitudeKind, Observation
from sr.model.solution import Solution, Status
from sr.solvers.base import Solver
from sr.solvers.iterates import record_iterate
from sr.solvers.l1.program import Checked, Program
from sr.solvers.limits import PastLimit
from sr.solvers.numerics.gridded import (
    drop_negligible,
    grid_iterate,
    grid_measure,
    merge_neighbours,
)
from sr.solvers.numerics.lowpass import Lowpass, cutoff_of, lowpass, not_lowpass

MAX_CUTOFF = 1024
MAX_CELLS = 2**18


@dataclass(frozen=True)
class L1(Solver):
    """Candès and Fernandez-Granda, "Towards a Mathematical Theory of Super-Resolution".

    Solve min ‖x‖₁ on a fine grid, subject to Fₙ x = y (1.11) or to ‖Pₙ x − s‖₁ ≤ δ (1.15).
    If the kernel's spectrum is not flat, its blur takes the place of Pₙ.

    Parameters
    ----------
    srf : float, default 16
        The super-resolution factor N / n (1.12), where the domain has no grid of its own.
    delta : float, optional
        δ, in the unit of the amplitudes. None sets it from the noise, and is 0 for exact data.
    positive : bool, optional
        Require x ≥ 0. None does so if the sources are known to be positive, unless no such x fits,
        as when they lie between the cells.
    tolerance : float, default 1e-06
        The largest relative duality gap and violation that count as converged.
    negligible : float, default 1e-06
        The weakest cells are dropped, up to this share of the mass in all.
    threshold : float, default 0.01
        A group of cells under this share of the largest is no source.
    max_iterations : int, default 100
        The most interior-point steps.
    """

    srf: float = 16
    delta: float | None = None
    positive: bool | None = None
    tolerance: float = 1e-6
    negligible: float = 1e-6
    threshold: float = 0.01
    max_iterations: int = 100

    def __post_init__(self) -> None:
        check_number("srf", self.srf, at_least=1, at_most=MAX_CELLS)
        if self.delta is not None:
            check_number("delta", self.delta, at_least=0)
        if self.positive is not None:
            check_flag("positive", self.positive)
        check_number("tolerance", self.tolerance, above=0, below=1)
        check_number("negligible", self.negligible, at_least=0, below=1)
        check_number("threshold", self.threshold, at_least=0, below=1)
        check_integer("max_iterations", self.max_iterations, 1)

    def declines(self, observation: Observation) -> str | None:
        """Decline all but low-pass data in 1D, of known noise and background, within the limits.

        Parameters
        ----------
        observation : Observation
            The data and what is known of them.

        Returns
        -------
        str or None
            The reason, or None if the method applies.
        """
        if observation.operator.domain.ndim != 1:
            return "the programs are for one dimension, and these data have two"
        if reason := not_lowpass(observation):
            return reason
        if (cutoff := cutoff_of(observation)) > MAX_CUTOFF:
            return PastLimit(f"the cutoff is {cutoff}, and the limit is {MAX_CUTOFF}; lower it")
        if (size := self._cells(observation)) > MAX_CELLS:
            return PastLimit(
                f"the grid would have {size} cells, and the limit is {MAX_CELLS}; lower solver.srf"
            )
        if size < 2 * cutoff + 1:
            return f"a grid of {size} cells cannot tell {2 * cutoff + 1} frequencies apart"
        if self.positive and observation.amplitudes == "complex":
            return "positive=true is for real amplitudes, and these are complex"
        return None

    def solve(self, observation: Observation) -> Solution:
        """Solve the program by an interior-point method, and check the result by duality.

        Parameters
        ----------
        observation : Observation
            One that the method does not decline.

        Returns
        -------
        Solution
            `estimate` is the signal on the grid, `sources` its groups of touching cells, and `gap`
            the checked duality gap.
        """
        band, kind = lowpass(observation), self._kind(observation)
        delta = noise_bound(observation, band) if self.delta is None else self.delta
        program = Program(
            data=band.data,
            gains=band.gains,
            size=self._cells(observation),
            delta=delta,
            amplitudes=kind,
        )
        domain = observation.operator.domain

        def show(signal: Array) -> None:
            record_iterate(grid_iterate, signal, domain)

        # Aiming past the tolerance empties the cells off the support, for a step or two more.
        found = program.solve(self.tolerance / 1000, self.max_iterations, show)
        if found.infeasible and self.positive is None:
            program = replace(program, amplitudes="signed")
            found = program.solve(self.tolerance / 1000, self.max_iterations, show)

        signal = np.zeros(program.size) if found.infeasible else found.signal
        signal, dropped = drop_negligible(signal, self.negligible)
        return Solution(
            grid_measure(signal, domain),
            *self._verdict(found),
            gap=None if found.infeasible else found.gap,
            sources=merge_neighbours(signal, replace(domain, periodic=True), self.threshold),
            details={
                "cells": program.size,
                "delta": delta,
                "amplitudes": program.amplitudes,
                "iterations": found.iterations,
                "violation": found.violation,
                "dropped_share": dropped,
            },
        )

    def _cells(self, observation: Observation) -> int:
        return observation.operator.domain.grid or round(
            self.srf * (2 * cutoff_of(observation) + 1)
        )

    def _kind(self, observation: Observation) -> AmplitudeKind:
        if self.positive is None or observation.amplitudes == "complex":
            return observation.amplitudes
        return "positive" if self.positive else "signed"

    def _verdict(self, found: Checked) -> tuple[Status, str | None]:
        if found.infeasible:
            return Status.INFEASIBLE, "no x ≥ 0 fits the data; raise delta, or set positive=false"
        if found.error <= self.tolerance:
            return Status.CONVERGED, None
        return Status.STOPPED, (
            f"after {found.iterations} iterations the gap is {found.gap:.1e} and the violation "
            f"{found.violation:.1e}, against a tolerance of {self.tolerance:g}"
        )


def noise_bound(observation: Observation, band: Lowpass) -> float:
    """The δ of (1.14) for white noise: the mean of ‖Pₙ z‖₁, plus two standard deviations.

    The deviation is that of n independent cells, which a finer grid only lowers.
    """
    level, count = band.level, len(band.data)
    mean = math.sqrt(2 / math.pi)  # of |z|, for a variance of 1
    if np.iscomplexobj(observation.data):
        if observation.amplitudes == "complex":
            mean = math.sqrt(math.pi) / 2
        else:  # only the real part of s is fitted
            level /= math.sqrt(2)
    return level * (mean * math.sqrt(count) + 2 * math.sqrt(1 - mean**2))
