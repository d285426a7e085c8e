"""Figure 4: the two lines from 142, 461 and 2555 virtual sources, in bins of 0.125 pixels with the
empty ones white, and the sources' distances across the lines, whose true places are dashed. The
genetic algorithm is the paper's; the gradient method minimises the same χ². Seed 0 is shown."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from experiments.harness.results import Results
from experiments.harness.style import BLUE, GREY, ORANGE, legend_below, panels

_BIN = 0.125


def figure(results: Results) -> Figure:
    figure, axes = panels(3, 3, (3.6, 2.9))
    edges, across = np.arange(7, 18.01, _BIN), np.arange(-2, 4.2, _BIN)
    for row, (count, clouds) in enumerate(results["clouds"].groupby("sources")):
        *images, profile = axes[3 * row : 3 * row + 3]
        for ax, name, colour in zip(images, ("genetic", "gradient"), (ORANGE, BLUE), strict=True):
            cloud = clouds[clouds["optimizer"] == name]
            counts = np.histogram2d(cloud["y"], cloud["x"], edges)[0]
            # Empty bins stay white, so that a single source shows beside a bin of a hundred.
            filled = np.ma.masked_equal(counts, 0)
            mesh = ax.pcolormesh(edges, edges, filled, cmap="viridis", vmin=1, rasterized=True)
            ticks = MaxNLocator(4, integer=True)
            figure.colorbar(mesh, ax=ax, label="sources a bin", shrink=0.8, ticks=ticks)
            ax.set(xlabel="x (pixels)", ylabel="y (pixels)", title=f"{name}, N = {count}")
            ax.set(aspect="equal", ylim=(edges[-1], edges[0]))
            profile.hist(
                cloud["across"], across.tolist(), color=colour, alpha=0.6, lw=0, label=name
            )
        for place in results["truth"]["across"].iloc[[0, -1]]:
            profile.axvline(place, color=GREY, linestyle="--", linewidth=0.8)
        profile.set(xlabel="distance across the lines (pixels)", ylabel="sources a bin")
    legend_below(figure)
    return figure
