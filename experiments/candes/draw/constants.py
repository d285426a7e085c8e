"""Constants: those of Sections 1.7, 1.9 and 3.2. Eigenvalues are exact to the digits shown, from
arithmetic in high precision."""

import pandas as pd

from experiments.candes.draw._numbers import CONSTANTS, headed
from experiments.harness.results import Results


def table(results: Results) -> pd.DataFrame:
    return headed(results.main, CONSTANTS)
