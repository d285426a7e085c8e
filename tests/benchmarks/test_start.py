import statistics

import pytest

from tests.benchmarks.movies import film
from tests.benchmarks.processes import cost_of

HALTED = 9  # the exit code of a solver that is `sliding` until it is shown its first frame
HALTING = f"""
import os
from sr.solvers import Sliding

class Halting(Sliding):
    def solve(self, frames):
        os._exit({HALTED})

    _for_movie = solve
"""


@pytest.mark.parametrize(
    ("line", "code"),
    [("--help", 0), ("list", 0), ("lcate", 2), ("solver=sdq", 2), ("solver.penalti=1", 2)],
)
def test_quick_answers(benchmark, record, line, code):
    seconds = []
    benchmark.pedantic(lambda: seconds.append(cost_of(line, code=code).seconds), rounds=5)
    measure = f"`sr {line}`" + (", which is mistyped" if code else "")
    record("commands", measure=measure, result="{} s", values=[statistics.median(seconds)])


def test_the_first_wait(benchmark, record, tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "empty"))
    line = "solver=sliding", "data=five_peaks", f"out={tmp_path}/run"
    first = benchmark.pedantic(cost_of, line, rounds=1)
    measure = "Compiling `sliding`, on its first use"
    record(
        "commands", measure=measure, result="{} s", values=[first.seconds - cost_of(*line).seconds]
    )


def test_the_wait_before_locate_solves(benchmark, record, tmp_path):
    """Imports, the config, the camera, the PSF, and loading the compiled loops."""
    (tmp_path / "halting.py").write_text(HALTING)
    (tmp_path / "solver").mkdir()
    (tmp_path / "solver/halting.yaml").write_text("_target_: halting.Halting")
    movie = film(tmp_path / "movie.tif", 30, 256)
    line = "locate", movie, "--solver=halting", f"--config-dir={tmp_path}", f"--out={tmp_path}/a"
    seconds = []
    benchmark.pedantic(lambda: seconds.append(cost_of(*line, code=HALTED).seconds), rounds=5)
    measure = "`sr locate` on a movie of 256×256, until it starts to solve"
    record("commands", measure=measure, result="{} s", values=[statistics.median(seconds)])
