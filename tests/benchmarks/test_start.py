import statistics

import pytest

from tests.benchmarks.processes import cost_of


@pytest.mark.parametrize(
    ("line", "code"),
    [("--help", 0), ("list", 0), ("lcate", 2), ("solver=sdq", 2), ("solver.penalti=1", 2)],
)
def test_quick_answers(benchmark, record, line, code):
    seconds = []
    benchmark.pedantic(lambda: seconds.append(cost_of(line, code=code).seconds), rounds=5)
    measure = f"`sr {line}`" + (", which is mistyped" if code else "")
    record("commands", measure=measure, result="{} s", values=[statistics.median(seconds)])
