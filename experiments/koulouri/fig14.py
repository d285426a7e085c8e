"""Fifty peaks: seed 0 step by step, and the scores of 20 seeds."""

from typing import Any

from experiments.harness.parallel import trials
from experiments.harness.results import Results
from experiments.koulouri._runs import outcome, solver, traced
from sr import load_scenario


def trial(seed: int) -> dict[str, Any]:
    return outcome("paper", load_scenario("dense50").simulate(seed))


def compute() -> Results:
    problem = load_scenario("dense50").simulate(0)
    first = traced(problem, solver("paper", problem))
    return Results(first.main, {**first.more, "seeds": trials(trial, seed=range(20))})
