"""`tune=N`. Most tasks run in this process, since a cluster takes seconds to start."""

import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sr
from sr.benchmark.stored import merge
from sr.benchmark.tuning.search import absolute, propose
from sr.config.catalogue import Catalogue
from sr.config.compose import compose
from sr.config.objects import as_choice
from sr.config.ranges import Choices, Interval
from sr.config.solver_ranges import ranges_of
from sr.execution.tasks import Outcome

OPERATOR = sr.Operator(sr.Domain.cube(1), sr.model.Gaussian(0.05), sr.model.Pixels(16))
SOURCE = 0.6
TRAINING = set(range(10**9, 10**9 + 5))
CELL = """
from dataclasses import dataclass
import sr

@dataclass(frozen=True)
class Mine(sr.Solver):
    place: float = 0.25
    {ranges}

    def solve(self, observation):
        return sr.Solution(sr.Measure([self.place]))
"""
RANGE = '_ranges_ = {"place": {"low": 0.0, "high": 1.0}}'


@dataclass(frozen=True)
class Marked:
    """One source, in data that spell out their seed."""

    frames: int | None = None
    tolerance = 0.1

    def simulate(self, seed):
        observation = sr.Observation(np.full(16, float(seed)), OPERATOR)
        return sr.Problem(observation, sr.Measure([SOURCE]), tolerance=self.tolerance)


@dataclass(frozen=True)
class Guess(sr.Solver):
    """Its EMD is the distance from `place` to the source."""

    place: float = 0.25
    mass: float = 1.0
    fails_above: float = 1.0
    _ranges_: ClassVar = {"place": {"low": 0.0, "high": 1.0}, "mass": {"choices": [1.0, 2.0]}}

    def solve(self, observation):
        SOLVES.append((int(observation.data[0]), self))
        if self.place > self.fails_above:
            raise ValueError("too far")
        return sr.Solution(sr.Measure([self.place], [self.mass]))


SOLVES = []  # the seed and the solver of each


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    SOLVES.clear()


@pytest.fixture
def here(monkeypatch):
    """Tasks run in this process. Ctrl-C comes once there have been `limit["solves"]` solves."""
    limit = {"solves": np.inf}

    @contextmanager
    def executor(jobs, **_):
        def execute(tasks):
            for task in tasks:
                if len(SOLVES) >= limit["solves"]:
                    raise KeyboardInterrupt
                try:
                    outcome = jobs[task.job].prepare(Path(), *task.arguments)(task.number)
                except Exception as error:
                    outcome = Outcome.failure(error)
                yield task, outcome

        yield execute

    monkeypatch.setattr("sr.benchmark.sweep.executor", executor)
    # Tracing the imports of this file would take most of the tests' time.
    monkeypatch.setattr("sr.provenance.dependencies.code_used", lambda *_, **__: set())
    return limit


def notebook_class(ranges=RANGE):
    exec(CELL.format(ranges=ranges), names := {"__name__": "__main__"})
    return names["Mine"]


def trials(folder):
    return pd.read_csv(f"{folder}/tuning.csv").drop(columns="seconds")


def test_no_scored_seed_reaches_the_tuner(here):
    table = sr.sweep(Guess(), Marked(), tune=12, seeds=[0, 1, min(TRAINING)], out="a")
    tuning, scoring = SOLVES[:60], SOLVES[60:]
    assert {seed for seed, _ in tuning} == TRAINING
    assert [seed for seed, _ in scoring] == table["seed"].tolist() == [0, 1]
    assert {solver for _, solver in tuning[:5]} == {Guess()}
    assert len({solver for _, solver in tuning}) == 12

    best = min((solver for _, solver in tuning), key=lambda solver: abs(solver.place - SOURCE))
    assert {solver for _, solver in scoring} == {best}
    assert table["emd"].tolist() == pytest.approx([abs(best.place - SOURCE)] * 2)
    tried = trials("a")
    assert tried["score"].tolist() == pytest.approx([abs(s.place - SOURCE) for _, s in tuning[::5]])
    assert tried.query("chosen == 1")["options"].tolist() == [table["tuned"][0]]
    assert f"solver.place={best.place}" in table["tuned"][0]


def test_the_last_frames_train_and_no_later_command_scores_them(here, capsys):
    sr.sweep(Guess(), Marked(frames=8), tune=2, tune_seeds=3, seeds=2, out="a")
    assert {seed for seed, _ in SOLVES[:6]} == {5, 6, 7}
    table = sr.sweep(Guess(), Marked(frames=8), "tune=0,2", "tune_seeds=3", seeds=8, out="a")
    assert table["seed"].tolist() == [*range(5)] * 2
    assert "keeps the seeds 5 to 7 for tuning" in capsys.readouterr().err
    with pytest.raises(sr.InputError, match="never scored; name other seeds"):
        sr.sweep(Guess(place=0.1), Marked(frames=8), seeds=[6], out="a")


def test_it_resumes_and_extends_without_tuning_again(here):
    whole = sr.sweep(Guess(), Marked(), tune=9, tune_seeds=2, out="whole")
    SOLVES.clear()
    here["solves"] = 15  # within the eighth trial, the second that TPE proposes
    with pytest.raises(KeyboardInterrupt):
        sr.sweep(Guess(), Marked(), tune=9, tune_seeds=2, out="a")
    here["solves"] = np.inf
    sr.sweep(Guess(), Marked(), tune=9, tune_seeds=2, out="a")
    assert len(SOLVES) == 15 + 2 * 2 + 1
    pd.testing.assert_frame_equal(trials("a"), trials("whole"))

    SOLVES.clear()
    solvers = [Guess(), notebook_class()()]
    table = sr.sweep(solvers, Marked(), tune=9, tune_seeds=2, seeds=3, out="a")
    assert [seed for seed, _ in SOLVES] == [1, 2]
    assert set(table.query("solver == 'Guess'")["tuned"]) == set(whole["tuned"])


def test_merged_sweeps_keep_the_choice_unless_they_disagree(here, monkeypatch):
    for seed in (0, 1):
        sr.sweep(Guess(), Marked(), tune=3, tune_seeds=1, seeds=[seed], out=f"s{seed}")
    merge([Path("s0"), Path("s1")], Path("both"))
    pd.testing.assert_frame_equal(trials("both"), trials("s0"))
    SOLVES.clear()
    sr.sweep(Guess(), Marked(), tune=3, tune_seeds=1, seeds=3, out="both")
    assert [seed for seed, _ in SOLVES] == [2]

    monkeypatch.setattr("sr.benchmark.tuning.search.propose", lambda *_: {"place": SOURCE})
    sr.sweep(Guess(), Marked(), tune=3, tune_seeds=1, seeds=[5], out="other")
    with pytest.raises(sr.InputError, match="chose other options"):
        merge([Path("s0"), Path("other")], Path("refused"))


def test_an_option_that_is_set_is_not_tuned_over(here):
    sr.sweep(Guess(), Marked(), "solver.place=0.25", tune=9, tune_seeds=1, out="a")
    assert trials("a")["options"].tolist() == ["defaults", "solver.mass=2.0"]  # all that there are
    SOLVES.clear()
    sr.sweep(Guess(mass=3.0), Marked(), tune=4, tune_seeds=1)
    assert {solver.mass for _, solver in SOLVES} == {3.0}
    assert "tune" not in sr.sweep(Guess(0.3, 3.0), Marked(), tune=4)


def test_a_score_that_is_better_when_higher(here):
    table = sr.sweep(Guess(), Marked(), tune=12, tune_by="jaccard", tune_seeds=1, out="a")
    assert trials("a")["score"][0] == 0
    assert (table["jaccard"][0], table["tune_by"][0]) == (1, "jaccard")


def test_a_failed_trial_is_never_chosen_and_failed_tuning_is_tried_again(here):
    table = sr.sweep(Guess(fails_above=0.4), Marked(), tune=8, tune_seeds=1, out="a")
    assert trials("a").query("lost == 1")["reason"].str.contains("too far").tolist()[0]
    assert table["status"].tolist() == ["converged"]
    for _ in range(2):
        SOLVES.clear()
        table = sr.sweep(Guess(fails_above=-1.0), Marked(), tune=2, tune_seeds=1, out="b")
        assert [seed for seed, _ in SOLVES] == [min(TRAINING)] * 2
        assert table["reason"][0].startswith("each trial of its tuning failed: ValueError: too far")


def test_ranges_are_no_part_of_an_untuned_run_and_new_ones_supersede_a_tuned_one(here):
    sr.sweep(notebook_class(ranges="")(), Marked(), out="a")
    table = sr.sweep(notebook_class()(), Marked(), "tune=0,2", out="a")
    assert table.attrs["runs"] == {"converged": 1, "done before": 1}
    sr.sweep(notebook_class(RANGE.replace("1.0", "0.9"))(), Marked(), tune=2, out="a")
    assert pd.read_csv("a/superseded.csv")["tuned"].tolist() == [table["tuned"][1]]


def test_a_yaml_solver_on_real_workers_beside_its_untuned_rows(cli):
    Path("solver").mkdir()
    Path("tuned_mine.py").write_text(CELL.format(ranges=""))
    Path("solver/mine.yaml").write_text(
        "_target_: tuned_mine.Mine\n_ranges_:\n  place: {low: 0, high: 1}\n"
    )
    line = "-m --config-dir . solver=mine,esprit data=dense50 data.ndim=1 data.count=1 seed=0,1"
    said = cli(*line.split(), "tune=0,4", "workers=1", "out=a")
    assert "esprit runs untuned" in said.err
    chosen = trials("a").query("chosen == 1")["options"].item()
    board = sr.report("a", figures=False).query("solver == 'mine'").set_index("tune")
    assert board["tuned"].to_dict() == {"": "", "4": chosen}
    assert f"mine tune=4, chosen on training seeds: {chosen}" in Path("a/report.html").read_text()

    # What was chosen can be typed in again.
    settings = "data.ndim=1", "data.count=1", *chosen.split()
    emds = [sr.run("mine", "dense50", *settings, seed=s, config_dir=".").scores.emd for s in (0, 1)]
    assert board["emd"]["4"] == pytest.approx(np.mean(emds))
    Path("tuned_mine.py").write_text(CELL.format(ranges=RANGE))
    assert "6 done before" in cli(*line.split(), "tune=0,4", "out=a").out
    sys.modules.pop("tuned_mine")


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("tune=3", "option of sweeps"),
        ("-m tune=-1", "tune must be a whole number"),
        ("-m tune=3 tune_by=jacard", "did you mean jaccard"),
        ("-m tune_by=emd", "add tune=20"),
        ("-m tune=3 data=m2", "only one frame; drop tune"),
        ("-m tune=3 data=five_peaks data/noise=none", "do not change with the seed"),
        ("-m tune=3 data=file data.path=a.npy data.fwhm=3", "the very data that would be scored"),
    ],
)
def test_what_cannot_be_tuned_is_refused(cli, line, complaint):
    np.save("a.npy", np.random.default_rng(0).poisson(100, (16, 16)))
    assert complaint in cli(*line.split(), "out=a", code=2).err
    assert not Path("a").exists()


def test_a_built_in_solver_has_its_ranges_under_any_name():
    catalogue = Catalogue()
    named = ranges_of(compose({"solver": "l1"}, catalogue)["solver"], catalogue)
    mine = compose({"solver": as_choice(sr.solvers.L1(threshold=0.2), "mine")}, catalogue)
    assert named[0]
    assert ranges_of(mine["solver"], catalogue) == (named[0], {"threshold"})


def test_relative_ranges_multiply_the_default_or_what_the_solver_found():
    ranges = dict.fromkeys("abc", Interval(0.5, 2, relative=True))
    scaled = absolute(ranges, {"a": 4.0, "b": None, "c": None}, {"a": 1.0, "b": 10.0, "c": 0.0})
    assert scaled == {"a": Interval(2, 8), "b": Interval(5, 20)}


@settings(max_examples=5)
@given(st.floats(1e-9, 1e9), st.floats(1.001, 1e3), st.booleans())
def test_proposals_are_new_and_within_their_ranges(low, ratio, log):
    ranges = {
        "x": Interval(low, low * ratio, log),
        "n": Interval(1, 9, log, whole=True),
        "mode": Choices(("a", None)),
    }
    tried = [{}]
    for _ in range(8):
        options = propose(ranges, {"x": None, "n": 3, "mode": "b"}, tried, range(len(tried)))
        assert options not in tried
        assert low <= options.get("x", low) <= low * ratio
        assert options.get("n", 3) in range(1, 10)
        tried.append(options)
