"""Equation (31): the bound on the positions' error against N, and the measured width of the two
lines' lobes with the gradient method: the median of 10 seeds, in a band that holds 80% of them."""

import seaborn as sns
from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import panels


def figure(results: Results) -> Figure:
    figure, (left, right) = panels(1, 2, (3.8, 3.0))
    left.plot(results.main["ratio"], results.main["sigma"])
    left.set(xscale="log", xlabel=r"$N / N_{op}$", ylabel=r"bound, $\sigma / \sigma_{op}$", ylim=0)
    style = {"estimator": "median", "errorbar": ("pi", 80), "marker": "o"}
    sns.lineplot(results["measured"], x="sources", y="deviation", ax=right, **style)
    right.set(xscale="log", xlabel="N", ylabel="lobes' standard deviation (pixels)", ylim=0)
    return figure
