"""Figure 11: the data and the first grid (A), then the solutions as the grid is restricted and
refined, until the two peaks lie in separate intervals."""

import numpy as np
from matplotlib.figure import Figure

from experiments.harness.results import Results, measure_of
from experiments.harness.style import BLUE, GREY, legend_below, panels
from experiments.koulouri.draw._parts import stems


def figure(results: Results) -> Figure:
    steps = results["nonzero"].groupby("step")
    figure, axes = panels(1, 1 + len(steps), (2.5, 2.7), sharey=True)
    truth, signal = measure_of(results.main, kind="true"), results["signal"]
    axes[0].plot(
        signal["x"], signal["signal"] / signal["signal"].max(), color=GREY, label="data, scaled"
    )
    axes[0].plot(np.linspace(0, 1, 11), np.zeros(11), ".", color=BLUE, markersize=3)
    axes[0].set_title("(A)")
    for ax, letter, (step, nodes) in zip(axes[1:], "BCDEFG", steps, strict=False):
        kept = results["kept"][results["kept"]["step"] == step]
        ax.hlines(
            np.zeros(len(kept)),
            kept["x0"],
            kept["x1"],
            color="0.8",
            linewidth=6,
            label="elements kept",
        )
        ax.plot(kept[["x0", "x1"]], np.zeros((len(kept), 2)), ".", color=BLUE, markersize=3)
        stems(ax, measure_of(nodes), true=False)
        ax.set(xlim=(0.28, 0.72), title=f"({letter}) m = {step}")
    for ax in axes:
        stems(ax, truth, true=True)
    legend_below(figure)
    return figure
