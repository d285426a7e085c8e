"""Figure 1: the sodium doublet from 100 virtual sources, in bins of 0.11 nm. The spectrum is
simulated from the printed parameters, since the measured one is not public. Data and fit are
relative to the brightest sample, and bins and lines to the stronger line."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import panels
from experiments.suppose.draw._spectrum import draw_spectrum


def figure(results: Results) -> Figure:
    figure, (ax,) = panels(size=(5.0, 3.2))
    draw_spectrum(ax, results)
    return figure
