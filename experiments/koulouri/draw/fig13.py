"""Figure 13: two positive and two negative peaks, with the settings of the authors' script, at
seed 0. The last two panels are enlarged. Table IV has the other seeds, and the text's settings."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import legend_below, panels
from experiments.koulouri.draw._parts import comparison, observations, super_resolved

WINDOW = (0.3, 0.7, 0.35, 0.75)


def figure(results: Results) -> Figure:
    figure, (left, middle, right) = panels(1, 3, (3.6, 3.3))
    observations(left, results)
    super_resolved(middle, results, WINDOW)
    comparison(right, results, WINDOW)
    legend_below(figure)
    return figure
