"""Table II: the four peaks of Figure 9."""

import pandas as pd

from experiments.harness.results import Results


def table(results: Results) -> pd.DataFrame:
    rows = [
        (f"({a:.2f}, {b:.2f})", f"({x:.4f}, {y:.4f})", f"{c:g}", f"{z:.2f}")
        for a, b, c, x, y, z in results.main.to_numpy()
    ]
    return pd.DataFrame(rows, columns=["true ξ", "estimated ξ", "true γ", "estimated γ"])
