import csv

from tests.benchmarks.processes import cost_of

TINY = "solver=esprit data=lowpass data.cutoff=4"


def sweep(line, runs, out):
    cost = cost_of("-m", *line.split(), f"seed=range({runs})", f"out={out}")
    with (out / "scores.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert [int(row["seed"]) for row in rows] == list(range(runs))
    assert all(row["emd"] for row in rows)
    return cost, rows


def test_overhead_and_memory(benchmark, record, tmp_path):
    """All but the solve is overhead: starting up, simulating, scoring, Dask and the disk."""
    line = f"{TINY} workers=1"
    small, rows = benchmark.pedantic(sweep, (line, 2000, tmp_path / "a"), rounds=1)
    overhead = (small.seconds - sum(float(row["seconds"]) for row in rows)) / len(rows)
    large = sweep(line, 20_000, tmp_path / "b")[0]
    record(
        "commands",
        measure="A sweep's overhead for each of 2,000 tiny runs, with simulation and scoring",
        result="{} ms",
        values=[1e3 * overhead],
    )
    record(
        "commands",
        measure="A sweep's memory, for 2,000 and 20,000 runs",
        result="{} and {} MB",
        values=[small.megabytes, large.megabytes],
    )


def test_two_workers_against_one(benchmark, record, tmp_path):
    line = "solver=adaptive data=dense50 workers="
    two, ours = benchmark.pedantic(sweep, (line + "2", 100, tmp_path / "a"), rounds=1)
    one, theirs = sweep(line + "1", 100, tmp_path / "b")
    assert [row["emd"] for row in ours] == [row["emd"] for row in theirs]
    record(
        "commands",
        measure="Two workers against one, on 100 runs of `adaptive` on `dense50`",
        result="{} times faster",
        values=[one.seconds / two.seconds],
    )
