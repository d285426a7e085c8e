"""Results as CSV files."""

from pathlib import Path

import pandas as pd

from experiments.harness.items import Item
from experiments.harness.results import Results


def write_csv(table: pd.DataFrame, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    table.to_csv(path, index=False, float_format="%.9g", lineterminator="\n")


def save(item: Item, results: Results) -> None:
    write_csv(results.main, item.result())
    for name, table in results.more.items():
        write_csv(table, item.result().with_suffix("") / f"{name}.csv")


def load(item: Item) -> Results:
    if not item.result().exists():
        raise SystemExit(
            f"error: {item} is not computed; run: python -m experiments compute {item}"
        )
    further = sorted(item.result().with_suffix("").glob("*.csv"))
    return Results(pd.read_csv(item.result()), {path.stem: pd.read_csv(path) for path in further})
