"""Table 2: the nearest point's part of |q| and the others' part, from our Table 1. Their sum must
stay under 1."""

import pandas as pd

from experiments.candes.draw._numbers import headed
from experiments.harness.results import Results


def table(results: Results) -> pd.DataFrame:
    return headed(
        results.main, {"t1": "t₁/λc", "t2": "t₂/λc", "L1": "L₁(t₁)", "L2": "L₂(t₂)", "total": "sum"}
    )
