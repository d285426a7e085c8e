"""The dual polynomial of a real measure at the cutoff 50."""

import numpy as np
import pandas as pd

from experiments.candes._program import polynomial
from experiments.harness.results import Results, measure_table
from sr import load_scenario
from sr.solvers import SDP


def compute() -> Results:
    problem = load_scenario("lowpass", amplitudes="signs").simulate(0)
    dual, t = SDP(newton=False).solve(problem.observation).dual, np.linspace(0, 1, 2001)
    spikes = measure_table(problem.truth, q=polynomial(dual, problem.truth.positions[:, 0]).real)
    return Results(spikes, {"curve": pd.DataFrame({"x": t, "q": polynomial(dual, t).real})})
