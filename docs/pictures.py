"""Draw the pictures in docs/img: the main job, every scenario, and the tutorial on depth."""

import re
import shlex
import shutil
from collections.abc import Sequence
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image

import sr
from sr.cli import main
from sr.config.catalogue import Catalogue
from sr.plots.marks import draw_image, draw_points, draw_stems
from sr.plots.overview import in_space, overview
from sr.plots.style import GREY, labelled

FOLDER = Path(__file__).resolve().parent / "img"
INSTRUMENTS = ("defocus", "astigmatic", "cell", "stars", "raman", "line_pairs", "compressed")
WIDTH, LINE_HEIGHT = 12.0, 2.2  # inches
TITLE_HEIGHT = 0.3  # with it the width sets an image's size, and no title leaves the picture


def main_job() -> Figure:
    problem = sr.load_scenario("dense50").simulate()
    solution = sr.load_solver("adaptive")(problem.observation)
    return overview(problem.observation, solution, problem.truth, "adaptive on dense50, seed 0")


def gallery(names: Sequence[str], columns: int) -> Figure:
    """Each scenario at seed 0: the images in rows, and below them the data in 1D."""
    problems = {name: sr.load_scenario(name).simulate() for name in names}
    images = [name for name in names if problems[name].truth.ndim == 2]
    lines = [name for name in names if name not in images]
    rows = [images[i : i + columns] for i in range(0, len(images), columns)]
    heights = [WIDTH / columns + TITLE_HEIGHT] * len(rows)
    per_row = 1 if len(lines) % 2 else 2
    rows += [lines[i : i + per_row] for i in range(0, len(lines), per_row)]
    heights += [LINE_HEIGHT] * (len(rows) - len(heights))

    figure = Figure(figsize=(WIDTH, sum(heights)), layout="constrained")
    strips = figure.subfigures(len(rows), 1, height_ratios=heights, squeeze=False)[:, 0]
    for row, strip in zip(rows, strips, strict=True):
        for name, ax in zip(row, strip.subplots(1, len(row), squeeze=False)[0], strict=True):
            _draw(ax, problems[name])
            ax.set(title=name, xlabel=labelled("x", problems[name].unit))
    return figure


def _draw(ax: Axes, problem: sr.Problem) -> None:
    axes, data = in_space(problem.observation.operator, problem.observation.data)
    if problem.truth.ndim == 2:
        # Where fluxes span decades, a linear scale would show the brightest sources alone.
        if np.ptp(np.log10(abs(problem.truth.amplitudes))) > 2:
            data = np.arcsinh((data - np.median(data)) / (3 * np.median(abs(np.diff(data)))))
        draw_image(ax, axes, data, cmap="Greys")
        draw_points(ax, problem.truth, None, 1.0 if len(problem.truth) < 20 else 0.6)
        ax.set_ylabel(labelled("y", problem.unit))
    else:
        ax.plot(axes[0], data.real / abs(data).max() * abs(problem.truth.amplitudes).max(), GREY)
        draw_stems(ax, problem.truth, None)
        ax.set_ylabel("amplitude")


def depth_tutorial() -> None:
    """Follow it in a folder of its own, and keep the two pictures that it shows."""
    page = (FOLDER.parent / "tutorials/depth.md").read_text(encoding="utf-8")
    with TemporaryDirectory() as folder, chdir(folder):
        for language, code in re.findall(r"```(python|sh)\n(.*?)```", page, re.S):
            if language == "python":
                exec(code, {})
            else:
                main(shlex.split(code)[1:])
        shutil.copy("trial/calibration.png", FOLDER)
        shutil.copy("filaments/rendered_depth.png", FOLDER / "depth.png")


def paper_tutorial() -> None:
    """Run the first commands of figures.md, and set two of their figures side by side."""
    solver, commands = (
        re.findall(r"```\w+\n(.*?)```", (FOLDER.parent / page).read_text(encoding="utf-8"), re.S)[0]
        for page in ("own-solver.md", "figures.md")
    )
    with TemporaryDirectory() as folder, chdir(folder):
        Path("my_esprit.py").write_text(solver, encoding="utf-8")
        for line in commands.splitlines()[:2]:
            main(shlex.split(line)[1:])
        side_by_side(Path("paper/figures")).save(FOLDER / "paper.png")


def side_by_side(figures: Path) -> Image.Image:
    left, right = (Image.open(figures / f"line_pairs-{name}.png") for name in ("phase", "rmse-snr"))
    gap = left.width // 10
    both = Image.new("RGB", (2 * left.width + gap, max(left.height, right.height)), "white")
    both.paste(left)
    both.paste(right, (left.width + gap, 0))
    return both.reduce(2)


if __name__ == "__main__":
    public = Catalogue().public()
    papers = [name for name in Catalogue().choices("data") if name not in (*INSTRUMENTS, *public)]
    papers = [name for name in papers if not name.endswith("_hard")]
    main_job().savefig(FOLDER / "main_job.png", dpi=100)
    gallery(papers, 3).savefig(FOLDER / "scenarios.png", dpi=80)
    gallery(INSTRUMENTS, 2).savefig(FOLDER / "instruments.png", dpi=80)
    gallery(public, 2).savefig(FOLDER / "public.png", dpi=64)
    depth_tutorial()
    paper_tutorial()
