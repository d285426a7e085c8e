"""The nonzero coefficients around a peak in 2D, as λ falls."""

import pandas as pd

from experiments.koulouri._fixed_grid import fit
from sr import Measure


def compute() -> pd.DataFrame:
    peak = Measure([[0.508, 0.518]])
    return pd.concat([fit(peak, 1.5 / 20, 21, s).sources(share=s) for s in (0.8, 0.5, 0.1)])
