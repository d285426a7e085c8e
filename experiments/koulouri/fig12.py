"""Five positive peaks, step by step, at seed 0."""

from experiments.harness.results import Results
from experiments.koulouri._runs import solver, traced
from sr import load_scenario


def compute() -> Results:
    problem = load_scenario("five_peaks").simulate(0)
    return traced(problem, solver("paper", problem))
