"""Table 4: F_ℓ(1.87 λc, t) by the formula of Lemma 2.7, at fc = 128. They serve real signals."""

import pandas as pd

from experiments.candes.draw._numbers import NEIGHBOUR_SUMS, headed
from experiments.harness.results import Results


def table(results: Results) -> pd.DataFrame:
    return headed(results.main, NEIGHBOUR_SUMS)
