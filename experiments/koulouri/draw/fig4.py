"""Figure 4: the optimality curve p(x) in 2D, where the solution has four nonzero coefficients. They
lie on the contour p = 0 (black), around the true peak."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import X, Y, legend_below
from experiments.koulouri.draw._parts import frame, grid_solution


def figure(results: Results) -> Figure:
    figure = Figure(figsize=(8.4, 3.8), layout="constrained")
    left, right = figure.add_subplot(121, projection="3d"), figure.add_subplot(122)
    x, y, p = (results["surface"][name].to_numpy().reshape(41, 41) for name in "xyp")
    sources = results.main.query("0.39 < x < 0.66 and 0.39 < y < 0.66")
    left.plot_surface(x, y, p, cmap="viridis", alpha=0.55, linewidth=0, rasterized=True)
    grid_solution(left, sources)
    left.set(xlabel=X, ylabel=Y, zlabel="p (units of λ)", title="(A)")
    left.set(xticks=[0.4, 0.5, 0.6], yticks=[0.4, 0.5, 0.6])
    left.set_box_aspect(None, zoom=0.88)
    figure.colorbar(right.contour(x, y, p, 12, cmap="viridis"), label="p (units of λ)")
    right.contour(x, y, p, [0], colors="black")
    grid_solution(right, sources)
    frame(right, (0.39, 0.66, 0.39, 0.66), "(B)")
    legend_below(figure)
    return figure
