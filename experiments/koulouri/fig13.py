"""Positive and negative peaks, at seed 0."""

from experiments.harness.results import Results
from experiments.koulouri._runs import traced
from experiments.koulouri._settings import posed
from sr import load_scenario


def compute() -> Results:
    run = traced(*posed("signed", load_scenario("signed_peaks"), seed=0))
    return Results(run.main, {"image": run["image"]})
