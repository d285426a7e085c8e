"""Five positive peaks, step by step, at seed 0."""

from experiments.harness.results import Results
from experiments.koulouri._runs import traced
from experiments.koulouri._settings import posed
from sr import load_scenario


def compute() -> Results:
    return traced(*posed("signed", load_scenario("five_peaks"), seed=0))
