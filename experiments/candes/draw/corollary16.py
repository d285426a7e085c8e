"""Corollary 1.6: periodic splines with six knots at least 2/fc apart, from frequencies up to
fc = 20. Below each is the error of its Fourier series, and that of the solution of (1.22)."""

import numpy as np
from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import BLUE, GREY, RED, X, legend_below, panels


def figure(results: Results) -> Figure:
    figure, axes = panels(2, 4, (2.4, 2.2), sharex=True, sharey="row")
    curves = results["curves"].groupby("degree")
    for top, bottom, (degree, curve) in zip(axes[:4], axes[4:], curves, strict=True):
        top.plot(curve["x"], curve["truth"], color=RED, linewidth=4, alpha=0.3, label="truth")
        for column, colour, label in (
            ("series", GREY, "Fourier series"),
            ("found", BLUE, "solution of (1.22)"),
        ):
            top.plot(curve["x"], curve[column], color=colour, linewidth=0.9, label=label)
            error = np.maximum(np.abs(curve[column] - curve["truth"]), 1e-9)
            bottom.semilogy(curve["x"], error, color=colour, linewidth=0.9)
        top.set(title=f"degree {degree}")
        bottom.set(xlabel=X)
    axes[0].set(ylabel="value")
    axes[4].set(ylabel="error (10⁻⁹ if less)")
    legend_below(figure)
    return figure
