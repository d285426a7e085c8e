"""Table I: position and amplitude by (IV.6) and (IV.7). The script has c ≥ 0 and N + 1 nodes, and
its term for λ/H(0) is so small that we leave it out. The text has signed coefficients on N nodes.
Figures 7 and 8 have N nodes too, as the single coefficient in Figure 8's caption requires."""

import pandas as pd

from experiments.harness.results import Results
from experiments.koulouri._printed_tables import TABLE1
from experiments.koulouri.draw._parts import peak


def table(results: Results) -> pd.DataFrame:
    def cells(query: str, position: str, amplitude: str) -> list[str]:
        rows = results.main.query(query)[["x", "amplitude"]].to_numpy()
        return [peak(format(x, position), format(height, amplitude)) for x, height in rows]

    columns = {"true ξ, γ": cells("settings == 'true'", "g", "g")}
    for size, printed in TABLE1.items():
        columns[f"N = {size}: printed"] = [peak(*row.split()) for row in printed]
        for settings in ("script", "text"):
            query = f"settings == '{settings}' and size == {size}"
            columns[f"N = {size}: {settings}"] = cells(query, ".4f", ".3f")
    return pd.DataFrame(columns)
