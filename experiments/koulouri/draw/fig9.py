"""Figure 9: four peaks under a wide Gaussian, one ℓ1 solve on 20×20 nodes with c ≥ 0, as in the
authors' script, and the peaks that (IV.9) makes of its four clusters."""

import numpy as np
from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import BLUE, legend_below, panels
from experiments.koulouri.draw._parts import WHOLE, comparison, mesh_step, observations


def figure(results: Results) -> Figure:
    figure, (left, middle, right) = panels(1, 3, (3.5, 3.3))
    observations(left, results)
    nodes = np.meshgrid(*[np.linspace(0, 1, 20)] * 2)
    for ax in (middle, right):
        ax.plot(
            *(axis.ravel() for axis in nodes),
            ".",
            color=BLUE,
            markersize=1,
            alpha=0.5,
            label="node",
        )
    mesh_step(middle, results, 0, WHOLE, kept=False)
    middle.set_title("Solution of (I.5) with c ≥ 0")
    comparison(right, results, WHOLE)
    legend_below(figure)
    return figure
