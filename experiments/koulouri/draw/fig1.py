"""Figure 1: the residual of (II.13) falls as the grid is refined, for one peak at several offsets
from its nearest node (σ = 0.03, λ = 0.1 λmax)."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import panels


def figure(results: Results) -> Figure:
    figure, (ax,) = panels(size=(4.6, 3.2))
    for (offset, rows), marker in zip(results.main.groupby("offset"), "os^", strict=True):
        ax.loglog(rows["nodes"], rows["residual"], marker=marker, label=f"{offset} h from a node")
    ax.set(xlabel="grid size N (nodes)", ylabel="‖rᴺ‖∞ (units of λ)")
    ax.set_xticks([16, 32, 64, 128, 256], ["16", "32", "64", "128", "256"])
    ax.set_xticks([], minor=True)
    ax.legend()
    return figure
