"""The spectrum of the spike train of Figure 1."""

import numpy as np
import pandas as pd

from experiments.candes._spike_train import CUTOFF, TRAIN, coefficients


def compute() -> pd.DataFrame:
    k = np.arange(-6 * CUTOFF, 6 * CUTOFF + 1)
    real = coefficients(TRAIN, 6 * CUTOFF).real
    return pd.DataFrame({"k": k, "real": real, "observed": np.abs(k) <= CUTOFF})
