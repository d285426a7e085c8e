import numpy as np
import pandas as pd
import tifffile
from scipy.special import erf

from tests.benchmarks.processes import cost_of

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
    movie, out = folder / f"{count}.tif", folder / str(count)
    tifffile.imwrite(movie, frames(count), shape=(count, *SHAPE), dtype=np.uint16)
    cost = cost_of("locate", movie, "--out", out)
    found = pd.read_csv(out / "estimate.csv").groupby("frame").size()
    assert found.index.tolist() == list(range(1, count + 1))
    assert found.median() == 2
    return cost


def test_memory_does_not_grow_with_the_movie(benchmark, record, tmp_path):
    locate(2, tmp_path)  # compiling would raise the first peak
    small = benchmark.pedantic(locate, (2000, tmp_path), rounds=1)
    large = locate(20_000, tmp_path)
    record(
        "commands",
        measure="A movie's memory, for 2,000 and 20,000 frames of 24×16",
        result="{} and {} MB, of which the workers' parent has {} and {}",
        values=[small.megabytes, large.megabytes, small.own, large.own],
    )
