"""A bug in the user's code is shown at her line."""

import sys
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest

from sr.cli import main
from sr.execution.tasks import Outcome

MODULE = """import dataclasses, numpy as np, sr
@dataclasses.dataclass(frozen=True)
class Buggy(sr.Solver):
    cut: float = 0.5
    _ranges_ = {{"cut": {{"low": 0.1, "high": 0.9}}}}
    def solve(self, observation):
        return self.step()
    def step(self):
        {}
"""
SINGULAR = "np.linalg.inv(np.zeros((2, 2)))"
LINE = ["--config-dir", ".", "solver=buggy", "data=sodium", "out=a"]


@pytest.fixture
def buggy(cli, monkeypatch):
    monkeypatch.setattr("sr.runs.folder._pictures", lambda run: {})
    monkeypatch.setattr("sys.path", list(sys.path))
    Path("solver").mkdir()
    Path("solver/buggy.yaml").write_text("_target_: buggy.Buggy")
    yield lambda line, more="": Path("buggy.py").write_text(MODULE.format(line) + more)
    sys.modules.pop("buggy", None)


@pytest.mark.parametrize("bug", [SINGULAR, "sr.Measure([np.nan])"])
def test_a_run_names_her_line_and_keeps_the_traceback(cli, buggy, monkeypatch, bug):
    buggy(bug)
    out = cli(*LINE, code=1).out
    assert "(buggy.py, line 9, in step)" in out
    assert "Traceback" not in out
    kept = Path("a/traceback.txt").read_text()
    assert "line 7, in solve" in kept
    assert bug in kept
    monkeypatch.setenv("HYDRA_FULL_ERROR", "1")
    assert kept in cli(*LINE, code=1).out


def test_a_movie_keeps_it_too(cli, buggy):
    buggy(SINGULAR)
    np.save("frames.npy", np.random.default_rng(0).normal(size=(2, 16, 16)))
    flags = "--fwhm 2 --solver buggy -cd . --out a --zoom 1"
    cli("locate", "frames.npy", *flags.split(), code=1)
    assert SINGULAR in Path("a/traceback.txt").read_text()


def test_her_own_refusal_is_bad_input(cli, buggy, monkeypatch, capsys):
    buggy("raise sr.InputError('lower the cut')")
    assert "lower the cut" in cli(*LINE, code=2).err
    monkeypatch.setenv("HYDRA_FULL_ERROR", "1")
    assert main(LINE) == 2
    assert "line 7, in solve" in capsys.readouterr().err


def test_a_forgotten_return(cli, buggy):
    buggy("pass")
    assert "not an sr.Solution" in cli(*LINE, code=1).out


@pytest.mark.parametrize(("statement", "code"), [("import nothing_such", 2), ("1 / 0", 1)])
def test_a_module_that_does_not_load(cli, buggy, statement, code):
    buggy("pass", statement)
    err = cli(*LINE, code=code).err
    assert "buggy.py" in err
    assert "line 10" in err
    assert "dispatch.py" not in err


def test_a_sweep_keeps_each_traceback_once(cli, buggy, monkeypatch):
    @contextmanager
    def executor(jobs, **_):
        def run(task) -> Outcome:
            return jobs[task.job].prepare(Path(), *task.arguments)(task.number)

        yield lambda tasks: ((task, run(task)) for task in tasks)

    monkeypatch.setattr("sr.benchmark.sweep.executor", executor)
    monkeypatch.setattr("sr.provenance.dependencies.code_used", lambda *_, **__: set())
    buggy(SINGULAR)
    done = cli("-m", *LINE, "seed=0,1", "tune=0,1", code=1)
    assert "buggy.py, line 9" in done.err
    assert "tracebacks.txt" in done.out
    kept = Path("a/tracebacks.txt").read_text()
    assert kept.count("seed 0,1\n") == kept.count(SINGULAR) == 2  # untuned, and tuned
