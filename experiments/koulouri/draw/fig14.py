"""Figure 14: fifty peaks at random places, with the settings of the authors' script, at seed 0. The
last iteration is shown whole, without the true peaks that would cover it, and enlarged around two
that are about σ apart. The table has the means and standard deviations of 10 layouts."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from experiments.harness.results import Results, measure_of
from experiments.harness.style import legend_below, panels
from experiments.koulouri.draw._parts import (
    SETTINGS,
    WHOLE,
    comparison,
    first_iteration,
    mesh_step,
    super_resolved,
)

_WIDTH, _CLOSE_VIEW = 0.025, 0.04  # σ, and the side of the enlarged square


def figure(results: Results) -> Figure:
    figure, axes = panels(3, 3, (3.5, 3.1))
    last = results["nonzero"]["step"].max()
    first_iteration(axes[:3], results)
    for ax, step in zip(axes[3:6], (1, 2, last), strict=True):
        mesh_step(ax, results, step, WHOLE, true=step != last)
    truth = measure_of(results.main, kind="true").positions
    gaps = np.linalg.norm(truth[:, None] - truth, axis=2)
    pair = np.unravel_index(np.abs(gaps - _WIDTH).argmin(), gaps.shape)
    x, y = truth[list(pair)].mean(axis=0) - _CLOSE_VIEW / 2
    axes[5].add_patch(Rectangle((x, y), _CLOSE_VIEW, _CLOSE_VIEW, fill=False, color="black"))
    mesh_step(axes[6], results, last, (x, x + _CLOSE_VIEW, y, y + _CLOSE_VIEW))
    axes[6].set_title(f"The square in m = {last}")
    super_resolved(axes[7], results, WHOLE)
    comparison(axes[8], results, WHOLE)
    legend_below(figure)
    return figure


def table(results: Results) -> pd.DataFrame:
    rows = [
        (
            SETTINGS[str(settings)],
            f"{runs['found'].mean():.1f} ± {runs['found'].std():.1f}",
            f"{runs['emd'].mean():.4f} ± {runs['emd'].std():.4f}",
        )
        for settings, runs in results["seeds"].groupby("settings")
    ]
    return pd.DataFrame(rows, columns=["settings", "peaks found", "EMD"])
