"""Figure 7: peaks between the nodes of a grid of 16 each give a pair of coefficients. The small
negative ones beside them are not mentioned in the paper."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.koulouri.draw._parts import (
    three_peaks,
)


def figure(results: Results) -> Figure:
    return three_peaks(results)
