"""Solve the frames that a journal still lacks."""

import sys
import time
from collections import deque
from contextlib import closing

from sr.bench.frames import FrameResult, try_frame
from sr.movie.journal import Journal
from sr.solvers.base import Solver
from sr.sweep.driver import Resources, dispatch, progress_bar
from sr.sweep.provenance import Luggage

_SECONDS_AHEAD = 30  # starting a cluster takes about a fifth of that
_LONG = 1000  # frames. So many of the smallest take longer than that start


def complete(
    journal: Journal, first: FrameResult, solver: Solver, luggage: Luggage, resources: Resources
) -> None:
    """Short work is done here, and long work on Dask, with the same results."""
    ahead, total = deque(journal.missing()), len(journal.numbers)
    if len(ahead) < total:
        print(f"resuming after {total - len(ahead)} of {total} frames", file=sys.stderr)
    if first.number in ahead:
        journal.put(first)
        ahead.remove(first.number)
    with progress_bar(total, "frames", total - len(ahead), delay=1) as bar:
        start, count = time.monotonic(), 0
        while ahead and resources == Resources():
            if _worth_a_cluster(len(ahead), count, time.monotonic() - start):
                break
            journal.put(try_frame(solver, journal.source, ahead.popleft()))
            count += 1
            bar.update()
        if ahead:
            runs = ((journal.case, number) for number in ahead)
            with closing(dispatch(runs, len(ahead), luggage, journal.store, resources)) as ended:
                for _ in ended:
                    bar.update()


def _worth_a_cluster(ahead: int, done: int, seconds: float) -> bool:
    """A long movie always is, so that its memory is set by the cores and not by its length."""
    slow = done and seconds > 1 and seconds / done * ahead > _SECONDS_AHEAD
    if not slow and ahead < _LONG:
        return False
    from dask.system import CPU_COUNT  # slow to load

    return CPU_COUNT > 1
