"""One run: simulate, solve, score."""

import time
import traceback
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np
from threadpoolctl import ThreadpoolController

from sr.errors import InputError
from sr.model.measure import Measure
from sr.model.noise import GaussianNoise, Noise
from sr.model.observation import Observation
from sr.model.problem import Problem
from sr.model.solution import Solution, Status
from sr.model.table import Table
from sr.scores.summary import Scores, evaluate
from sr.simulate.scenario import Scenario
from sr.solvers.base import Solver, refusal
from sr.solvers.limits import PastLimit
from sr.solvers.sliding.solver import Oracle
from sr.theory.information import cramer_rao


@dataclass(frozen=True, eq=False)
class Run:
    """What one solver made of one scenario or file.

    `estimate` comes in pieces, so that a movie need not fit in memory, and can be read more than
    once. `sources` is the same grouped into peaks, for solvers that make that difference.
    `observation` and `solution` are those of the frame that is shown. `seconds` is the solve alone.
    `bound` is the Cramér–Rao bound on the RMSE. `file` is what result.json says of a user's file.
    """

    observation: Observation
    solution: Solution
    status: Status
    reason: str | None
    seconds: float
    unit: str | None
    n_found: int
    estimate: Iterable[Table]
    sources: Iterable[Table] | None
    truth: Table | None
    scores: Scores | None
    bound: float | None = None
    noise_norm: float | None = None
    file: Mapping[str, Any] = field(default_factory=dict)


def run_scenario(solver: Solver, scenario: Scenario, seed: int) -> Run:
    if isinstance(reason := scenario_refusal(solver, scenario), PastLimit):
        raise InputError(reason)
    problem = scenario.simulate(seed)
    solution, seconds = timed_solve(_informed(solver, problem.truth), problem.observation)
    return Run(
        problem.observation,
        solution,
        solution.status,
        solution.reason,
        seconds,
        problem.unit,
        len(solution.peaks),
        [Table(solution.estimate, errors=solution.errors, unit=problem.unit)],
        None if solution.sources is None else [Table(solution.sources, unit=problem.unit)],
        Table(problem.truth, unit=problem.unit),
        evaluate(problem, solution) if answered(solution.status) else None,
        _bound(problem),
        problem.noise_norm if scenario.operator.domain.grid else None,  # for naf
    )


def scenario_refusal(solver: Solver, scenario: Scenario) -> str | None:
    """Why the solver does not apply, asked with a blank observation of the scenario's kind."""
    operator, level = scenario.operator, 0.0 if scenario.known_background else None
    noise = scenario.noise if isinstance(scenario.noise, Noise) else GaussianNoise(1.0)
    nothing = Measure.empty(operator.domain.ndim)
    blank = Observation(operator(nothing), operator, noise, level, scenario.amplitudes.kind)
    return refusal(_informed(solver, nothing), blank)


def timed_solve(solver: Solver, observation: Observation) -> tuple[Solution, float]:
    """Solve on one BLAS thread, so that the digits do not depend on the number of cores.

    A solver that raises gives a `failed` solution, unless it blames its input.
    """
    if not refusal(solver, observation):
        solver.prepare()
    with _blas(type(solver)).limit(limits=1):
        start = time.perf_counter()
        try:
            solution = solver(observation)
        except InputError:
            raise
        except Exception as error:
            nothing = Measure.empty(observation.operator.domain.ndim)
            solution = Solution(nothing, Status.FAILED, described(error))
        return solution, time.perf_counter() - start


def described(error: Exception) -> str:
    """A crash in one line, with its place."""
    place = traceback.extract_tb(error.__traceback__)[-1]
    return f"{type(error).__name__}: {error} (in {place.name}, line {place.lineno})"


def answered(status: Status) -> bool:
    return status not in (Status.FAILED, Status.SKIPPED)


def _informed(solver: Solver, truth: Measure) -> Solver:
    """The solver as it is, unless it is the oracle, which alone is given the truth."""
    return solver.given(truth) if isinstance(solver, Oracle) else solver


@cache
def _blas(solver: type) -> ThreadpoolController:
    """Looked up once for each kind of solver, whose imports may have loaded another BLAS."""
    return ThreadpoolController()


def _bound(problem: Problem) -> float | None:
    try:
        rmse = cramer_rao(problem, max_entries=10_000_000).rmse  # a small share of a run's time
    except InputError:
        return None
    return rmse if 0 < rmse < np.inf else None
