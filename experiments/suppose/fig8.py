"""The residual g of Figure 7's calibration, and its autocorrelation G."""

import numpy as np
import pandas as pd

from experiments.harness.results import Results


def compute(fig7: Results) -> Results:
    names = ("g", "autocorrelation")
    largest = {name: np.abs(fig7[name].to_numpy()).max() for name in names}
    return Results(pd.DataFrame([largest]), {name: fig7[name] for name in names})
