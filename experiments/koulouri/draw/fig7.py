"""Figure 7: with c ≥ 0, as in the authors' script, peaks between the nodes of a grid of 16 each
give a pair of coefficients. Without that constraint, as (I.5) is printed, small ones of alternating
sign join them."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.koulouri.draw._parts import three_peaks


def figure(results: Results) -> Figure:
    return three_peaks(results)
