"""‖r^N‖∞ of (II.13) against the size of the grid, for one peak."""

import numpy as np
import pandas as pd

from experiments.harness.parallel import trials
from experiments.koulouri._fixed_grid import fit
from sr import Measure


def trial(nodes: int, offset: float) -> dict[str, float]:
    peak = (nodes // 2 + offset) / (nodes - 1)
    solved = fit(Measure([peak]), 0.03, nodes, 0.1)
    around = peak + np.linspace(-1, 1, 401)[:, None] / (nodes - 1)
    return {"residual": max(solved.optimality(around).max(), 0)}


def compute() -> pd.DataFrame:
    return trials(trial, nodes=(16, 23, 32, 45, 64, 90, 128, 181, 256), offset=(0.1, 0.25, 0.5))
