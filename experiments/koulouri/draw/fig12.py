"""Figure 12: five positive peaks, with the settings of Table IV's script. Each iteration shows its
nonzero coefficients, and in grey the elements that it keeps. The lower rows are enlarged."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import legend_below, panels
from experiments.koulouri.draw._parts import comparison, first_iteration, mesh_step, super_resolved

WINDOW = (0.08, 0.84, 0.16, 0.92)


def figure(results: Results) -> Figure:
    figure, axes = panels(3, 3, (3.3, 2.9))
    last = results["nonzero"]["step"].max()
    first_iteration(axes[:3], results)
    for ax, step in zip(axes[3:7], (1, 2, 3, last), strict=True):
        mesh_step(ax, results, step, WINDOW)
    super_resolved(axes[7], results, WINDOW)
    comparison(axes[8], results, WINDOW)
    legend_below(figure)
    return figure
