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
    arguments = shlex.split(blocks("docs/own-solver.md", "sh")[0])[1:]
    run = {"cwd": tmp_path, "capture_output": True, "text": True, "check": True}
    assert (
        "12 found, 12 true"
        in subprocess.run([sys.executable, ROOT / "run.py", *arguments], **run).stdout
    )
    subprocess.run([sys.executable, "-c", contract], **run)


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))], ids=lambda p: p.name
)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert not [target for target in targets if not (page.parent / target).exists()]
