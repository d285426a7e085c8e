"""Help, the list and slips of the pen must not wait for the numerical libraries."""

import subprocess
import sys

import pytest

from sr.cli.pairings import asked, pairings
from sr.config.catalogue import Catalogue


def test_the_kept_pairings_are_the_solvers_own_answers():
    assert pairings(Catalogue()) == asked(Catalogue()), "run python -m sr.cli.pairings"


def test_a_scenario_of_ones_own_is_paired_too(tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data/mine.yaml").write_text("defaults: [lowpass, _self_]")
    paired = pairings(Catalogue(tmp_path))
    assert paired["mine"] == paired["lowpass"]


@pytest.mark.parametrize(
    "line",
    ["--help", "list", "lcate", "locate -h", "locate --fwm 3", "solver=sdq", "-m data=dense5"],
)
def test_no_numerics_are_loaded(line):
    code = (
        "import atexit, sys; from sr.cli import main;"
        "atexit.register(lambda: print('numpy' in sys.modules)); main()"
    )
    done = subprocess.run([sys.executable, "-c", code, *line.split()], capture_output=True)
    assert done.stdout.split()[-1] == b"False"


def test_locate_loads_no_slow_library_that_an_image_does_not_need():
    code = "import sys, sr.localisation.locate, sr.solvers.sliding.solver; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    slow = {"pandas", "scipy.stats", "scipy.signal", "matplotlib", "distributed"}
    assert "sr.recording.image" in loaded.split()
    assert not slow & set(loaded.split())
