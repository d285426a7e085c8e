"""Scores of the user's own: functions that a sweep computes, and columns that she adds."""

import re
import shlex
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
import pytest

import sr

SMALL = "lowpass", "data.cutoff=8"


@dataclass(frozen=True)
class Many(sr.Solver):
    count: int = 1
    _ranges_ = {"count": {"choices": [1, 3]}}  # noqa: RUF012

    def solve(self, observation):
        sr.record_iterate(sr.Measure([0.1] * 7))
        return sr.Solution(sr.Measure([0.5] * self.count))


@sr.own_score(higher_is_better=True, label="Sources listed")
def listed(truth, found):
    return len(found)


@pytest.fixture(scope="module")
def swept(tmp_path_factory):
    """The one sweep of this file, since each starts a worker."""
    solvers = {"tuned": Many(), "two": Many(2)}
    tuning = {"tune": 2, "tune_by": listed, "tune_seeds": 1}
    folder = tmp_path_factory.mktemp("sweep")
    return sr.sweep(solvers, *SMALL, out=folder, workers=1, trace=True, **tuning)


@pytest.fixture
def done(cli, swept):
    shutil.copytree(swept.attrs["folder"], "board")


def test_a_function_tunes_ranks_and_scores_iterates(cli, swept, done):
    assert swept["listed"].tolist() == [3, 2]
    assert pd.read_csv("board/trace.csv")["listed"].tolist() == [7, 3, 7, 2]
    for sweep in ("board", swept):
        board = sr.report(sweep, rank_by="listed", figures=False)
        assert board[["solver", "rank"]].to_numpy().tolist() == [["tuned", 1], ["two", 2]]
    assert "Mean sources listed" in Path("board/table.tex").read_text()
    cli("rescore", "board")
    cli("merge", "board", "--out", "copy")
    assert pd.read_csv("copy/scores.csv")["listed"].tolist() == [3, 2]


def test_runs_that_lack_a_score_are_pointed_out(cli, done):
    cli("export", "data=lowpass", "data.cutoff=8", "seed=0", "--out", "problems")
    shutil.copy("problems/seed-0/truth.csv", "problems/seed-0/estimate.csv")
    warning = cli("import", "problems", "--name", "late", "--out", "board").err
    assert "1 of the runs lack your score listed" in warning
    assert "have no listed" in cli("report", "board", "--rank-by", "listed", "--no-figures").err


def test_the_manuals_score_is_added_later_and_renewed(cli, done, capsys, monkeypatch):
    page = (Path(__file__).parents[2] / "docs/own-score.md").read_text("utf-8")
    Path("my_scores.py").write_text(re.search("```python\n(.*?)```", page, re.S)[1])
    monkeypatch.setattr("sys.path", list(sys.path))
    cli(*shlex.split(re.search("^sr (rescore .*)", page, re.M)[1]))
    truth = sr.load_scenario("lowpass", cutoff=8).simulate(0).truth
    farthest = abs(truth.positions - 0.5).max()
    assert pd.read_csv("board/scores.csv")["worst_miss"].tolist() == pytest.approx([farthest] * 2)

    def worst_miss(truth, found, tolerance):
        return tolerance

    assert sr.rescore("board", worst_miss)["worst_miss"].tolist() == pytest.approx([0.1 / 8] * 2)

    def worst_miss(truth, found):
        return 1 / 0

    assert sr.rescore("board", worst_miss)["worst_miss"].isna().all()
    assert capsys.readouterr().err.count("ZeroDivisionError") == 1
    assert "no module" in cli("rescore", "board", "--scores", "miss", code=2).err
    assert "--config-dir" in cli("rescore", "board", "--scores", "no.miss", code=2).err


def test_a_solver_needs_no_yaml_file(cli, monkeypatch):
    page = (Path(__file__).parents[2] / "docs/own-solver.md").read_text("utf-8")
    Path("lone_file.py").write_text(re.search("```python\n(.*?)```", page, re.S)[1])
    monkeypatch.setattr("sys.path", list(sys.path))
    rest = "data=line_pairs", "data.cutoff=20", "data.count=2", "data.noise.snr=80"
    result = sr.run("lone_file.MyEsprit", None, *rest, "solver.cut=0.01", config_dir=".")
    assert (result.record["solver"], result.scores.jaccard) == ("MyEsprit", 1)
    assert "lone_file.CLASS" in cli("--config-dir", ".", "solver=lone_file", code=2).err


def test_an_added_column_outlasts_rewriting_but_not_its_run(cli, done):
    table = pd.read_csv("board/scores.csv").assign(**{"err/bound": [5, 6], "remark": "fine"})
    table.loc[1, "seconds"] *= 2  # as if that run had been solved anew since
    table[::-1].to_csv("board/scores.csv")
    cli("rescore", "board")
    cli("merge", "board", "--out", "copy")
    kept = pd.read_csv("copy/scores.csv")[["err/bound", "remark"]]
    assert kept.astype(object).fillna(0).to_numpy().tolist() == [[5, "fine"], [0, 0]]
