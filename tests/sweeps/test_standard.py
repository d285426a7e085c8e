"""The standard benchmark's machinery, on a miniature: a quick rival, a late one and a newcomer."""

import json
import sys
from contextlib import contextmanager
from pathlib import Path

import pandas as pd
import pytest

import sr
from experiments.benchmark import standard
from experiments.benchmark.tracks import TRACK_OF, summary
from sr.benchmark.standard.runs import TOO_SLOW
from sr.benchmark.standard.stored import STORED, stored_rows
from sr.benchmark.standard.tracks import TRACKS, Protocol, scenarios_of, standard_protocol
from sr.config.catalogue import Catalogue
from sr.config.request import Request
from sr.execution.tasks import LATE, Outcome
from sr.runs.machine import machine

MINIATURE = Protocol(seeds=[0, 1], tune=2, tune_seeds=1, time_limit=4)


@pytest.fixture
def solves(cli, monkeypatch, tmp_path):
    """The solver and the time limit of each task, all of which run in this process."""
    done = []

    @contextmanager
    def executor(jobs, resources, **_):
        def run(task):
            job = jobs[task.job]
            done.append((name := job.config["solver"]["name"], resources.time_limit))
            if name == "esprit":
                return Outcome.failure(f"{LATE} of {resources.time_limit:g} s")
            return job.prepare(Path(), *task.arguments)(task.number)

        yield lambda tasks: ((task, run(task)) for task in tasks)

    monkeypatch.setattr("sr.benchmark.sweep.executor", executor)
    monkeypatch.setattr("sr.provenance.dependencies.code_used", lambda *_, **__: set())
    monkeypatch.setattr("sr.reporting.report._write", lambda *_, **__: [])  # charts take seconds
    monkeypatch.setattr("sys.path", list(sys.path))
    monkeypatch.setattr(Catalogue, "choices", lambda *_: ["music", "esprit"])
    monkeypatch.setattr(standard, "WORK", tmp_path / "work")
    for module in ("experiments.benchmark.standard", "sr.benchmark.standard.newcomer"):
        monkeypatch.setattr(f"{module}.STORED", tmp_path / "stored")
        monkeypatch.setattr(f"{module}.standard_protocol", lambda: MINIATURE)
    return done


def test_rebuild_resume_and_enter(cli, solves):
    standard.rebuild("line_pairs")
    # Each has a pilot run. Only `music` goes on, to two trials and two seeds.
    assert solves == [("music", 2), ("esprit", 2), *[("music", 4)] * 4]
    solves.clear()
    standard.rebuild("line_pairs")
    assert solves == [("esprit", 2)]

    solves.clear()
    Path("solver").mkdir()
    Path("solver/mine.yaml").write_text("_target_: sr.solvers.Pencil")
    line = ["benchmark", "solver=mine", "data=line_pairs", "--config-dir", ".", "--out", "a"]
    assert "version 1" in cli(*line).out
    assert solves == [("mine", 2), *[("mine", 4)] * 4]
    board = sr.report(pd.read_csv("a/scores.csv"))
    rows = board.set_index("solver")
    assert rows["runs"].to_dict() == {"esprit": 2, "mine": 2, "music": 2}
    assert rows.loc["esprit", "reason"].startswith(TOO_SLOW)
    cells = summary(board, {"line_pairs": "realistic"}).iloc[0]
    assert cells["First"].startswith(rows["emd"].drop("esprit").idxmin())
    assert cells["Too slow"] == "esprit"

    assert json.loads(Path("a/about.json").read_text())["machines"] == [machine()]

    about = json.loads((path := Path("stored/line_pairs/about.json")).read_text())
    for change, cause in (({"version": 0}, "version"), ({"fingerprint": [[1, 2]] * 2}, "data")):
        path.write_text(json.dumps(about | change))
        assert f"other {cause}" in cli(*line, code=2).err


def test_public_results_stay_where_their_data_cannot_be_had(solves, monkeypatch, capsys):
    def offline(files):
        raise sr.InputError("no network")

    monkeypatch.setattr("sr.public.scenario.fetch", offline)
    with pytest.raises(SystemExit, match="no network"):
        standard.rebuild("m2")
    Path("stored/m2").mkdir(parents=True)
    Path("stored/m2/about.json").write_text("kept")
    standard.rebuild("m2")
    assert "keeps its stored results" in capsys.readouterr().err
    assert (Path("stored/m2/about.json").read_text(), solves) == ("kept", [])


@pytest.mark.parametrize(
    ("line", "message"),
    [("solver=lp seed=3", "fixed"), ("", "solver=NAME"), ("solver=lp --track reel", "realistic")],
)
def test_refusals(cli, line, message):
    assert message in cli("benchmark", *line.split(), code=2).err


def test_the_tracks_hold_every_scenario_once():
    names = [name for track in TRACKS for name in scenarios_of(track)]
    assert sorted(names) == sorted(Catalogue().choices("data"))
    assert scenarios_of("public") == Catalogue().public()


def test_a_track_is_also_an_experiment():
    values = Request(["+experiment=realistic"], Catalogue()).values({}, is_sweep=True)
    assert values["data"] == scenarios_of("realistic")
    assert values["seed"] == standard_protocol().seeds


def test_what_is_stored_is_of_todays_problems():
    simulated = [name for name, track in TRACK_OF.items() if track != "public"]
    if not [
        name for name in simulated if stored_rows(name, standard_protocol(), STORED) is not None
    ]:
        pytest.skip("no results are stored")
