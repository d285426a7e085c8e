"""The right count against the distance: how often two unit peaks in the setting of Figure 14 come
out as two, over 30 random places and directions. The paper reports the right count beyond 0.2 σ.
A merged pair with a stray peak also counts as two, so the right panel asks for an MSE under 0.5
as well."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import GREY, legend_below, panels
from experiments.koulouri.draw._parts import SETTINGS


def figure(results: Results) -> Figure:
    figure, axes = panels(1, 2, (4.0, 3.2), sharey=True)
    runs = results.main
    two = runs["found"] == 2
    criteria = {"Two peaks": two, "Two peaks, MSE < 0.5": two & (runs["mse"] < 0.5)}
    for ax, (title, right) in zip(axes, criteria.items(), strict=True):
        rates = right.groupby([runs["settings"], runs["distance"]]).mean()
        for settings, marker in (("fifty", "o"), ("text", "s")):
            ax.plot(100 * rates[settings], marker=marker, label=SETTINGS[settings])
        ax.axvline(0.2, color=GREY, linestyle="--", label="printed limit")
        ax.set(xlabel="Δmin (units of σ = 2 samples)", ylabel="% of draws", title=title, xlim=0)
    legend_below(figure)
    return figure
