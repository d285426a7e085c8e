"""The peaks of Figure 9, each beside the true one."""

import pandas as pd
from scipy.spatial import KDTree

from experiments.harness.results import Results, measure_of, measure_table


def compute(fig9: Results) -> pd.DataFrame:
    tables = []
    for settings, sources in (("script", fig9.main), ("text", fig9["text"])):
        truth, found = (measure_of(sources, kind=kind) for kind in ("true", "found"))
        nearest = found[KDTree(found.positions).query(truth.positions)[1]]
        ours = measure_table(nearest, settings=settings, peak=[1, 2, 3, 4])
        tables.append(ours.join(measure_table(truth).add_prefix("true_")).assign(found=len(found)))
    return pd.concat(tables)
