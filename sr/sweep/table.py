"""scores.csv: one row a run, in an order that does not depend on how the sweep went."""

import csv
import math

from sr.io.files import atomically
from sr.scores.summary import NAMES
from sr.sweep.store import SCORES, Store

_OUTCOME = ("status", "reason", "seconds", "gap", "n_true", "n_found")
COLUMNS = ("solver", "data", "seed", *_OUTCOME, *NAMES, "cramer_rao", "unit")


def write_scores(store: Store) -> int:
    """Returns the number of rows."""
    cases = store.cases()
    keys = sorted({key for case in cases for key in case.settings})
    cases.sort(key=lambda case: (case.names, [_rank(case.settings.get(k, "")) for k in keys]))
    count = 0
    with (
        atomically(store.folder / SCORES) as partial,
        partial.open("w", encoding="utf-8", errors="replace", newline="") as file,
    ):
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow([*COLUMNS, *keys])
        for case in cases:
            for seed, result in store.results(case):
                cells = result | result.get("scores", {}) | case.settings
                writer.writerow([*case.names, seed, *map(cells.get, [*COLUMNS[3:], *keys])])
                count += 1
    return count


def _rank(text: str) -> tuple[float, str]:
    """Unset first, then numbers by size, then words."""
    try:
        number = float(text) if text else -math.inf
    except ValueError:
        number = math.inf
    return math.inf if math.isnan(number) else number, text
