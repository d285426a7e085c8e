"""Table II: the four peaks of Figure 9. The script's second true x is 0.655, which the table rounds
to 0.66. The text's signed problem also gives faint negative peaks."""

import pandas as pd

from experiments.harness.results import Results
from experiments.koulouri._printed_tables import TABLE2
from experiments.koulouri.draw._parts import peak


def table(results: Results) -> pd.DataFrame:
    true = results.main.query("settings == 'text'").filter(like="true_").to_numpy()
    columns = {
        "true (x, y), γ": [*(peak(f"{x:.2f}", f"{y:.2f}", f"{a:g}") for x, y, a in true), "count"],
        "printed": [*(peak(*row.split()) for row in TABLE2), "4"],
    }
    for settings, rows in results.main.groupby("settings"):
        found = rows[["x", "y", "amplitude"]].to_numpy()
        peaks = [peak(f"{x:.4f}", f"{y:.4f}", f"{a:.2f}") for x, y, a in found]
        columns[str(settings)] = [*peaks, str(rows["found"].iloc[0])]
    return pd.DataFrame(columns)
