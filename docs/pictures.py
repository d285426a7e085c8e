"""Draw the pictures in docs/img: the main job, and every scenario."""

from pathlib import Path

from matplotlib.figure import Figure

import sr
from sr.config.catalogue import Catalogue
from sr.plots.marks import draw_image, draw_points, draw_stems
from sr.plots.overview import in_space, overview
from sr.plots.style import GREY, labelled

FOLDER = Path(__file__).parent / "img"


def main_job() -> Figure:
    problem = sr.load_scenario("dense50").simulate()
    solution = sr.load_solver("adaptive")(problem.observation)
    return overview(problem.observation, solution, problem.truth, "adaptive on dense50, seed 0")


def scenarios() -> Figure:
    names = [name for name in Catalogue().options("data") if name != "file"]
    problems = {name: sr.load_scenario(name).simulate() for name in names}
    images = [name for name in names if problems[name].truth.ndim == 2]
    lines = [name for name in names if name not in images]
    figure = Figure(figsize=(12, 15), layout="constrained")
    halves = figure.add_gridspec(2, 1, height_ratios=(2.6, 1))
    top, bottom = figure.add_subfigure(halves[0]), figure.add_subfigure(halves[1])
    panels = [*top.subplots(3, 3).flat, *bottom.subplots(2, 2).flat]
    for name, ax in zip(images + lines, panels, strict=True):
        problem = problems[name]
        axes, data = in_space(problem.observation.operator, problem.observation.data)
        if name in images:
            draw_image(ax, axes, data, cmap="Greys")
            draw_points(ax, problem.truth, None, 1.0 if len(problem.truth) < 20 else 0.6)
            ax.set_ylabel(labelled("y", problem.unit))
        else:
            ax.plot(
                axes[0],
                data.real / abs(data).max() * abs(problem.truth.amplitudes).max(),
                color=GREY,
            )
            draw_stems(ax, problem.truth, None)
            ax.set_ylabel("amplitude")
        ax.set(title=name, xlabel=labelled("x", problem.unit))
    return figure


if __name__ == "__main__":
    main_job().savefig(FOLDER / "main_job.png", dpi=100)
    scenarios().savefig(FOLDER / "scenarios.png", dpi=80)
