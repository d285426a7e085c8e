"""Stability: d_GW against the noise δ, over five draws. The solver's own answer for separated
sources has an error proportional to δ. But Theorem 11 covers every solution, and splitting each
source in two is one, with an error like √δ: that is why the bound needs its term in ε. The measure
that is not atomic is an arc, and R is an upper bound for K = 4 and ε = 0.05."""

import seaborn as sns
from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import GREY, legend_below, panels

NAMES = {
    "separated": "separated",
    "close": "pairs 0.01 apart",
    "not atomic": "an arc",
    "split": "separated, split in two",
}


def figure(results: Results) -> Figure:
    figure, (ax,) = panels(size=(6.2, 4.4))
    summary = results["summary"].iloc[0]
    for (measure, name), marker in zip(NAMES.items(), "os^D", strict=True):
        runs = results.main[results.main["measure"] == measure]
        label = f"{name}: slope {summary[measure]:.2f}"
        sns.lineplot(
            runs, x="delta", y="gw", marker=marker, errorbar=("pi", 100), label=label, ax=ax
        )
    ax.axhline(summary["residual"], color=GREY, linestyle="--", label="R of the arc")
    searches = results.main.query("measure != 'split'")["feasible"]
    ax.set(
        title=f"{searches.sum()} of {len(searches)} searches ended within δ of the data",
        xscale="log",
        yscale="log",
        xlabel="δ (units of the data)",
        ylabel="d_GW (mass × domain lengths)",
    )
    legend_below(figure, 2)
    return figure
