import csv
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil

RUN = Path(__file__).parents[2] / "run.py"
TINY = "solver=esprit data=lowpass data.cutoff=4"


def sweep(line, runs, out):
    """The wall time, the peak MB of all its processes together, and the rows of a sweep."""
    command = [sys.executable, RUN, "-m", *line.split(), f"seed=range({runs})", f"out={out}"]
    start, peak = time.perf_counter(), 0
    driver = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while driver.poll() is None:
        with suppress(psutil.NoSuchProcess):
            family = [driver, *driver.children(recursive=True)]
            peak = max(peak, sum(process.memory_info().rss for process in family))
        time.sleep(0.2)
    seconds = time.perf_counter() - start
    with (out / "scores.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert [int(row["seed"]) for row in rows] == list(range(runs))
    assert all(row["emd"] for row in rows)
    return seconds, peak / 1e6, rows


def report(benchmark, capsys, **figures):
    benchmark.extra_info.update(figures)
    with capsys.disabled():
        print("\n" + ", ".join(f"{name} {value:.4g}" for name, value in figures.items()))


def test_overhead_and_memory(benchmark, capsys, tmp_path):
    """All but the solve is overhead: starting up, simulating, scoring, Dask and the disk."""
    line = f"{TINY} workers=1"
    seconds, small, rows = benchmark.pedantic(sweep, (line, 2000, tmp_path / "a"), rounds=1)
    overhead = (seconds - sum(float(row["seconds"]) for row in rows)) / len(rows)
    large = sweep(line, 20_000, tmp_path / "b")[1]
    report(benchmark, capsys, overhead_ms=1e3 * overhead, mb_2000=small, mb_20000=large)


def test_two_workers_against_one(benchmark, capsys, tmp_path):
    line = "solver=adaptive data=dense50 workers="
    two, _, ours = benchmark.pedantic(sweep, (line + "2", 100, tmp_path / "a"), rounds=1)
    one, _, theirs = sweep(line + "1", 100, tmp_path / "b")
    assert [row["emd"] for row in ours] == [row["emd"] for row in theirs]
    report(benchmark, capsys, one_worker_s=one, two_workers_s=two, speedup=one / two)
