"""Figure 8: on a grid of 51, the outer peaks give pairs, and the middle one, which is on a node, a
single coefficient. The signed solution has two more, of −0.002."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.koulouri.draw._parts import three_peaks


def figure(results: Results) -> Figure:
    return three_peaks(results)
