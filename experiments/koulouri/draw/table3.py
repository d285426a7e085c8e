"""Table III: the peaks of Figure 12, as means over 20 draws of the noise."""

import pandas as pd

from experiments.harness.results import Results
from experiments.koulouri.draw._parts import (
    peak_table,
)


def table(results: Results) -> pd.DataFrame:
    return peak_table(results.main)
