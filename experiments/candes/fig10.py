"""The polynomial (4.4) for random data at the cutoff 10: seed 0 as a curve, and 40 seeds' roots."""

import numpy as np
import pandas as pd

from experiments.candes._program import polynomial, random_data
from experiments.harness.results import Results, measure_table
from sr.solvers import SDP


def compute() -> Results:
    solutions = [SDP(newton=False).solve(random_data(10, seed)) for seed in range(40)]
    t = np.linspace(0, 1, 1001)
    curve = pd.DataFrame({"x": t, "p": 1 - np.abs(polynomial(solutions[0].dual, t)) ** 2})
    counts = pd.DataFrame({"roots": [len(solution.estimate) for solution in solutions]})
    return Results(measure_table(solutions[0].estimate), {"curve": curve, "seeds": counts})
