"""Figure 16: the EMD and the count of Figure 15's layouts with 21, 33 and 41 sources. The table
has their standard deviations."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from experiments.harness.results import Results
from experiments.harness.style import BLUE, GREY, ORANGE, legend_below, panels
from experiments.koulouri.draw._parts import SETTINGS


def figure(results: Results) -> Figure:
    figure, axes = panels(3, 2, (3.8, 2.1))
    runs = results.main.assign(percent=100 * results.main["emd"])
    # The two settings' errors are far apart, so the bins are even in the logarithm.
    bins = np.geomspace(runs["percent"].min(), runs["percent"].max(), 36).tolist()
    surplus = runs["found"] - runs["count"]
    edges = np.arange(surplus.min() - 0.5, surplus.max() + 1)
    for left, right, count in zip(axes[::2], axes[1::2], (21, 33, 41), strict=True):
        for settings, colour in (("fifty", BLUE), ("text", ORANGE)):
            own = runs[(runs["count"] == count) & (runs["settings"] == settings)]
            label = SETTINGS[settings]
            left.hist(own["percent"], bins, color=colour, alpha=0.65, label=label)
            right.hist(own["found"], (count + edges).tolist(), color=colour, alpha=0.65)
        right.axvline(count, color=GREY, linestyle="--", label="true count")
        left.set(xscale="log", xlabel="EMD (% of the domain's side)")
        left.set_xticks([0.1, 0.2, 0.5, 1], ["0.1", "0.2", "0.5", "1"])
        right.set(xlabel="sources found")
        right.xaxis.set_major_locator(MaxNLocator(integer=True))
        for ax in (left, right):
            ax.set(ylabel="layouts", title=f"{count} sources")
            ax.yaxis.set_major_locator(MaxNLocator(4, integer=True))
    legend_below(figure)
    return figure


def table(results: Results) -> pd.DataFrame:
    rows = [
        (SETTINGS[str(settings)], name, *(f"{value:.2g}" for value in values))
        for settings, runs in results.main.groupby("settings")
        for name, values in (
            ("EMD (%)", 100 * runs.groupby("count")["emd"].std()),
            ("count", runs.groupby("count")["found"].std()),
        )
    ]
    return pd.DataFrame(rows, columns=["settings", "standard deviation of", "21", "33", "41"])
