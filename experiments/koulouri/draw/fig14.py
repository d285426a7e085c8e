"""Figure 14: fifty peaks at seed 0, with a close view of the last mesh around two neighbours. The
printed numbers are compared with seeds 0–19."""

import numpy as np
from matplotlib.figure import Figure

from experiments.harness.results import Results, measure_of
from experiments.harness.style import legend_below, panels
from experiments.koulouri.draw._parts import (
    WHOLE,
    comparison,
    first_iteration,
    mesh_step,
    super_resolved,
)


def figure(results: Results) -> Figure:
    figure, axes = panels(3, 3, (3.5, 3.1))
    last = results["nonzero"]["step"].max()
    first_iteration(axes[:3], results)
    for ax, step in zip(axes[3:6], (1, 2, last), strict=True):
        mesh_step(ax, results, step, WHOLE)
    truth = measure_of(results.main, kind="true").positions
    gaps = np.linalg.norm(truth[:, None] - truth, axis=2)
    x, y = truth[list(np.unravel_index(np.abs(gaps - 0.05).argmin(), gaps.shape))].mean(axis=0)
    mesh_step(axes[6], results, last, (x - 0.04, x + 0.04, y - 0.04, y + 0.04))
    super_resolved(axes[7], results, WHOLE)
    comparison(axes[8], results, WHOLE)
    legend_below(figure)
    return figure
