"""Figure 11: the size of the support for 100 random data at each n, always below n. The duality
gaps in the titles are those after our Newton finish. With our optimiser, the roots alone do not
always reach the paper's 1e-8."""

import seaborn as sns
from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import RED, legend_below, panels


def figure(results: Results) -> Figure:
    figure, axes = panels(2, 2, (3.6, 2.4))
    for ax, letter, cutoff in zip(axes, "abcd", results.main["cutoff"].unique(), strict=True):
        runs, n = results.main[results.main["cutoff"] == cutoff], 2 * cutoff + 1
        sns.histplot(runs["support"], discrete=True, ax=ax)
        ax.axvline(n, color=RED, linestyle="--", label="n")
        ax.locator_params(integer=True)
        ax.set(
            xlabel="support (spikes)",
            ylabel="instances",
            title=f"({letter}) n = {n}, gaps ≤ {runs['gap'].max():.0e}",
        )
    legend_below(figure)
    return figure
