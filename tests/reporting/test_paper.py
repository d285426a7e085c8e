"""The figures and the table, by what they hold; and compiled in an article."""

import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import sr
from sr.reporting.progress import progress

DISTANCE, SNR = "data.support.distance", "data.noise.snr"


def lines(figure):
    """Each entry of the legend, with its line's points."""
    legend, axes = figure.legends[0], figure.axes[0]
    drawn = [line for line in axes.lines if line.get_markerfacecolor() != "white"]
    return {t.get_text(): line.get_xydata() for t, line in zip(legend.texts, drawn, strict=True)}


@pytest.fixture(scope="module")
def grid(runs):
    """Of 4 seeds, `mine` succeeds on distance · snr / 20."""
    return pd.concat(
        runs(name, [1, 2, 3, 4], {DISTANCE: distance, SNR: snr}, unit="nm").assign(
            jaccard=np.where(np.arange(4) < distance * snr / worth, 1, 0.5),
            rmse=np.array([1, 1, 1, 13**0.5]) / snr,
            cramer_rao=1 / snr,
        )
        for name, worth in (("mine", 20), ("esprit", 1e-9))
        for distance in (0, 1, 2)
        for snr in (20, 40)
    )


def test_the_phase_diagram_counts_successes(grid):
    figure = sr.Paper(grid, labels={"mine": "Ours"}).phase_diagram()
    assert [panel.get_title() for panel in figure.axes[:2]] == ["Ours", "ESPRIT"]
    assert figure.axes[0].collections[0].get_array().tolist() == [[0, 25, 50], [0, 50, 100]]
    assert figure.get_supxlabel() == "Separation (nm)"
    assert figure.get_supylabel() == "Signal-to-noise ratio (dB)"
    assert figure.get_figwidth() == 3.4
    turned = sr.Paper(grid, success="emd<2.5").phase_diagram(SNR, where={"solver": "mine"})
    assert turned.axes[0].collections[0].get_array().tolist() == [[50, 50]] * 3


def test_the_rmse_is_pooled_as_its_bound_is(grid):
    figure = sr.Paper(grid).error_curve(SNR, where={DISTANCE: 2})
    np.testing.assert_allclose(lines(figure)["mine"], [[20, 2 / 20], [40, 2 / 40]])
    np.testing.assert_allclose(lines(figure)["Cramér–Rao bound"], [[20, 1 / 20], [40, 1 / 40]])
    assert figure.axes[0].get_ylabel() == "Position RMSE (nm)"
    assert "separation 2 nm" in figure.caption


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda paper: paper.error_curve("data.count"), "has not set data.count"),
        (lambda paper: paper.error_curve(score="rsme"), "rmse"),
        (lambda paper: paper.phase_diagram(where={SNR: 20}), "two dials"),
        (lambda paper: paper.table(where={SNR: 30}), "40"),
        (lambda paper: paper.convergence(), "trace=true"),
        (lambda paper: paper.reconstructions(), "out="),
    ],
)
def test_a_figure_that_cannot_be_drawn_says_why(grid, call, message):
    with pytest.raises(sr.InputError, match=message):
        call(sr.Paper(grid))


def test_a_run_holds_its_score_until_its_next_iterate():
    steps = {0: [(1, 9), (10, 3)], 1: [(2, np.nan), (4, 8), (100, 1)], 2: [(3, 7), (50, 2)]}
    rows = [(seed, *step) for seed in steps for step in steps[seed]]
    curve = progress(pd.DataFrame(rows, columns=["seed", "seconds", "emd"]), "emd", 1)
    expected = np.select([curve.seconds >= t for t in (50, 10, 4)], [3, 7, 8], 9.0)
    expected[-1] = 2
    assert curve.median.tolist() == expected.tolist()
    assert 3 <= curve.seconds[0] < 3.5  # when a second run of the three has a score


def test_the_figures_of_a_real_sweep(cli):
    small = "data.cutoff=8", "data.count=2", "data.support.layers=1", "data.srf=2,4"
    table = sr.sweep("nomp,esprit", "rayleigh1d", *small, out="a", workers=1, trace=True)
    paper, coarse = sr.Paper("a"), table[table["data.srf"] == 2].set_index("solver")
    *_, (name, theory) = lines(paper.noise_amplification()).items()
    assert "SRF}^{1}" in name
    assert theory[1, 1] == pytest.approx(sr.theory.naf_lower_bound(1, grid=4 * 17, cutoff=8))
    curves = lines(paper.convergence())
    assert len(curves["ESPRIT"]) == 1 < len(curves["NOMP"])
    assert curves["NOMP"][-1] == pytest.approx(coarse.loc["nomp", ["seconds", "emd"]].tolist())
    result = sr.run("nomp", "rayleigh1d", *small[:-1], "data.srf=2")
    strips = {axes.get_title("left"): axes for axes in paper.reconstructions().axes}
    drawn = strips[f"NOMP ({result.scores.n_found})"].lines[-1].get_xdata()
    assert drawn == pytest.approx(result.solution.estimate.positions[:, 0])
    assert "Data" in strips
    sr.report("a", figures=False)
    assert f"numpy {np.__version__}" in Path("a/report.html").read_text("utf-8")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="there is no pdflatex on PATH")
def test_all_compiles_in_an_article_and_fits_its_pages(cli, sweep, runs, grid, hostile):
    cli("report", sweep("a", grid[grid[SNR] == 20].drop(columns="rmse").assign(rmse=None)))
    names = [*hostile[:3], *(f"a_long_name_{number}" for number in range(14))]
    wide = (runs(name, [1.2345e-4 * n, 2e-3]) for n, name in enumerate(names))
    cli("report", sweep("b", *wide), "--no-figures")
    long = (runs("s", [1], {DISTANCE: x, SNR: y}) for x in range(7) for y in range(7))
    Path("long.tex").write_text(sr.Paper(pd.concat(long)).table(), encoding="utf-8")
    more = r"\input{b/table}\input{long}\input{b/leaderboard}\end{document}"
    text = Path("a/report.tex").read_text("utf-8").replace(r"\end{document}", more)
    Path("a/mine.tex").write_text(text, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-output-directory=a", "mine.tex"]
    log = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    assert log.returncode == 0, log.stdout
    assert not re.findall("Overfull.*|.*too large.*", log.stdout)
    assert "toy-emd-distance.pdf" in log.stdout.replace("\n", "")
    assert b"/Type3" not in Path("a/figures/toy-emd-distance.pdf").read_bytes()
    assert "First on (of 49)} & 49" in Path("long.tex").read_text("utf-8")
