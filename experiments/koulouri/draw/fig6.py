"""Figure 6: peaks on the nodes of a grid of 16 come back at their exact positions."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.koulouri.draw._parts import three_peaks


def figure(results: Results) -> Figure:
    return three_peaks(results, with_text=False)
