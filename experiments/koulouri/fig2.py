"""The coefficients at the two ends of an interval, as one peak moves across it."""

import numpy as np
import pandas as pd

from experiments.harness.parallel import trials
from experiments.koulouri._fixed_grid import fit
from sr import Measure


def trial(offset: float) -> dict[str, float]:
    solved = fit(Measure([(50 + offset) / 100]), 0.03, 101, 0.3)
    left, right = solved.coefficients.amplitudes[50:52]
    height = solved.operator.atoms(solved.truth.positions).energies()[0]
    return {"left": left, "right": right, "threshold": solved.penalty / (2 * height)}


def compute() -> pd.DataFrame:
    return trials(trial, offset=np.linspace(0, 1, 201))
