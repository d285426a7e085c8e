"""Figure 5: as λ falls, more of the nodes around the peak become nonzero. The circle encloses the
cell that holds the peak."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from experiments.harness.results import Results
from experiments.harness.style import RED, legend_below, panels
from experiments.koulouri.draw._parts import frame, grid_solution


def figure(results: Results) -> Figure:
    figure, axes = panels(1, 3, (3.0, 3.2))
    for ax, letter, (share, sources) in zip(
        axes, "ABC", results.main.groupby("share", sort=False), strict=True
    ):
        grid_solution(ax, sources)
        ax.add_patch(Circle((0.525, 0.525), 0.05 / np.sqrt(2), fill=False, color=RED))
        frame(ax, (0.43, 0.62, 0.43, 0.62), f"({letter}) λ = {share} λmax")
    legend_below(figure)
    return figure
