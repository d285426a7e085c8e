"""Remark 14: distances from δ(0.5) + δ(0.51) to ε-separated measures of at most two atoms. For the
nearest one, the distance is the residual R."""

import pandas as pd

from experiments.harness.results import Results


def table(results: Results) -> pd.DataFrame:
    rows = [
        (f"{epsilon:g}", name, measure, f"{gap:.2f}", f"{distance:.4f}")
        for epsilon, name, measure, gap, distance in results.main.to_numpy()
    ]
    return pd.DataFrame(rows, columns=["ε", "candidate", "measure", "separation", "distance"])
