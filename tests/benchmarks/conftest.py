"""Benchmarks measure and report; they assert only that the results being timed are right."""

import statistics
import time
import tracemalloc

import pytest
from threadpoolctl import threadpool_limits

from tests.benchmarks import page

_ROWS = {"peers": [], "growth": [], "commands": []}
_REPEATED_UNDER = 3.0  # seconds


def pytest_addoption(parser):
    parser.addoption("--write", action="store_true", help="rewrite the tables in the docs")


@pytest.fixture(autouse=True)
def _one_thread():
    with threadpool_limits(1):
        yield


def _timed(function):
    """Its result and its time: the median of five calls, or of one if it is slow."""
    times = []
    while len(times) < 5 and min(times, default=0) < _REPEATED_UNDER:
        start = time.perf_counter()
        result = function()
        times.append(time.perf_counter() - start)
    return result, statistics.median(times)


def _megabytes(function):
    tracemalloc.start()
    function()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


@pytest.fixture
def record(benchmark):
    def add(table, **row):
        benchmark.extra_info.update(row)
        _ROWS[table].append(row)

    return add


@pytest.fixture
def measure(benchmark):
    """A function's result, median seconds and peak MB."""

    def run(function, rounds):
        if rounds > 1:
            function()
        megabytes = _megabytes(function)
        return benchmark.pedantic(function, rounds=rounds), benchmark.stats.stats.median, megabytes

    return run


@pytest.fixture
def race(measure, record):
    """Time ours and its peer in this one run. `quality` names a figure and gets it of a result."""

    def run(ours, peer, *, quality, rounds=5, **labels):
        result, seconds, megabytes = measure(ours, rounds)
        theirs, their_seconds = _timed(peer)
        name, figure = quality
        figures = figure(result), None if theirs is None else figure(theirs)
        ratio = their_seconds / seconds
        row = {"seconds": seconds, "megabytes": megabytes, "ratio": ratio}
        record("peers", **labels, **row, quality=(name, *figures))
        return figures

    return run


@pytest.fixture
def growth(measure, record):
    """Time a problem and one of ten times its size. Returns both results."""

    def run(small, large, **labels):
        first, before = _timed(small)
        second, seconds, megabytes = measure(large, 1)
        ratios = {"slower": seconds / before, "larger": megabytes / _megabytes(small)}
        record("growth", **labels, seconds=seconds, megabytes=megabytes, **ratios)
        return first, second

    return run


def pytest_terminal_summary(terminalreporter, exitstatus, config):
    blocks = page.blocks(_ROWS)
    terminalreporter.section("ratios")
    terminalreporter.line("\n\n".join(blocks.values()))
    if not config.getoption("--write"):
        return
    if exitstatus or terminalreporter.stats.keys() & {"skipped", "deselected"}:
        terminalreporter.line("\nThe docs stay as they are, since not every benchmark has passed.")
    else:
        page.write(blocks)
