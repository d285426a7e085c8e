"""Positive and negative peaks, at seed 0."""

from experiments.harness.results import Results
from experiments.koulouri._runs import SETTINGS, solver, traced
from sr import load_scenario


def compute() -> Results:
    problem = load_scenario("signed_peaks").simulate(0)
    paper, default = (traced(problem, solver(settings, problem)) for settings in SETTINGS)
    return Results(paper.main, {"image": paper["image"], "default": default.main})
