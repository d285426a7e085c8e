"""Figure 15: the mean EMD and the mean count over 50 random layouts for each number of sources. The
bands hold 80% of the layouts."""

import seaborn as sns
from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import GREY, legend_below, panels
from experiments.koulouri.draw._parts import SETTINGS


def figure(results: Results) -> Figure:
    figure, (left, right) = panels(1, 2, (3.8, 3.0))
    runs = results.main.assign(percent=100 * results.main["emd"]).replace({"settings": SETTINGS})
    for ax, column, label in (
        (left, "percent", "EMD (% of the domain's side)"),
        (right, "found", "sources found"),
    ):
        sns.lineplot(
            runs, x="count", y=column, hue="settings", errorbar=("pi", 80), marker="o", ax=ax
        )
        ax.set(xlabel="sources simulated", ylabel=label)
    right.axline((0, 0), slope=1, color=GREY, linestyle="--", label="all found")
    legend_below(figure)
    return figure
