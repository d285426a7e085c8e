"""Figure 4: the proof of Theorem 1 for r = 2, drawn at fc = 16. Above, the layers T₁ = {t₁, t₃, t₅}
and T₂ = {t₂, t₄}, and the floors (35) of their factors. Below, the product q, which vanishes on
both layers and stays above the product of the floors."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import BLUE, GREEN, GREY, legend_below, panels


def figure(results: Results) -> Figure:
    figure, (top, bottom) = panels(2, 1, (6.6, 2.2), sharex=True)
    curves, support = results.main, results["support"]
    for layer, colour, line, mark in ((1, BLUE, "-", "₁"), (2, GREEN, "--", "₂")):
        x = support.loc[support["layer"] == layer, "x"]
        top.plot(curves["t"], curves[f"floor{layer}"], line, color=colour, label=f"φ{mark}")
        top.plot(x, 0 * x, "o", color=colour, label=f"layer T{mark}")
    bottom.semilogy(curves["t"], curves["q"], color="black", label="q = q₁q₂")
    bottom.plot(curves["t"], curves["floor1"] * curves["floor2"], "--", color=GREY, label="φ₁φ₂")
    points = top.secondary_xaxis("top")
    points.set_xticks(sorted(support["x"]), ["t₁", "t₂", "t₃", "t₄", "t₅"])
    top.set(ylabel="floor")
    bottom.set(xlabel="t (domain lengths)", ylabel="value", xlim=(0, 1))
    legend_below(figure, 6)
    return figure
