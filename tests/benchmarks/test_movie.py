import pandas as pd

from tests.benchmarks.movies import CELL, film
from tests.benchmarks.processes import cost_of

SIDE = 128
SECONDS = 45  # of one worker on the long movie, which keeps this file under two minutes
BESIDE_SOLVE = 1.3e-3  # seconds a frame, roughly; they only serve to choose that length


def locate(movie, count, workers):
    out = movie.with_name(f"{count}-{workers}")
    cost = cost_of("locate", movie, f"--workers={workers}", f"--out={out}")
    found = pd.read_csv(out / "estimate.csv", usecols=["frame"]).groupby("frame").size()
    assert found.index.tolist() == list(range(1, count + 1))
    assert found.median() == (SIDE // CELL) ** 2
    return cost, (out / "estimate.csv").read_bytes()


def test_two_workers_against_one_in_flat_memory(benchmark, record, tmp_path):
    movie = film(tmp_path / "movie.tif", 100, SIDE)
    cost_of("locate", movie, "--out", tmp_path)  # this also compiles
    pace = pd.read_csv(tmp_path / "frames.csv")["seconds"].median() + BESIDE_SOLVE
    few = int(round(SECONDS / pace / 10, -1))
    many = 10 * few
    film(movie, few, SIDE)
    short_one, short_two = (locate(movie, few, workers)[0] for workers in (1, 2))
    film(movie, many, SIDE)
    one, theirs = locate(movie, many, 1)
    two, ours = benchmark.pedantic(locate, (movie, many, 2), rounds=1)
    movie.unlink()  # hundreds of megabytes
    assert ours == theirs

    # What a movie of any length waits for, such as the workers' start, drops out of a difference.
    further = (one.seconds - short_one.seconds) / (two.seconds - short_two.seconds)
    record(
        "commands",
        measure=f"Two workers against one, on {many:,} frames of {SIDE}×{SIDE}",
        result="{} s against {} s in all; each further frame is {} times faster",
        values=[two.seconds, one.seconds, further],
    )
    record(
        "commands",
        measure=f"A movie's memory on two workers, for {few:,} and {many:,} such frames",
        result="{} and {} MB, of which the workers' parent has {} and {}",
        values=[short_two.megabytes, two.megabytes, short_two.own, two.own],
    )
