"""21 spikes at least 2λc apart, from 101 coefficients."""

import numpy as np
import pandas as pd

from experiments.candes._program import polynomial
from experiments.harness.results import Results, measure_table
from sr import load_scenario
from sr.solvers import SDP


def compute() -> Results:
    problem = load_scenario("lowpass", "amplitudes.kind=signed", count=21).simulate(0)
    found, t = SDP(newton=False)(problem.observation).estimate, np.linspace(0, 1, 2001)
    data = pd.DataFrame({"x": t, "signal": polynomial(problem.observation.data, t).real / 101})
    spikes = [measure_table(problem.truth, kind="true"), measure_table(found, kind="found")]
    return Results(pd.concat(spikes), {"data": data})
