"""The proof in 1D: constants of Theorems 1.2 and 1.5, from our Tables 1, 3 and 4. Lengths are in
λc, fc is 128, and unless a row says otherwise Δ = 1.98 and t ≤ 0.1649."""

import pandas as pd

from experiments.candes.draw._numbers import CONSTANTS, headed
from experiments.harness.results import Results


def table(results: Results) -> pd.DataFrame:
    return headed(results.main, CONSTANTS)
