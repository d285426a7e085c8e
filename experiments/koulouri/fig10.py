"""Two peaks that a coarse grid cannot tell apart."""

import numpy as np
import pandas as pd

from experiments.harness.parallel import trials
from experiments.harness.results import Results
from experiments.koulouri._fixed_grid import GridFit, fit
from sr import Measure

CASES = {"A": [0.501, 0.503], "B": [0.489, 0.511], "C": [0.47, 0.535]}


def solved(positions: list[float]) -> GridFit:
    return fit(Measure(positions), 0.06, 21, 0.1)


def trial(left: float, right: float) -> dict[str, int]:
    return {"nonzero": len(solved([0.5 - left, 0.5 + right]).nonzero)}


def compute() -> Results:
    shown = pd.concat([solved(x).sources(case=case) for case, x in CASES.items()])
    offsets = np.arange(0.0025, 0.05, 0.005)  # across the intervals on both sides of a node
    return Results(shown, {"places": trials(trial, left=offsets, right=offsets)})
