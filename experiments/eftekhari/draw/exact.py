"""Exact recovery: the share of three layouts with d_GW ≤ 10⁻⁶, from exact data through Gaussian
windows (σ = 0.2). Proposition 2 promises success on and above the line M = 2K + 1. Scattered
sources need far fewer windows, but sources on one line need nearly all of them. On the right, two
pairs draw closer, and are recovered down to a distance d of 10⁻³. The failure below that is ours,
not the proposition's: how a pair shares its mass shows only in terms of size (d/σ)³, so our search
stalls at 10⁻⁴, and double precision ends near 10⁻⁵."""

import seaborn as sns
from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import GREY, ORANGE, legend_below, panels


def figure(results: Results) -> Figure:
    figure, axes = panels(1, 3, (3.7, 3.5))
    runs = results.main.assign(success=100 * (results.main["gw"] <= 1e-6))
    for ax, layout in zip(axes, ("scattered", "on one line"), strict=False):
        share = runs[runs["layout"] == layout].pivot_table("success", "windows", "sources")
        mesh = ax.pcolormesh(share.columns, share.index, share, cmap="Blues", vmin=0, vmax=100)
        ax.plot(
            share.columns, 2 * share.columns.to_numpy() + 1, "o-", color=ORANGE, label="M = 2K + 1"
        )
        ax.set(
            xlabel="sources K",
            ylabel="windows an axis, M",
            title=f"Sources {layout}",
            xticks=share.columns,
        )
    figure.colorbar(mesh, ax=axes[1], label="recovered (%)")
    pairs = results["pairs"]
    sns.lineplot(
        pairs,
        x="distance",
        y="gw",
        hue="windows",
        style="windows",
        markers=True,
        estimator="median",
        errorbar=("pi", 100),
        ax=axes[2],
    )
    axes[2].plot(
        pairs["distance"], 4 * pairs["distance"], ":", color=GREY, label="each pair merged"
    )
    axes[2].set(
        xscale="log",
        yscale="log",
        xlabel="distance on each axis (domain lengths)",
        ylabel="d_GW (mass × domain lengths)",
        title="Two pairs, M = 9",
    )
    legend_below(figure)
    return figure
