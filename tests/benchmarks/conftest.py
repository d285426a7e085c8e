"""Benchmarks measure and report; they assert only that the results being timed are right."""

import time
import tracemalloc

import pytest

_LINES = []


def timed(function):
    start = time.perf_counter()
    return function(), time.perf_counter() - start


@pytest.fixture
def race(benchmark, request):
    """Time ours by pytest-benchmark and its peer once, in this one run, and record the ratio."""

    def run(ours, peer, against, rounds=3):
        result = benchmark.pedantic(ours, rounds=rounds, warmup_rounds=int(rounds > 1))
        seconds = benchmark.stats.stats.median
        theirs, their_seconds = timed(peer)
        tracemalloc.start()
        ours()
        megabytes = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        benchmark.extra_info.update(
            against=against, ratio=their_seconds / seconds, megabytes=megabytes
        )
        _LINES.append(
            f"{request.node.name}: {seconds:.3g} s and {megabytes:.0f} MB; "
            f"{against} takes {their_seconds:.3g} s, {their_seconds / seconds:.3g} times as long"
        )
        return result, theirs

    return run


def pytest_terminal_summary(terminalreporter):
    terminalreporter.section("ratios")
    for line in _LINES:
        terminalreporter.line(line)
