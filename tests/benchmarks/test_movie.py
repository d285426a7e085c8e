import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
import tifffile
from scipy.special import erf

RUN = Path(__file__).parents[2] / "run.py"
SHAPE = (16, 24)


def frames(count):
    """Two sources a frame, one in each half, with an FWHM of 2.5 pixels."""
    rng = np.random.default_rng(0)

    def shares(pixels, centre):
        return np.diff(erf((np.arange(pixels + 1) - centre) / (2.5 / 2.3548 * np.sqrt(2)))) / 2

    for _ in range(count):
        spots = rng.uniform([[4, 4], [15, 4]], [[9, 12], [20, 12]])
        light = sum(5000 * np.outer(shares(SHAPE[0], y), shares(SHAPE[1], x)) for x, y in spots)
        yield rng.poisson(light + 100).astype(np.uint16)


def locate(count, folder):
    """The wall time, and the peak MB of all processes together and of the first alone."""
    movie, out = folder / f"{count}.tif", folder / str(count)
    tifffile.imwrite(movie, frames(count), shape=(count, *SHAPE), dtype=np.uint16)
    command = [sys.executable, RUN, "locate", movie, "--out", out]
    start, peak, own = time.perf_counter(), 0, 0
    driver = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while driver.poll() is None:
        with suppress(psutil.NoSuchProcess):
            sizes = [p.memory_info().rss for p in (driver, *driver.children(recursive=True))]
            peak, own = max(peak, sum(sizes)), max(own, sizes[0])
        time.sleep(0.1)
    seconds = time.perf_counter() - start
    assert driver.returncode == 0
    found = pd.read_csv(out / "estimate.csv").groupby("frame").size()
    assert found.index.tolist() == list(range(1, count + 1))
    assert found.median() == 2
    return seconds, peak / 1e6, own / 1e6


def test_memory_does_not_grow_with_the_movie(benchmark, capsys, tmp_path):
    locate(2, tmp_path)  # compiling would raise the first peak
    figures = {}
    small = benchmark.pedantic(locate, (2000, tmp_path), rounds=1)
    large = locate(20_000, tmp_path)
    for count, values in ((2000, small), (20_000, large)):
        figures |= zip((f"s_{count}", f"mb_{count}", f"driver_mb_{count}"), values, strict=True)
    figures |= {"ratio": large[1] / small[1], "driver_ratio": large[2] / small[2]}
    benchmark.extra_info.update(figures)
    with capsys.disabled():
        print("\n" + ", ".join(f"{name} {value:.4g}" for name, value in figures.items()))
    assert figures["ratio"] <= 1.5
    assert figures["driver_ratio"] <= 1.5  # which many workers would hide
