import csv
import io
import re

import pandas as pd
import pytest

import sr
from sr.reporting import slices
from sr.reporting.leaderboard import leaderboard
from sr.reporting.tables import as_csv

FILES = ("report.html", "leaderboard.csv", "leaderboard.tex", "table.tex")


def test_real_runs_reach_all_files_and_the_bytes_repeat(cli, sweep, runs):
    scores = [sr.run("esprit", "lowpass", seed=seed).scores for seed in range(2)]
    tables = [runs("esprit", [0], first_seed=i, **s.values()) for i, s in enumerate(scores)]
    folder = sweep("a", *tables, runs("NA", ["skipped"]))
    assert "3 runs, 0 failed" in cli("report", folder).out
    first = [(folder / name).read_text("utf-8") for name in FILES]
    best, skipped = csv.DictReader(io.StringIO(first[1]))
    assert float(best["emd"]) == pytest.approx((scores[0].emd + scores[1].emd) / 2, rel=1e-5)
    assert (skipped["solver"], skipped["reason"]) == ("NA", "why it skipped")
    assert "why it skipped" in first[0]
    assert "\nesprit & 1 & " in first[2]
    cli("report", folder)
    assert first == [(folder / name).read_text("utf-8") for name in FILES]


def test_a_run_counts_once_and_a_clash_is_named(cli, sweep, runs):
    a = sweep("a", runs("s", [1, 2, "failed"], {"data.count": "10"}))
    b = sweep("b", runs("s", [1, 9, 3, 6], {"data.count": "10.0", "solver.x": ""}, seconds=7))
    first, second = cli("report", a, b).err.splitlines()
    assert f"solver=s data=toy data.count=10 seed=1 differs between {a} and {b}" in first
    assert "seed=2" in second
    assert second.endswith(f"{b} counts")
    assert pd.read_csv(a / "leaderboard.csv")[["runs", "emd"]].to_numpy().tolist() == [[4, 3]]
    assert "seed=1 differs" in (a / "report.html").read_text("utf-8")
    assert not (b / "report.html").exists()


@pytest.mark.parametrize("emds", [["failed"], ["skipped"], ["empty", "empty"], [0, 0], [1e999]])
def test_sweeps_with_little_to_show(cli, sweep, runs, emds):
    keys = [{"data.a": a, "solver.b": 1} for a in (0, 1)]
    cli("report", sweep("a", *(runs("s", emds, key) for key in keys)))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: "", "has no column solver"),
        (lambda text: text.splitlines()[0], "holds no run"),
        (lambda text: text[:-4], "wrong length"),
        (lambda text: text.replace("converged", "fine"), "unknown status 'fine'"),
        (lambda text: text.replace("0.25", "low"), "column emd"),
    ],
)
def test_bad_tables(cli, sweep, runs, spoil, message):
    path = sweep("a", runs("s", [0.25])) / "scores.csv"
    path.write_text(spoil(path.read_text()))
    assert message in cli("report", path.parent, code=2).err


def test_the_command_and_the_function_agree(cli, sweep, runs):
    folder = sweep("a", runs("s", [seed**1.5 for seed in range(12)]))
    cli("report", folder)
    board = leaderboard(pd.read_csv(folder / "scores.csv"))
    assert (folder / "leaderboard.csv").read_text() == as_csv(board)


def test_a_folder_that_is_no_sweep(cli):
    assert "there is no" in cli("report", "nowhere", code=2).err


def test_a_grid_needs_two_keys_swept_together(runs):
    apart = [runs("s", [1], {key: value}) for key in ("data.a", "data.b") for value in (1, 2)]
    board = leaderboard(pd.concat(apart))
    assert [dials for dials, _ in slices.swept(board, 1)] == [("data.a",), ("data.b",)]
    assert not list(slices.swept(board, 2))


@pytest.mark.parametrize(
    ("flags", "order"),
    [
        ([], "abc"),
        (["--rank-by", "hers"], "bca"),
        (["--rank-by", "hers", "--higher-is-better"], "acb"),
        (["--rank-by", "jaccard"], "cab"),
        (["--rank-by", "seconds"], "cba"),
        (["--rank-by", "success_rate", "--success", "hers<=1"], "bac"),
    ],
)
def test_any_column_ranks(cli, sweep, runs, flags, order):
    cells = zip("abc", (1, 2, 3), (9, 1, 5), (0.5, 0.2, 0.9), strict=True)
    tables = (runs(n, [e], jaccard=j, seconds=1 / e).assign(hers=h) for n, e, h, j in cells)
    cli("report", sweep("a", *tables), *flags)
    assert "".join(pd.read_csv("a/leaderboard.csv")["solver"]) == order


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--rank-by", "jacard"], "jaccard"),
        (["--rank-by", "remark"], "holds 'fine'"),
        (["--rank-by", "runs"], "rename yours"),
        (["--higher-is-better"], "a lower emd is better"),
        (["--success", "rmse"], "no rule"),
        (["--label", "t=Ours"], "'t'"),
    ],
)
def test_bad_flags(cli, sweep, runs, flags, message):
    folder = sweep("a", runs("s", [1]).assign(remark="fine", runs=3))
    assert message in cli("report", folder, *flags, code=2).err


def test_names_stay_text_in_spreadsheets_and_latex(hostile_runs, runs):
    table = pd.concat([hostile_runs, runs("@a", [1], {"data.size": -2})])
    board = leaderboard(table.assign(**{"=own": 1.0}))
    cells = {cell for row in csv.reader(io.StringIO(as_csv(board))) for cell in row}
    assert {"'=1+2", "'=own", "'@a", "-2"} <= cells
    assert not [cell for cell in cells if cell.startswith(("=", "@", "+"))]
    latex = sr.Paper(table).table()
    assert r"\textbackslash{}input\{x\} 50\% a\_b \& \$" in latex
    assert not re.search(r"\\input|\\nosuch|\\bad|\x01", latex)
