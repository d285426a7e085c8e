"""The support's size and the absolute duality gap, for 100 random data at each of four cutoffs."""

import pandas as pd

from experiments.candes._program import random_data
from experiments.harness.parallel import trials
from sr.solvers import SDP


def trial(cutoff: int, seed: int) -> dict[str, float]:
    solution = SDP()(random_data(cutoff, seed))
    value, dual, excess = (
        solution.estimate.mass,
        solution.details["dual_value"],
        solution.details["excess"],
    )
    return {
        "support": len(solution.estimate),
        "value": value,
        "gap": abs(value - float(dual or 0)),
        "excess": float(excess or 0),
    }


def compute(quick: bool) -> pd.DataFrame:
    return trials(
        trial, cutoff=(25, 50) if quick else (25, 50, 75, 100), seed=range(12 if quick else 100)
    )
