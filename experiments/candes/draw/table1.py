"""Table 1: F_ℓ(1.98 λc, t) by the formula of Lemma 2.7, at fc = 128. All lie under the printed
bounds: F₀ by at most 2%, and the derivatives' sums by factors of 3 to 15."""

import pandas as pd

from experiments.candes.draw._numbers import NEIGHBOUR_SUMS, headed
from experiments.harness.results import Results


def table(results: Results) -> pd.DataFrame:
    return headed(results.main, NEIGHBOUR_SUMS)
