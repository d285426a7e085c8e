"""Table 5: the error of the positions, over 100 signals a cutoff. The first two rows are the
paper's procedure, roots alone, at a relative gap near 1e-8; the last two add the Newton finish."""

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
