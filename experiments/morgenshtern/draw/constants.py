"""Constants: those of Theorems 1 to 3 and of their proofs. The gain of R is measured at fc =
256."""

import pandas as pd

from experiments.harness.results import Results


def table(results: Results) -> pd.DataFrame:
    return results.main.assign(value=results.main["value"].map("{:.4g}".format))
