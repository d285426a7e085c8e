"""The draws of Figure 15 with 21, 33 and 41 sources."""

import pandas as pd

from experiments.harness.results import Results


def compute(fig15: Results) -> pd.DataFrame:
    return fig15.main.query("count in (21, 33, 41)")
