"""Figure 7: Poisson data on 390×390 cells (a), the true spikes (b), the estimate (c), and close
views of the six boxes (d). Regions i and ii are the upper quarters, and iii the lower left one. The
lower right one holds iv, and v in its corner. In (b) and (c) a dot's area is its amplitude. The
paper judges by eye whether the estimate shows the true spikes. We call a region resolved if its
error ‖x̂ − x‖₁, which the theorems bound, is less than that of an empty estimate. Most of the light
is then in the right cells. The table has all three layouts."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from experiments.harness.arrays import Array, on_grid
from experiments.harness.results import Results, measure_of
from experiments.harness.style import BLUE
from sr import Domain

HALF = 16  # cells from the centre of a close view to its edge


def _centres(truth: Array) -> list[tuple[str, Array]]:
    """A spike in each region; in (iii), the two closest pairs."""
    gaps = np.linalg.norm(truth[:, None] - truth, axis=2)
    third = (truth[:, 0] < 0.5) & (truth[:, 1] > 0.5)
    gaps[~(third[:, None] & np.triu(np.ones_like(gaps, dtype=bool), 1))] = np.inf
    pairs = np.transpose(np.unravel_index(np.argsort(gaps, axis=None)[:2], gaps.shape))
    near = [
        truth[np.linalg.norm(truth - at, axis=1).argmin()]
        for at in ((0.25, 0.25), (0.75, 0.25), (0.65, 0.65))
    ]
    places = [*near[:2], *truth[pairs].mean(axis=1), near[2], np.array([0.9, 0.9])]
    return list(zip(("i", "ii", "iii", "iii", "iv", "v"), places, strict=True))


def _cells(ax: Axes, title: str, size: int) -> None:
    ax.set(
        xlim=(0, size),
        ylim=(size, 0),
        xlabel="x (cells)",
        ylabel="y (cells)",
        aspect="equal",
        title=title,
    )


def figure(results: Results) -> Figure:
    figure = Figure(figsize=(11, 9.4), layout="constrained")
    halves = figure.add_gridspec(2, 1, height_ratios=(1, 1.6))
    top, bottom = figure.add_subfigure(halves[0]), figure.add_subfigure(halves[1])
    whole, close = top.subplots(1, 3), bottom.subplots(3, 6)
    data = results["image"].to_numpy()
    size, measures = len(data), [measure_of(results["spikes"], kind=k) for k in ("true", "found")]
    top.colorbar(whole[0].imshow(data, cmap="viridis"), label="photons a cell", shrink=0.85)
    _cells(whole[0], "(a) Data", size)
    for ax, measure, title in zip(
        whole[1:], measures, ("(b) True signal", "(c) Estimate"), strict=True
    ):
        ax.scatter(
            *(size * measure.positions.T),
            s=measure.amplitudes / 1200,
            color=BLUE,
            linewidths=0,
            rasterized=True,
        )
        _cells(ax, title, size)
    images = [data, *(on_grid(m, Domain.cube(2, periodic=True, grid=size)) for m in measures)]
    for column, (name, centre) in zip(close.T, _centres(measures[0].positions), strict=True):
        x, y = np.round(centre * size).astype(int)
        whole[0].add_patch(
            Rectangle((x - HALF, y - HALF), 2 * HALF, 2 * HALF, fill=False, color="white")
        )
        whole[0].text(x, y - HALF - 3, name, color="white", ha="center")
        rows, columns = (np.arange(c - HALF, c + HALF + 1) % size for c in (y, x))
        for ax, image in zip(column, images, strict=True):
            shown = ax.imshow(
                image[np.ix_(rows, columns)],
                **(
                    {"cmap": "viridis"}
                    if image is data
                    else {"cmap": "Blues", "vmin": 0, "vmax": 1e4}
                ),
            )
            ax.set(xticks=[], yticks=[])
        column[0].set_title(f"({name})")
    for ax, label in zip(close[:, 0], ("data", "true signal", "estimate"), strict=True):
        ax.set_ylabel(label)
    bottom.colorbar(shown, ax=close[1:], label="photons", shrink=0.8)
    bottom.suptitle(f"(d) Close views of {2 * HALF + 1}×{2 * HALF + 1} cells")
    return figure


def table(results: Results) -> pd.DataFrame:
    def each(values: pd.Series) -> str:
        return ", ".join(f"{value:.3g}" for value in values)

    headings = {"error": "ℓ1 error / ℓ1 norm of the signal", "naf": "noise amplification"}
    by_region = results.main.groupby("region")[["spikes", "error", "naf"]]
    return by_region.agg(each).reset_index().rename(columns=headings)
