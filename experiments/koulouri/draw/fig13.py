"""Figure 13: two positive and two negative peaks at the paper's λ, which pushes the close opposite
pair apart (see Table IV), and below at our defaults, which recover all four."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import panels
from experiments.koulouri.draw._parts import (
    comparison,
    observations,
    super_resolved,
)

WINDOW = (0.3, 0.72, 0.35, 0.77)


def figure(results: Results) -> Figure:
    figure, axes = panels(2, 3, (3.6, 3.0))
    runs = {"paper's settings": results, "our defaults": Results(results["default"])}
    for row, (name, run) in zip((axes[:3], axes[3:]), runs.items(), strict=True):
        observations(row[0], results)
        super_resolved(row[1], run, WINDOW)
        comparison(row[2], run, WINDOW)
        row[2].set_title(f"Peaks at {name}")
        row[2].legend(loc="lower right", fontsize="x-small")
    return figure
