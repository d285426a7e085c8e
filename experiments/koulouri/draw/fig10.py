"""Figure 10: two peaks close to a node (A, enlarged), or symmetric about it (B), give one
coefficient. Two in adjacent intervals (C) give three."""

from matplotlib.figure import Figure

from experiments.harness.results import Results, measure_of
from experiments.harness.style import legend_below, panels
from experiments.koulouri.draw._parts import stems


def figure(results: Results) -> Figure:
    figure, axes = panels(1, 3, sharey=True)
    for ax, case in zip(axes, "ABC", strict=True):
        stems(ax, measure_of(results.main, case=case, kind="node"), true=False)
        stems(ax, measure_of(results.main, case=case, kind="true"), true=True)
        ax.set(xlim=(0.485, 0.515) if case == "A" else (0.39, 0.61), title=f"({case})")
    legend_below(figure)
    return figure
