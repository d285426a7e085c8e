"""The reweighting: the share of clusters that keep a single nonzero coefficient, so that (IV.9) has
nothing to work on. Each rule is applied to the last mesh of a run without reweighting, at the
scripts' settings, on 3 seeds. The authors' `hal.m` has two versions, with β = 10⁻⁴: one of 2019,
which is in the folder of Figure 14, and a revision of 2025."""

import pandas as pd

from experiments.harness.results import Results

RULES = {
    "none": "none: 1",
    "ours": "ours: ε / (|c| + ε), with ε = 0.005 max |c|",
    "2019": "the authors' of 2019: 1 / (|c| + β)",
    "2025": "the authors' of 2025: β / (|c| + β)",
}


def table(results: Results) -> pd.DataFrame:
    columns = {"factor on λ": list(RULES.values())}
    for example, runs in results.main.groupby("example", sort=False):
        total = runs.sum()
        shares = (total[f"lone_{rule}"] / total[f"clusters_{rule}"] for rule in RULES)
        columns[f"{example} peaks"] = [f"{share:.0%}" for share in shares]
    return pd.DataFrame(columns)
