import json
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import sr
from sr.io.answers import read_answer
from sr.model import GaussianNoise

KEYS = ("data=lowpass", "data.cutoff=12", "data/noise=snr")


@pytest.fixture
def answered(cli):
    """Export some seeds, and answer each with its truth."""

    def export(folder="e", seeds="0,1", keys=KEYS):
        cli("export", *keys, f"seed={seeds}", "--out", folder)
        for truth in Path(folder).glob("seed-*/truth.csv"):
            shutil.copy(truth, truth.with_name("estimate.csv"))

    return export


def shift(seed, length, folder="e"):
    path = Path(folder, f"seed-{seed}/estimate.csv")
    table = pd.read_csv(path)
    table.assign(x=table["x"] + length).to_csv(path, index=False)


def take(cli, folder="e", out="s", name="mine", code=0):
    return cli("import", folder, "--name", name, "--out", out, code=code)


def test_answers_are_scored_and_faults_are_named(cli, answered):
    answered(seeds="range(5)")
    shift(1, 0.001)
    Path("e/seed-1/seconds.txt").write_text("2.5\n")
    Path("e/seed-2/estimate.csv").write_text("x,amplitude\n0.5,much\n")
    shutil.move("e/seed-3", "e/seed-30")
    Path("e/seed-4/estimate.csv").write_text("x,amplitude\n")
    said = take(cli, code=1)
    assert "3 scored, 2 failed" in said.out
    assert all(words in said.err for words in ("seed-2: estimate.csv", "seed-3: there", "seed-30"))
    rows = pd.read_csv("s/scores.csv")
    assert (rows["status"] == "failed").tolist() == [False, False, True, True, False]
    assert rows["rmse"][:2].tolist() == pytest.approx([0, 0.001], abs=1e-12)
    assert rows["n_found"][4] == 0
    assert rows["seconds"].dropna().to_dict() == {1: 2.5}
    assert rows["timing"][:3].tolist() == ["not measured", "self-reported", "not measured"]


def test_an_entrant_stands_beside_solvers_through_extending_rescoring_and_merging(cli, answered):
    answered()
    answered("later", seeds="2")
    Path("e/seed-0/seconds.txt").write_text("7")
    take(cli)
    take(cli, "later", out="other")
    cli("-m", "solver=esprit", *KEYS, "seed=range(3)", "workers=1", "out=s")
    take(cli, "later", name="untimed")
    Path("e/seed-0/seconds.txt").unlink()
    take(cli, "e", name="untimed")
    cli("rescore", "s")
    cli("merge", "s", "other", "--out", "both")
    assert not Path("both/superseded.csv").exists()
    board = sr.report("both", figures=False).set_index("solver")
    assert board["rank"].to_dict() == {"mine": 1, "untimed": 1, "esprit": 3}
    assert board["seeds"].tolist() == [3, 3, 3]
    assert board["timing"].tolist() == ["self-reported", "not measured", ""]
    for name in ("report.html", "leaderboard.tex"):
        text = Path("both", name).read_text(encoding="utf-8")
        assert "self-reported" in text
        assert "not measured" in text


def test_changed_answers_supersede_the_old_and_do_not_merge_with_them(cli, answered):
    answered()
    take(cli, out="old")
    take(cli)
    take(cli)
    assert not Path("s/superseded.csv").exists()
    shift(1, 0.002)
    assert "1 of its answers have changed" in take(cli).err
    assert pd.read_csv("s/scores.csv")["rmse"].tolist() == pytest.approx([0, 0.002], abs=1e-12)
    old = pd.read_csv("s/superseded.csv")
    assert (old["seed"].item(), old["rmse"].item()) == (1, pytest.approx(0, abs=1e-12))
    assert "different answers to seed 1" in cli("merge", "s", "old", "--out", "both", code=2).err


def test_a_scenario_that_has_changed_is_noticed(cli, answered, monkeypatch):
    answered()
    for data in Path("e").glob("*/data.npy"):  # an entrant may send back its answers alone
        data.unlink()
    take(cli, out="before")
    draw = GaussianNoise.draw
    monkeypatch.setattr(GaussianNoise, "draw", lambda *arguments: draw(*arguments) + 1e-6)
    assert "no longer gives" in take(cli, code=2).err
    assert "no longer gives" in cli("export", *KEYS, "--out", "e", code=2).err
    assert not Path("s").exists()


def test_a_folder_of_another_seed_is_noticed(cli, answered):
    answered()
    shutil.copytree("e/seed-0", "e/seed-1", dirs_exist_ok=True)
    assert "another export or seed" in take(cli, code=2).err


def test_an_import_pushes_out_nothing_by_a_clash_of_names(cli, answered):
    answered()
    assert "name of a solver" in take(cli, name="oracle", code=2).err
    assert "sr export" in take(cli, "e/seed-0", code=2).err
    take(cli)
    manifest = json.loads(Path("e/export.json").read_text())
    manifest["data"]["tolerance"] *= 2
    Path("e/export.json").write_text(json.dumps(manifest))
    assert "another config" in take(cli, name="second", code=2).err


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("estimate.csv", "", "no header"),
        ("estimate.csv", "0.1,0.2,3\n", "no header"),
        ("estimate.csv", "x,amplitude\n0.1,3\n", "give x and y"),
        ("estimate.csv", "x,y\n0.1,0.2\n", "no column amplitude"),
        ("estimate.csv", "x,y,amplitude\n0.1,NaN,3\n", "line 2"),
        ("estimate.csv", "x [px],y [px],amplitude\n1,2,3\n", "is in px"),
        ("estimate.csv", "x,y,amplitude,frame\n0,0,1,1\n0,0,1,2\n", "several frames"),
        ("sources.csv", "x,y\n", "sources.csv has no column"),
        ("seconds.txt", "-1", "one number"),
    ],
)
def test_a_malformed_answer_fails(tmp_path, name, text, reason):
    (tmp_path / "estimate.csv").write_text("x,y,amplitude\n0.1,0.2,3\n")
    (tmp_path / name).write_text(text)
    solution = read_answer(tmp_path, sr.Domain.cube(2))
    assert solution.status == "failed"
    assert reason in solution.reason


def test_peaks_and_a_warning_about_pixels(tmp_path):
    (tmp_path / "estimate.csv").write_text("x,amplitude\n17,1\n18,1\n")
    (tmp_path / "sources.csv").write_text("x,amplitude\n17.5,2\n")
    solution = read_answer(tmp_path, sr.Domain.cube(1))
    assert np.array_equal(solution.peaks.positions, [[17.5]])
    assert (solution.status, "pixels" in solution.reason) == ("converged", True)
