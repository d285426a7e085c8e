"""One run: simulate or load, solve, score."""

import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from threadpoolctl import ThreadpoolController

from sr.errors import InputError
from sr.io.recording import Recording
from sr.model.measure import Measure
from sr.model.noise import GaussianNoise, Noise
from sr.model.observation import Observation
from sr.model.problem import Problem
from sr.model.solution import Solution, Status
from sr.model.table import Table
from sr.scores.frames import in_one_unit
from sr.scores.summary import Scores, evaluate, score_tables
from sr.simulate.scenario import Scenario
from sr.solvers.base import Solver
from sr.solvers.limits import PastLimit
from sr.solvers.sliding.solver import Oracle
from sr.theory.information import cramer_rao

Progress = Callable[[int, int], None]
_WORST_FIRST = (Status.FAILED, Status.SKIPPED, Status.INFEASIBLE, Status.STOPPED, Status.CONVERGED)


@dataclass(frozen=True, eq=False)
class Run:
    """What one solver made of one scenario or file.

    `observation` and `solution` are the first frame's. `sources` is the estimate grouped into
    peaks, for solvers that make that difference. `seconds` is the solve alone. `bound` is the
    Cramér–Rao bound on the RMSE.
    """

    observation: Observation
    solution: Solution
    status: Status
    reason: str | None
    seconds: float
    estimate: Table
    sources: Table | None = None
    truth: Table | None = None
    scores: Scores | None = None
    bound: float | None = None

    @property
    def peaks(self) -> Table:
        return self.sources or self.estimate


def run(
    solver: Solver, data: Scenario | Recording, seed: int, progress: Progress | None = None
) -> Run:
    if isinstance(data, Recording):
        return _run_recording(solver, data, progress)
    if isinstance(reason := solver.declines(blank(data)), PastLimit):
        raise InputError(reason)
    problem = data.simulate(seed)
    solution, seconds = timed_solve(informed(solver, problem.truth), problem.observation)
    return Run(
        problem.observation,
        solution,
        solution.status,
        solution.reason,
        seconds,
        Table(solution.estimate, errors=solution.errors, unit=problem.unit),
        None if solution.sources is None else Table(solution.sources, unit=problem.unit),
        Table(problem.truth, unit=problem.unit),
        evaluate(problem, solution) if _answered(solution.status) else None,
        _bound(problem),
    )


def blank(scenario: Scenario) -> Observation:
    """An observation of the scenario's kind with no data, to ask solvers whether they apply."""
    operator, level = scenario.operator, 0.0 if scenario.known_background else None
    noise = scenario.noise if isinstance(scenario.noise, Noise) else GaussianNoise(1.0)
    nothing = operator(Measure.empty(operator.domain.ndim))
    return Observation(nothing, operator, noise, level, scenario.amplitudes.kind)


def informed(solver: Solver, truth: Measure) -> Solver:
    """The solver as it is, unless it is the oracle, which alone is given the truth."""
    return solver.given(truth) if isinstance(solver, Oracle) else solver


def timed_solve(solver: Solver, observation: Observation) -> tuple[Solution, float]:
    """Solve on one BLAS thread, so that the digits do not depend on the number of cores.

    A solver that raises gives a `failed` solution, unless it blames its input.
    """
    if hasattr(solver, "prepare") and not solver.declines(observation):
        solver.prepare()  # imports and compiles, which are no part of the solve
    with _blas(type(solver)).limit(limits=1):
        start = time.perf_counter()
        try:
            solution = solver(observation)
        except InputError:
            raise
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            reason = f"{type(error).__name__}: {error} (in {place.name}, line {place.lineno})"
            solution = Solution(
                Measure.empty(observation.operator.domain.ndim), Status.FAILED, reason
            )
        return solution, time.perf_counter() - start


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


def _answered(status: Status) -> bool:
    return status not in (Status.FAILED, Status.SKIPPED)


def _run_recording(solver: Solver, recording: Recording, progress: Progress | None) -> Run:
    truth = recording.true_sources()
    solutions: dict[int, Solution] = {}
    seconds = 0.0
    for number, observation in recording.observations():
        if not solutions and (reason := solver.declines(observation)):
            raise InputError(f"this solver cannot take {recording.path}: {reason}; see `sr list`")
        solution, spent = timed_solve(solver, observation)
        if not solutions:
            first = observation, solution
        solutions[number], seconds = replace(solution, background=None), seconds + spent
        if progress:
            progress(len(solutions), len(recording.frame_numbers))

    def table(measures: dict[int, Measure], errors: list[np.ndarray] | None = None) -> Table:
        joined = Table.of_frames(measures, np.concatenate(errors) if errors else None)
        return replace(
            joined,
            unit=recording.length_unit,
            amplitude_unit="count" if recording.is_image else None,
        )

    errors = [s.errors for s in solutions.values() if s.errors is not None]
    estimate = table({n: s.estimate for n, s in solutions.items()}, errors)
    grouped = any(s.sources is not None for s in solutions.values())
    sources = table({n: s.peaks for n, s in solutions.items()}) if grouped else None
    number, worst = min(solutions.items(), key=lambda item: _WORST_FIRST.index(item[1].status))
    reason = (
        f"frame {number}: {worst.reason}" if worst.reason and len(solutions) > 1 else worst.reason
    )
    scores = None
    if truth is not None and _answered(worst.status):
        domain = recording.operator.domain
        scores = score_tables(
            truth, estimate, sources, tolerance=recording.tolerance, domain=domain
        )
        truth = in_one_unit(truth, estimate)[0]
    return Run(*first, worst.status, reason, seconds, estimate, sources, truth, scores)
