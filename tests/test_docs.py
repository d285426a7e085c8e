"""The manual's examples, run as written."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S)


def test_the_readmes_python(capsys):
    exec(blocks("README.md", "python")[0], {})
    assert 0 < float(capsys.readouterr().out) < 0.01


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
