"""The fine grid, the Nyquist grid and the fastest observed wave, at an SRF of 5."""

import numpy as np
import pandas as pd

from experiments.harness.results import Results

CUTOFF, SRF = 4, 5


def compute() -> Results:
    samples = 2 * CUTOFF + 1
    x = np.linspace(0, 1, 401)
    nodes = np.arange(SRF * samples)
    grid = pd.DataFrame({"x": nodes / len(nodes), "coarse": nodes % SRF == 0})
    return Results(pd.DataFrame({"x": x, "wave": np.sin(2 * np.pi * CUTOFF * x)}), {"grid": grid})
