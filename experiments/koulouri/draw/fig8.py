"""Figure 8: on a grid of 51, the outer peaks give pairs, and the middle one a single
coefficient."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.koulouri.draw._parts import (
    three_peaks,
)


def figure(results: Results) -> Figure:
    return three_peaks(results)
