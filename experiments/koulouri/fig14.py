"""Fifty peaks: seed 0 step by step, and the scores of 10 layouts."""

from typing import Any

from experiments.harness.parallel import trials
from experiments.harness.results import Results
from experiments.koulouri._runs import outcome, traced
from experiments.koulouri._settings import posed
from sr import load_scenario


def trial(settings: str, seed: int) -> dict[str, Any]:
    return outcome(*posed(settings, load_scenario("dense50"), seed))


def compute(quick: bool) -> Results:
    first = traced(*posed("fifty", load_scenario("dense50"), seed=0))
    seeds = trials(trial, settings=("fifty", "text"), seed=range(2 if quick else 10))
    return Results(first.main, {**first.more, "seeds": seeds})
