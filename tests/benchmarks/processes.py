"""Whole commands, measured from outside."""

import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

RUN = Path(__file__).parents[2] / "run.py"


class Cost(NamedTuple):
    """`megabytes` is the peak of all its processes together, and `own` of the first alone."""

    seconds: float
    megabytes: float
    own: float


def cost_of(*arguments, code=0):
    start, peak, own = time.perf_counter(), 0, 0
    driver = psutil.Popen(
        [sys.executable, RUN, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    while True:
        with suppress(psutil.NoSuchProcess):
            sizes = [p.memory_info().rss for p in (driver, *driver.children(recursive=True))]
            peak, own = max(peak, sum(sizes)), max(own, sizes[0])
        with suppress(psutil.TimeoutExpired):
            assert driver.wait(0.2) == code
            return Cost(time.perf_counter() - start, peak / 1e6, own / 1e6)
