"""`sr.run`, `sr.sweep` and `sr.report`, called as a notebook or a script calls them."""

import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import sr

CELL = '''
from dataclasses import dataclass
import sr

SHIFT = {shift}

@dataclass(frozen=True)
class Mine(sr.Solver):
    """{doc}"""
    place: float = 0.25
    modes: tuple = ("a", "b")

    def solve(self, observation):
        """{doc}"""
        assert isinstance(self.modes, tuple) and self.modes[0] in {{"a", "c", "d"}}
        return sr.Solution(sr.Measure([self.place + SHIFT]))
'''


def notebook_class(shift=0.0, doc="Mine."):
    exec(CELL.format(shift=shift, doc=doc), names := {"__name__": "__main__"})
    return names["Mine"]


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))


def test_a_run_is_its_three_steps_and_leaves_nothing():
    result = sr.run("adaptive", "five_peaks", "solver.penalty=0.05", seed=np.int64(2))
    problem = sr.load_scenario("five_peaks").simulate(2)
    solution = sr.solvers.Adaptive(penalty=0.05)(problem.observation)
    assert result.scores.emd == pytest.approx(sr.evaluate(problem, solution).emd, rel=1e-6)
    np.testing.assert_array_equal(result.problem.truth.positions, problem.truth.positions)
    np.testing.assert_array_equal(result.sources[["x", "y"]], result.solution.estimate.positions)
    assert len(result.plot().axes) >= 3
    assert "5 found, 5 true" in repr(result)
    assert "<table" in result._repr_html_()
    assert (result.folder, list(Path().iterdir())) == (None, [])


def test_objects_take_overrides_and_repeat_from_their_folder(cli):
    scenario = sr.load_scenario("five_peaks", "noise.snr=10")
    sr.run(sr.solvers.Adaptive(penalty=0.05), scenario, "data.noise.snr=30", seed=1, out=Path("a"))
    cli("data=five_peaks", "data.noise.snr=30", "solver.penalty=0.05", "seed=1", "out=b")
    cli("--config", "a/config.yaml", "out=c")
    assert len({Path(name, "estimate.csv").read_bytes() for name in "abc"}) == 1


def test_a_notebooks_class_is_not_repeated_from_its_name(cli):
    result = sr.run(notebook_class()(), "lowpass", "solver.place=0.5", out="a")
    assert result.sources["x"].tolist() == [0.5]
    assert "given in Python" in cli("--config", "a/config.yaml", code=2).err
    cli("--config", "a/config.yaml", "solver=esprit")


def test_an_object_that_its_fields_would_not_rebuild_is_used_as_it_is():
    @dataclass(frozen=True)
    class Halving(sr.Solver):
        place: float

        def __post_init__(self):
            object.__setattr__(self, "place", self.place / 2)

        def solve(self, observation):
            return sr.Solution(sr.Measure([self.place]))

    assert sr.run(Halving(0.5), "lowpass").sources["x"].tolist() == [0.25]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sr.run("dense50", "adaptive"), "unknown solver"),
        (lambda: sr.run(len, "dense50"), "no solver"),
        (lambda: sr.run("adaptive", np.zeros((9, 9))), "no scenario"),
        (lambda: sr.run("adaptive", "dense50", "seed=1,2"), "sr.sweep"),
        (lambda: sr.run(config_dir="nowhere"), "no folder"),
        (lambda: sr.sweep([], "dense50"), "no values"),
        (lambda: sr.sweep("adaptive", "dense50", seeds=[0.5]), "seed must be"),
        (lambda: sr.report(pd.DataFrame({"a": [1]})), "no column"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(sr.InputError, match=message):
        call()


def test_config_dir_sees_an_edited_config():
    Path("own/solver").mkdir(parents=True)
    Path("own/data").mkdir()
    Path("own/data/few.yaml").write_text("defaults: [lowpass, _self_]\ncount: 2\n")
    for count in (1, 2):
        Path("own/solver/told.yaml").write_text(f"_target_: sr.solvers.Esprit\ncount: {count}\n")
        assert sr.load_solver("told", config_dir="own").count == count
        assert len(sr.run("told", "few", config_dir=Path("own")).sources) == count
    assert len(sr.load_scenario("few", config_dir="own").simulate().truth) == 2


def test_a_notebooks_sweep_resumes_until_its_class_changes():
    def sweep(kind, seeds):
        solvers = [kind(), kind(place=0.5), "esprit"]
        return sr.sweep(solvers, "lowpass", "data.cutoff=8", seeds=seeds, out="a", workers=1)

    first = sweep(notebook_class(), 2)
    assert first["solver"].tolist() == ["Mine"] * 4 + ["esprit"] * 2
    alone = sr.run(notebook_class()(place=0.5), "lowpass", "data.cutoff=8", seed=1)
    assert first.query("`solver.place` == 0.5")["emd"].iloc[1] == alone.scores.emd
    assert sweep(notebook_class(doc="Other words."), 2).attrs["runs"] == {"done before": 6}

    changed = sweep(notebook_class(shift=0.125), [1])
    assert changed["solver"].tolist() == ["Mine"] * 2 + ["esprit"] * 2
    assert pd.read_csv("a/superseded.csv")["emd"].tolist() == pytest.approx(first["emd"][:4])
    for superseded, places in ((True, {0.25, 0.5}), (False, {0.375, 0.625})):
        runs = sr.read_estimates("a", superseded=superseded)
        found = {run.estimate.measure.positions[0, 0] for r, run in runs if r["solver"] == "Mine"}
        assert found == places

    back = sweep(notebook_class(), 2)
    assert back.attrs["runs"] == {"done before": 6}
    assert len(pd.read_csv("a/superseded.csv")) == 2


def test_scenarios_as_objects_and_a_report_of_the_table():
    wide = sr.load_scenario("sodium")
    tabulated = replace(wide, kernel=sr.model.Tabulated(np.hanning(15), 0.22))
    table = sr.sweep({"ours": "adaptive", "other": "feasibility"}, [wide, tabulated], workers=1)
    assert table[["solver", "data", "status"]].to_numpy().tolist() == [
        [solver, data, "converged"]
        for solver in ("other", "ours")
        for data in ("scenario", "scenario-2")
    ]
    assert table["emd"][3] == sr.run("adaptive", tabulated).scores.emd
    board = sr.report(table)
    assert sorted(board["emd"]) == sorted(table["emd"])
    assert not list(Path().iterdir())
    sr.report(table, out="page", figures=False)
    assert "scenario-2" in Path("page/report.html").read_text(encoding="utf-8")


def test_a_script_needs_no_guard():
    Path("script.py").write_text(
        CELL.format(shift=0, doc="") + 'print(sr.sweep(Mine, "lowpass")["status"].tolist())'
    )
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, check=True)
    assert done.stdout == "['converged']\n"
