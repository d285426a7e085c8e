"""Table I: position and amplitude by (IV.6) and (IV.7), from the paper's program and from its
nonnegative form."""

import pandas as pd

from experiments.harness.results import Results


def table(results: Results) -> pd.DataFrame:
    columns = {}
    for (form, nodes), rows in results.main.groupby(["form", "nodes"], sort=False):
        name = "true ξ, γ" if form == "true" else f"N = {nodes}" + ", c ≥ 0" * (form != "signed")
        columns[name] = [f"{x:.4f}, {a:.3f}" for x, a in rows[["x", "amplitude"]].to_numpy()]
    return pd.DataFrame(columns)
