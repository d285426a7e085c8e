"""Solve the frames that a journal still lacks."""

import sys
import time
from collections import deque
from contextlib import closing

from sr.bench.frames import try_frame
from sr.movie.journal import Journal
from sr.recording.source import Source
from sr.solvers.base import Solver
from sr.sweep.driver import Resources, dispatch, progress_bar
from sr.sweep.provenance import Luggage

_WORTH_A_CLUSTER = 30  # seconds of work ahead. Starting one takes about a fifth of that


def complete(
    journal: Journal, solver: Solver, source: Source, luggage: Luggage, resources: Resources
) -> None:
    """Short work is done here, and long work on Dask, with the same results."""
    ahead, total = deque(journal.missing()), len(journal.numbers)
    if (done := total - len(ahead)) > 1:
        print(f"resuming after {done} of {total} frames", file=sys.stderr)
    with progress_bar(total, "frames", done, delay=1) as bar:
        start, count = time.monotonic(), 0
        while ahead and resources == Resources():
            spent = time.monotonic() - start
            if spent > 1 and spent / count * len(ahead) > _WORTH_A_CLUSTER:
                break
            journal.put(try_frame(solver, source, ahead.popleft()))
            count += 1
            bar.update()
        if ahead:
            runs = ((journal.case, number) for number in ahead)
            with closing(dispatch(runs, len(ahead), luggage, journal.store, resources)) as ended:
                for _ in ended:
                    bar.update()
