"""Three peaks between the nodes of a grid of 16."""

from experiments.harness.results import Results
from experiments.koulouri._fixed_grid import THREE_PEAKS, three_peaks


def compute() -> Results:
    return three_peaks(THREE_PEAKS, 16)
