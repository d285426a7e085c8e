"""The two lines and their image."""

import numpy as np
import pandas as pd

from experiments.harness.results import Results, image_table, measure_table
from experiments.suppose._lines import across, two_lines


def compute() -> Results:
    problem = two_lines(0)
    truth, operator = problem.truth, problem.observation.operator
    normal = truth.positions[len(truth) // 2] - truth.positions[0]
    cut = truth.positions.mean(axis=0) + np.linspace(-2, 2, 201)[:, None] * normal
    offsets = np.moveaxis(cut[:, None] - truth.positions, 2, 0)
    profile = operator.kernel(*offsets) @ truth.amplitudes
    more = {
        "image": image_table(problem.observation.data),
        "profile": pd.DataFrame({"across": across(problem, cut), "signal": profile}),
    }
    return Results(measure_table(truth).assign(across=across(problem, truth.positions)), more)
