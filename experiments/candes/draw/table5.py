"""Table 5: the error of the positions, over 100 signals a cutoff. The ledger judges the first two
rows, which are the paper's method: solve (4.3) by an interior-point method, and take the places
where |q| reaches 1, which are the double roots of (4.4). Such errors follow the optimiser's last
duality gap, here under 1e-8, so smaller ones are no improvement on the paper. The last two rows add
our Newton finish."""

import pandas as pd

from experiments.harness.results import Results


def table(results: Results) -> pd.DataFrame:
    rows = []
    for method, name in (("roots", "roots"), ("newton", "with Newton")):
        for statistic, label in (("mean", "Average"), ("max", "Maximum")):
            errors = results.main.groupby("cutoff")[f"{method}_{statistic}"].agg(statistic)
            rows.append(
                {"f_c": f"{label} error, {name}"} | {str(c): f"{e:.2e}" for c, e in errors.items()}
            )
    return pd.DataFrame(rows)
