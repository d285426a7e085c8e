"""Two peaks that a coarse grid cannot tell apart."""

import pandas as pd

from experiments.koulouri._fixed_grid import fit
from sr import Measure

CASES = {"A": [0.501, 0.503], "B": [0.489, 0.511], "C": [0.47, 0.535]}


def compute() -> pd.DataFrame:
    return pd.concat([fit(Measure(x), 0.06, 21, 0.1).sources(case=c) for c, x in CASES.items()])
