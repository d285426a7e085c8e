"""Figure 3: the optimality curve p(x) of (III.5) is concave near the peak. Of the nodes, it is zero
at one (A) or at two (B), and those carry the nonzero coefficients."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import GREY, X, legend_below, panels
from experiments.koulouri.draw._parts import grid_solution


def figure(results: Results) -> Figure:
    figure, axes = panels(1, 2, (3.8, 3.0), sharey=True)
    for ax, (case, curve) in zip(axes, results["curve"].groupby("case"), strict=True):
        sources = results.main[results.main["case"] == case]
        ax.axhline(0, color=GREY, linewidth=0.6)
        ax.plot(curve["x"], curve["p"], "k", label="p(x)")
        grid_solution(ax, sources.assign(y=0.0))
        ax.set(xlim=(0.46, 0.55), xlabel=X, ylabel="p(x) (units of λ)", title=f"({case})")
    legend_below(figure)
    return figure
