"""scores.csv: one row a run, in an order that does not depend on how the sweep went."""

import csv
import math
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd

from sr.errors import InputError
from sr.execution.tasks import say
from sr.io.delimited import read_csv
from sr.io.files import atomically
from sr.io.formulas import escaped, unescaped
from sr.runs.store import DATABASE, SCORES, SUPERSEDED, TUNING, Case, Store
from sr.runs.tracebacks import write_tracebacks
from sr.runs.trial import TUNED, as_overrides
from sr.scores.community import COMMUNITY
from sr.scores.summary import DEPTH, NAMES

_OUTCOME = ("status", "reason", "seconds", "gap", "n_true", "n_found")
_UNSCORED = ("failed", "skipped")
COLUMNS = ("solver", "data", "seed", *_OUTCOME, *NAMES, "cramer_rao", "unit")
_OPTIONAL = ("scored_in", *DEPTH, "cramer_rao_z", *COMMUNITY)
# What the column `timing` says of an imported run's `seconds`. Our own runs leave it empty.
SELF_REPORTED, NOT_MEASURED = "self-reported", "not measured"


def write_scores(store: Store) -> int:
    """Write scores.csv, and superseded.csv, tuning.csv and tracebacks.txt if they have content.

    Returns the number of rows in the first.
    """
    tuned = [case for case in store.cases() if case.training_seeds]
    if tuned or (store.folder / TUNING).exists():
        _write_trials(store, tuned)
    write_tracebacks(store)
    superseded = store.cases(superseded=True)
    if superseded or (store.folder / SUPERSEDED).exists():
        _write(store, superseded, store.folder / SUPERSEDED, "version")
    return _write(store, store.cases(), store.folder / SCORES)


def refresh_scores(store: Store, is_stale: bool = False) -> bool:
    """Write the tables of a sweep that must go on even if that fails. Returns whether it did fail.

    Tables that are known to be stale get no second warning.
    """
    try:
        write_scores(store)
    except (InputError, OSError) as error:
        if not is_stale:
            cause = str(error).partition(";")[0]  # its remedy is for a command that has ended
            say(f"warning: {cause}; the runs are kept in {DATABASE} meanwhile")
        return True
    return False


def read_scores(folder: Path) -> pd.DataFrame:
    """Only an empty cell has no value: a solver may well be called NA."""
    table = read_csv(
        folder / SCORES,
        dtype=dict.fromkeys(("solver", "data", "reason", "unit", "scored_in", TUNED), "str"),
        keep_default_na=False,
        na_values=[""],
    )
    for name in table.select_dtypes(exclude=["number", "bool"]):
        table[name] = table[name].map(unescaped).astype(table[name].dtype)
    return table.rename(columns=unescaped)


def _write(store: Store, cases: list[Case], path: Path, *more: str) -> int:
    cases, keys = _in_order(cases)
    timing = ["timing"] if any(case.is_imported for case in cases) else []
    tuned = [TUNED] if any(case.training_seeds for case in cases) else []
    columns = [*COLUMNS, *_optional_columns(store, cases), *timing, *keys, *tuned, *more]
    count = 0
    with _csv_writer(path) as writer:
        writer.writerow(map(escaped, columns))
        for case in cases:
            chosen = store.chosen(case.key)
            shared = {"version": case.key, TUNED: chosen and as_overrides(chosen.options)}
            for seed, result in store.results(case.key):
                cells = result | result.get("scores", {}) | case.settings | shared
                row = [*case.names, seed, *map(cells.get, columns[3:])]
                writer.writerow(map(escaped, row))
                count += 1
    return count


def _write_trials(store: Store, cases: list[Case]) -> None:
    cases, keys = _in_order(cases)
    outcome = ("trial", "chosen", "options", "score", "lost", "reason", "seconds")
    with _csv_writer(store.folder / TUNING) as writer:
        writer.writerow(["solver", "data", *keys, "training_seeds", *outcome])
        for case in cases:
            seeds = f"range({case.training_seeds[0]},{case.training_seeds[-1] + 1})"
            start = [*case.names, *map(case.settings.get, keys), seeds]
            chosen = store.chosen(case.key)
            for number, trial in enumerate(store.trials(case.key), 1):
                tried = [number, int(trial == chosen), as_overrides(trial.options)]
                ended = [trial.score, trial.lost, trial.reason, trial.seconds]
                writer.writerow([*start, *tried, *ended])


def _in_order(cases: list[Case]) -> tuple[list[Case], list[str]]:
    """The cases by their names and then by their keys; and those keys."""
    keys = sorted({key for case in cases for key in case.settings})

    def place(case: Case) -> tuple[object, ...]:
        return case.names, [_rank(case.settings.get(key, "")) for key in keys]

    return sorted(cases, key=place), keys


@contextmanager
def _csv_writer(path: Path) -> Iterator[Any]:
    with (
        atomically(path) as partial,
        partial.open("w", encoding="utf-8", errors="replace", newline="") as file,
    ):
        yield csv.writer(file, lineterminator="\n")


def _optional_columns(store: Store, cases: list[Case]) -> list[str]:
    """Those that some case has. Its first run that was scored tells, since all have one rule."""
    names: set[str] = set()
    for case in cases:
        results = (result for _, result in store.results(case.key))
        names.update(next((r | r["scores"] for r in results if r["status"] not in _UNSCORED), ()))
    return [name for name in _OPTIONAL if name in names]


def _rank(text: str) -> tuple[float, str]:
    """Unset first, then numbers by size, then words."""
    try:
        number = float(text) if text else -math.inf
    except ValueError:
        number = math.inf
    return math.inf if math.isnan(number) else number, text
