"""Refinement in 1D, which separates two peaks that the first grid merges."""

import pandas as pd

from experiments.harness.results import Results
from experiments.koulouri._runs import history
from sr import Domain, Measure, Observation, Operator
from sr.model import Gaussian, GaussianNoise, Pixels
from sr.solvers import Adaptive


def compute() -> Results:
    truth = Measure([0.46, 0.55])
    operator = Operator(Domain.cube(1), Gaussian(0.05), Pixels(100))
    observation = Observation(operator(truth), operator, GaussianNoise(0))
    adaptive = Adaptive(penalty=0.1, nodes=11, min_spacing=0.01, positive=False, keep_meshes=True)
    steps = history(adaptive.solve(observation), truth)
    signal = pd.DataFrame({"x": operator.axes[0], "signal": observation.data})
    return Results(steps.main, {**steps.more, "signal": signal})
