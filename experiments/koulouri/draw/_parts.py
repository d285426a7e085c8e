"""Panels that several of the paper's figures have in common."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from experiments.harness.results import Results, measure_of
from experiments.harness.style import BLUE, GREY, X, Y, legend_below, panels, unit_image
from sr import Domain, Measure, Operator
from sr.model import Gaussian, Pixels
from sr.plots import TRUTH, draw_image, draw_points

Window = tuple[float, float, float, float]
WHOLE = (0.0, 1.0, 0.0, 1.0)
SETTINGS = {
    "signed": "Table IV's script",
    "five": "five peaks' script",
    "fifty": "Figure 14's script",
    "text": "the text's settings",
    "default": "our defaults",
}


def stems(ax: Axes, measure: Measure, true: bool) -> None:
    """True peaks, or the nonzero coefficients together with the nodes that have none."""
    x, height = measure.positions[:, 0], measure.amplitudes
    colour, marker, label = (
        (TRUTH, "x", "true peak") if true else (BLUE, "o", "nonzero coefficient")
    )
    ax.vlines(x[height != 0], 0, height[height != 0], color=colour)
    ax.plot(x[height != 0], height[height != 0], marker, color=colour, label=label)
    if not true:
        ax.plot(x, 0 * x, ".", color=BLUE, markersize=3, label="node")
    ax.set(xlabel=X, ylabel="amplitude")


def three_peaks(results: Results, with_text: bool = True) -> Figure:
    figure, (left, middle, *right) = panels(1, 3 + with_text, (2.8, 2.7), sharex=True)
    stems(left, measure_of(results.main, kind="true"), true=True)
    left.set_title("Original peaks")
    middle.plot(results["signal"]["x"], results["signal"]["signal"], color=GREY)
    middle.set(xlabel=X, ylabel="f(x)", title="Observations")
    solutions = {"Solution with c ≥ 0 (script)": results.main, "Signed (text)": results["text"]}
    for ax, (title, sources) in zip(right, solutions.items(), strict=False):
        stems(ax, measure_of(sources, kind="node"), true=False)
        ax.set_title(title)
    for ax in (left, *right):
        ax.set_ylim(-0.15, 1)
    legend_below(figure)
    return figure


def frame(ax: Axes, window: Window, title: str) -> None:
    """y points down, as in the images."""
    ax.set(xlim=window[:2], ylim=window[:1:-1], xlabel=X, ylabel=Y, aspect="equal", title=title)


def grid_solution(ax: Axes, sources: pd.DataFrame) -> None:
    nodes = sources[sources["kind"] == "node"]
    ax.plot(nodes["x"], nodes["y"], ".", color=BLUE, markersize=3, label="node")
    nonzero(ax, nodes[nodes["amplitude"] != 0], 8)
    true = sources[sources["kind"] == "true"]
    ax.plot(true["x"], true["y"], "x", color=TRUTH, label="true peak")


def nonzero(ax: Axes, nodes: pd.DataFrame, size: float) -> None:
    ax.plot(
        nodes["x"],
        nodes["y"],
        "o",
        color=BLUE,
        markersize=size,
        alpha=0.7,
        markeredgewidth=0,
        label="nonzero coefficient",
    )


def mesh_step(
    ax: Axes, results: Results, step: int, window: Window, kept: bool = True, true: bool = True
) -> None:
    size = 0.6 if len(results.main) > 50 and window == WHOLE else 1.0
    if kept:
        corners = results["kept"].query("step == @step").drop(columns="step").to_numpy()
        style = {"facecolor": "0.88", "edgecolor": "0.6", "linewidth": 0.3, "rasterized": True}
        ax.add_collection(PolyCollection(corners.reshape(-1, 3, 2), label="elements kept", **style))  # type: ignore[arg-type]
    nonzero(ax, results["nonzero"].query("step == @step"), 4 * size)
    if true:
        draw_points(ax, measure_of(results.main, kind="true"), None, size)
    frame(ax, window, f"Iteration m = {step}")


def observations(ax: Axes, results: Results) -> None:
    image = results["image"].to_numpy()
    samples = np.linspace(0, 1, len(image))
    picture = draw_image(ax, (samples, samples), image, signed=image.min() < -0.3 * image.max())
    ax.figure.colorbar(picture, ax=ax, label="signal", shrink=0.8)
    frame(ax, WHOLE, "Observations")


def first_iteration(axes: Sequence[Axes], results: Results) -> None:
    """The observations, the solution on the first mesh, and the elements that it keeps."""
    observations(axes[0], results)
    mesh_step(axes[1], results, 0, WHOLE, kept=False)
    mesh_step(axes[2], results, 0, WHOLE)
    axes[2].set_title("The new domain")


def super_resolved(ax: Axes, results: Results, window: Window) -> None:
    """The peaks that were found, under a narrow blur that makes them visible."""
    found, width = measure_of(results.main, kind="found"), 0.008
    image = (
        Operator(Domain.cube(2), Gaussian(width), Pixels(320))(found)
        * 2
        * np.pi
        * (320 * width) ** 2
    )
    unit_image(ax, image, "amplitude", signed=bool(found.amplitudes.min() < -0.1))
    frame(ax, window, "Super-resolved")


def comparison(ax: Axes, results: Results, window: Window) -> None:
    size = 0.6 if len(results.main) > 50 else 1.0
    truth, found = (measure_of(results.main, kind=kind) for kind in ("true", "found"))
    draw_points(ax, truth, found, size)
    frame(ax, window, "True and estimated peaks")


def peak(*values: object) -> str:
    """A cell of a table: the position, then the amplitude."""
    *position, amplitude = values
    place = ", ".join(map(str, position))
    return f"({place}), {amplitude}" if len(position) > 1 else f"{place}, {amplitude}"


def peak_table(runs: pd.DataFrame, printed: list[str], scores: tuple[str, str]) -> pd.DataFrame:
    """Tables III and IV: the means over the draws with the right count, or over all if none has."""
    count = len(printed)

    def peaks(mean: pd.Series, prefix: str, digits: tuple[str, str, str]) -> list[str]:
        formats = dict(zip(("x", "y", "amplitude"), digits, strict=True))
        return [
            peak(*(format(mean[f"{prefix}{name}{n}"], form) for name, form in formats.items()))
            for n in range(1, count + 1)
        ]

    columns = {
        "true (x, y), γ": [*peaks(runs.iloc[0], "true_", ("g",) * 3), "MLE", "MSE", "right count"],
        "printed": [*(peak(*row.split()) for row in printed), *scores, "yes"],
    }
    for settings, draws in runs.groupby("settings", sort=False):
        right = draws[draws["found"] == count]
        mean = (right if len(right) else draws).mean(numeric_only=True)
        errors = f"{mean['mle']:.4f}", f"{mean['mse']:.4f}", f"{len(right)} of {len(draws)}"
        columns[SETTINGS[str(settings)]] = [*peaks(mean, "", (".4f", ".4f", ".3f")), *errors]
    return pd.DataFrame(columns)
