"""Figure 6: three simulated lines with the printed d₀ = 5.6 pixels, co-centred and normalised, and
the asymmetric function fitted to them all. The asymmetry b₂/b₁ = 1.5 and the noise, 1% of the peak,
are our choices."""

import seaborn as sns
from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import panels


def figure(results: Results) -> Figure:
    figure, (ax,) = panels(size=(5.4, 3.4))
    curve, fit = results["curve"], results.main.iloc[0]
    sns.scatterplot(results["samples"], x="x", y="value", hue="line", style="line", zorder=3, ax=ax)
    ax.plot(curve["x"], curve["value"], color="black", label=f"fit, d₀ = {fit['d0']:.2f} px")
    ax.set(xlabel="offset (px of 0.22 nm)", ylabel="share of the light a pixel")
    ax.set_title("Simulated lines")
    ax.legend()
    return figure
