"""A score against the time within a solve, over the seeds of one entrant on one problem."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from sr.arrays import Array


class Progress(NamedTuple):
    """The quartiles of the score that the seeds had reached at each time. The last time is the end.

    A solver that shows no iterates has one point: its median time and score.
    """

    seconds: Array
    low: Array
    median: Array
    high: Array


_POINTS = 40  # of a curve; a run keeps ten iterates a decade


def progress(trace: pd.DataFrame, score: str, sign: int) -> Progress | None:
    """`trace` has the rows of trace.csv, and `sign` makes less better. None if there is no curve.

    A run holds its latest score until its next iterate, and its answer's after its end. While it
    has none, it counts as worse than any other.
    """
    runs = [run.sort_values("seconds", kind="stable") for _, run in trace.groupby("seed")]
    if not runs or score not in trace:
        return None
    ends = np.array([run["seconds"].iloc[-1] for run in runs])
    if len(trace) == len(runs):
        times, asked = np.median(ends, keepdims=True), np.array([np.inf])
    else:
        times = asked = np.geomspace(trace["seconds"].min(), ends.max(), _POINTS)
    reached = []
    for run in runs:
        values = np.r_[np.inf, np.nan_to_num(sign * run[score].to_numpy(), nan=np.inf)]
        reached.append(values[np.searchsorted(run["seconds"], asked, side="right")])
    # These are order statistics, since nothing lies between a score and none.
    quartiles = np.quantile(reached, [0.25, 0.5, 0.75], axis=0, method="inverted_cdf")
    shown = np.isfinite(quartiles[1])
    if not shown.any():
        return None
    low, median, high = np.where(np.isfinite(quartiles), sign * quartiles, np.nan)[::sign, shown]
    return Progress(times[shown], low, median, high)
