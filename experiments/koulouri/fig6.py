"""Three peaks on the nodes of a grid of 16."""

from experiments.harness.results import Results
from experiments.koulouri._fixed_grid import THREE_AMPLITUDES, three_peaks
from sr import Measure


def compute() -> Results:
    return three_peaks(Measure([3 / 15, 8 / 15, 12 / 15], THREE_AMPLITUDES), 16)
