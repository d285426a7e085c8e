"""One run on a scenario: simulate, solve, score."""

from dataclasses import replace

import numpy as np

from sr.config.build import Config
from sr.errors import InputError
from sr.model.measure import Measure
from sr.model.noise import GaussianNoise
from sr.model.problem import Problem
from sr.model.table import Table
from sr.runs.run import Run, answered, timed_solve
from sr.scores.summary import evaluate
from sr.simulate.scenario import Scenario
from sr.solvers.base import Solver, refusal
from sr.solvers.iterates import Iterate
from sr.solvers.limits import PastLimit
from sr.solvers.sliding.solver import Oracle
from sr.theory.information import cramer_rao

_BOUND_ENTRIES = 10_000_000  # samples × parameters at which the bound is a small share of a run


def run_scenario(solver: Solver, scenario: Scenario, config: Config, trace: bool = False) -> Run:
    if isinstance(reason := scenario_refusal(solver, scenario), PastLimit):
        raise InputError(reason)
    problem = scenario.simulate(config["seed"])
    observation = problem.observation
    if isinstance(solver, Oracle):  # which alone is given the truth, and the true model
        solver, observation = solver.given(problem.truth), problem.exact or observation
    iterates: list[Iterate] = []
    solution, seconds = timed_solve(solver, observation, iterates if trace else None)
    estimate = Table(
        solution.estimate, errors=solution.errors, z_errors=solution.z_errors, unit=problem.unit
    )
    lateral_bound, axial_bound = _bounds(problem)
    return Run(
        config=config,
        title=f"{config['solver']['name']} on {config['data']['name']}, seed {config['seed']}",
        problem=problem,
        observation=observation,
        solution=solution,
        status=solution.status,
        reason=solution.reason,
        seconds=seconds,
        unit=problem.unit,
        n_found=len(solution.peaks),
        estimate=[estimate],
        peaks=None if solution.sources is None else [Table(solution.sources, unit=problem.unit)],
        truth=Table(problem.truth, unit=problem.unit),
        scores=evaluate(problem, solution) if answered(solution.status) else None,
        cramer_rao=lateral_bound,
        cramer_rao_z=axial_bound,
        iterates=iterates,
    )


def scenario_refusal(solver: Solver, scenario: Scenario) -> str | None:
    """Why the solver does not apply, asked with a blank observation of the scenario's kind."""
    # A scenario of the user's own need have only `simulate`.
    blank = scenario.blank if hasattr(scenario, "blank") else scenario.simulate(0).observation
    if isinstance(solver, Oracle):
        solver = solver.given(Measure.empty(blank.operator.domain.ndim))
        blank = replace(blank, noise=blank.noise or GaussianNoise(1.0))
    return refusal(solver, blank)


def _bounds(problem: Problem) -> list[float | None]:
    """On the lateral and on the axial RMSE."""
    try:
        bound = cramer_rao(problem, max_entries=_BOUND_ENTRIES)
    except InputError:
        return [None, None]
    return [rmse if rmse and rmse < np.inf else None for rmse in (bound.rmse, bound.axial_rmse)]
