"""The manual's examples, run as written."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import tifffile
from scipy.stats import cauchy

from experiments.harness.ledger import totals

ROOT = Path(__file__).parents[1]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S)


def test_the_readmes_python(capsys):
    exec(blocks("README.md", "python")[0], {})
    assert 0 < float(capsys.readouterr().out) < 0.01


@pytest.fixture
def follow(cli):
    """Run a page's Python blocks and `sr` commands in order, in an empty folder."""

    def run(page):
        text, printed = (ROOT / page).read_text(encoding="utf-8"), []
        for language, code in re.findall(r"```(python|sh)\n(.*?)```", text, re.S):
            if language == "python":
                exec(code, {})
            else:
                lines = (shlex.split(line, comments=True) for line in code.splitlines())
                printed += [cli(*words[1:]).out for words in lines if words[0] == "sr"]
        return printed

    return run


def test_the_movie_tutorial(follow, cli):
    trial, _, _ = follow("docs/tutorials/movie.md")
    assert float(re.search(r"FWHM (\S+) nm", trial)[1]) == pytest.approx(250, rel=0.03)
    assert "warning" not in trial
    scores = cli(
        "score", "truth.csv", "filaments/estimate.csv", "--tolerance", 100, "--json"
    ).json()
    assert scores["jaccard"] > 0.9
    assert scores["rmse"] == pytest.approx(11, abs=2)
    # Along the filaments, the picture is bright on each and dark between them.
    picture, x = tifffile.imread("filaments/rendered.tif"), np.arange(305, 2900, 10)
    first, between, second = (
        picture[((1500 + 500 * np.sin(x / 600) + shift) // 10).astype(int), x // 10].mean()
        for shift in (0, 75, 150)
    )
    assert between < min(first, second) / 10
    exec(blocks("docs/formats/images.md", "python")[0], {})


def test_the_depth_tutorial(follow):
    trial, _, scores = follow("docs/tutorials/depth.md")
    assert "warning" not in trial
    assert float(re.search(r"jaccard +(\S+)", scores)[1]) > 0.9
    assert float(re.search(r"axial_rmse +(\S+)", scores)[1]) == pytest.approx(20, abs=5)


def test_the_spectrum_tutorial(follow):
    follow("docs/tutorials/spectrum.md")
    for folder in ("doublet", "counted"):
        first, second = pd.read_csv(f"{folder}/estimate.csv").itertuples()
        assert second.x - first.x == pytest.approx(0.597, abs=0.02)
        # In a blend, the one gains what the other loses, so their errors add.
        error = 1 / first.significance + 1 / second.significance
        assert error < 0.1
        assert first.amplitude / second.amplitude == pytest.approx(2, rel=2 * error)


@pytest.mark.parametrize("page", ["docs/api.md", "docs/theory.md"])
def test_examples_print_what_their_comments_say(capsys, page):
    code = "".join(blocks(page, "python"))
    exec(code, {"__name__": "__main__"})
    assert capsys.readouterr().out.splitlines() == re.findall(r"^print\(.*# (.+)$", code, re.M)


def test_reading_a_sweep(cli, capsys):
    cli(*shlex.split(blocks("docs/sweeps.md", "sh")[0].splitlines()[0])[1:])
    exec(blocks("docs/sweeps.md", "python")[-1], {})
    assert len(capsys.readouterr().out.splitlines()) == 20


def test_calibrating(public_data, monkeypatch, capsys):
    monkeypatch.chdir(public_data / "beads")
    exec(blocks("docs/calibration.md", "python")[0], {})
    assert float(capsys.readouterr().out.split()[-1]) == pytest.approx(334, abs=1)


def test_adding_a_solver(tmp_path):
    solver, contract = blocks("docs/own-solver.md", "python")
    (tmp_path / "solver").mkdir()
    (tmp_path / "my_esprit.py").write_text(solver)
    (tmp_path / "solver/my_esprit.yaml").write_text(blocks("docs/own-solver.md", "yaml")[0])
    run = {"cwd": tmp_path, "capture_output": True, "text": True, "check": True}
    lines = "".join(blocks("docs/own-solver.md", "sh")).splitlines()
    done = [
        subprocess.run([sys.executable, ROOT / "run.py", *shlex.split(line)[1:]], **run)
        for line in lines
    ]
    assert "12 found, 12 true" in done[0].stdout
    assert solver.count("\n") < 40
    assert "my_esprit" in (tmp_path / "board/leaderboard.csv").read_text()
    subprocess.run([sys.executable, "-c", contract], **run)


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))], ids=lambda p: p.name
)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert not [target for target in targets if not (page.parent / target).exists()]


def test_the_readme_shows_the_current_leaderboard():
    table = (ROOT / "paper_figures/benchmark/headline.md").read_text(encoding="utf-8")
    assert table in (ROOT / "README.md").read_text(encoding="utf-8")


def test_the_readme_shows_the_ledgers_totals():
    ledger = pd.read_csv(ROOT / "results/ledger.csv")
    readme = " ".join((ROOT / "README.md").read_text("utf-8").split())
    assert f"{len(ledger)} numbers and claims: {totals(ledger)}." in readme


def test_adding_a_scenario(cli, monkeypatch):
    page = "docs/own-scenario.md"
    monkeypatch.setattr("sr.runs.folder._pictures", lambda run: {})
    monkeypatch.setattr("sys.path", list(sys.path))
    Path("my_parts.py").write_text(blocks(page, "python")[0])
    names = re.findall(r"`(data/\S+\.yaml)`:", (ROOT / page).read_text(encoding="utf-8"))
    for name, text in zip(names, blocks(page, "yaml"), strict=True):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)
    run, swap = (shlex.split(line)[1:] for line in blocks(page, "sh")[0].splitlines()[:2])
    assert "6 found, 6 true" in cli(*run).out
    assert "my_parts.Lorentzian" in cli(*swap).out
    kernel, x = sys.modules.pop("my_parts").Lorentzian(0.3), np.linspace(-2, 2, 4001)
    assert kernel.profile(x) == pytest.approx(cauchy.pdf(x, scale=0.3))
    for order in (1, 2):
        slope = np.gradient(kernel.profile(x, order - 1), x)
        assert kernel.profile(x, order) == pytest.approx(slope, abs=1e-2)
