"""scores.csv: one row a run, in an order that does not depend on how the sweep went."""

import csv
import json
import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd

from sr.errors import InputError
from sr.execution.tasks import say
from sr.io.delimited import read_csv
from sr.io.files import atomically
from sr.io.formulas import escaped, unescaped
from sr.runs.added import AddedColumns
from sr.runs.store import ABOUT, DATABASE, SCORES, SUPERSEDED, TRACES, TUNING, Case, Store
from sr.runs.tracebacks import write_tracebacks
from sr.runs.trial import TUNED, TUNING_KEYS, as_overrides
from sr.scores.community import COMMUNITY
from sr.scores.summary import DEPTH, NAMES

_OUTCOME = ("status", "reason", "seconds", "gap", "n_true", "n_found")
_UNSCORED = ("failed", "skipped")
COLUMNS = ("solver", "data", "seed", *_OUTCOME, *NAMES, "cramer_rao", "unit")
_SCORES = (*DEPTH, *COMMUNITY)
_OPTIONAL = ("scored_in", *DEPTH, "cramer_rao_z", *COMMUNITY)
# What the column `timing` says of an imported run's `seconds`. Our own runs leave it empty.
SELF_REPORTED, NOT_MEASURED = "self-reported", "not measured"
# Keys of a stored result: the scores of each iterate, and the version of each own score.
TRACE, OWN_VERSIONS = "trace", "own_scores"
TAKEN_NAMES = (*COLUMNS, *_OPTIONAL, *TUNING_KEYS, "timing", TUNED, "version")


def write_scores(store: Store, merged: Iterable[Path] = ()) -> int:
    """Write scores.csv, and superseded.csv, tuning.csv and tracebacks.txt if they have content.

    about.json and trace.csv hold what a report needs besides. Columns that the user has added to
    scores.csv stay, here or in the folders that were `merged`. Returns the number of its rows.
    """
    tuned = [case for case in store.cases() if case.training_seeds]
    if tuned or (store.folder / TUNING).exists():
        _write_trials(store, tuned)
    write_tracebacks(store)
    superseded = store.cases(superseded=True)
    if superseded or (store.folder / SUPERSEDED).exists():
        _write(store, superseded, store.folder / SUPERSEDED, AddedColumns([], ()), "version")
    _write_about(store)
    _write_traces(store)
    tables = (folder / SCORES for folder in (store.folder, *merged))
    added = AddedColumns(tables, ours=(*TAKEN_NAMES, *store.own_scores()))
    return _write(store, store.cases(), store.folder / SCORES, added)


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
    table = table.rename(columns=unescaped)
    # A table that outlives its folder must still tell which way her scores are better.
    table.attrs = {"about": read_about(folder)}
    return table


def read_about(folder: Path) -> dict[str, Any]:
    """The content of about.json. A sweep of release 0.1.0 has none."""
    if not (path := folder / ABOUT).is_file():
        return {}
    try:
        return dict(json.loads(path.read_text(encoding="utf-8")))
    except (ValueError, TypeError):
        raise InputError(f"{path} is damaged; `sr rescore {folder}` writes it again") from None


def _write(store: Store, cases: list[Case], path: Path, added: AddedColumns, *more: str) -> int:
    own = store.own_scores()
    cases, keys = _in_order(cases)
    timing = ["timing"] if any(case.is_imported for case in cases) else []
    tuned = [TUNED] if any(case.training_seeds for case in cases) else []
    columns = [*COLUMNS, *_optional_columns(store, cases), *own, *timing, *keys, *tuned, *more]
    count = 0
    with _csv_writer(path) as writer:
        writer.writerow(map(escaped, [*columns, *added.names]))
        for case in cases:
            chosen = store.chosen(case.key)
            shared = {"version": case.key, TUNED: chosen and as_overrides(chosen.options)}
            for seed, result in store.results(case.key):
                cells = result | _current(result.get("scores", {}), result, own) | shared
                cells |= _identity(case, seed)
                row = [*map(cells.get, columns), *added.cells(cells)]
                writer.writerow(map(escaped, row))
                count += 1
    return count


def _identity(case: Case, seed: int) -> dict[str, Any]:
    return {"solver": case.names[0], "data": case.names[1], "seed": seed, **case.settings}


def _current(
    scores: Mapping[str, Any], result: Mapping[str, Any], own: Mapping[str, Any]
) -> dict[str, Any]:
    """The scores of a run or of an iterate, less those from an older version of her function."""
    versions = result.get(OWN_VERSIONS, {})
    stale = [name for name in own if versions.get(name) != own[name]["version"]]
    return dict(scores) | dict.fromkeys(stale)


def _write_about(store: Store) -> None:
    """The own scores' definitions, and each machine and each set of versions that has solved."""
    solved = (case for case in store.cases() if not case.is_imported)
    machines, versions = set(), set()
    for _, result in (run for case in solved for run in store.results(case.key)):
        if "versions" in result:
            machines.add(result.get("machine", "not recorded"))
            versions.add(", ".join(f"{k} {v}" for k, v in result["versions"].items() if v))
    about = {"scores": store.own_scores(), "machines": sorted(machines)}
    with atomically(store.folder / ABOUT) as partial:
        text = json.dumps(about | {"versions": sorted(versions)}, indent=2)
        partial.write_text(text + "\n", encoding="utf-8")


def _write_traces(store: Store) -> None:
    """A row for each iterate that was kept, and last for the run's answer."""
    cases, keys = _in_order([case for case in store.cases() if store.seeds_with(case.key, TRACE)])
    if not cases:
        (store.folder / TRACES).unlink(missing_ok=True)
        return
    own = store.own_scores()
    scores = [*NAMES, *(name for name in _optional_columns(store, cases) if name in _SCORES), *own]
    columns = ["solver", "data", *keys, "seed", "seconds", *scores]
    with _csv_writer(store.folder / TRACES) as writer:
        writer.writerow(map(escaped, columns))
        for case in cases:
            for seed, result in store.results(case.key):
                if TRACE not in result:
                    continue
                for point in (*result[TRACE], result["scores"] | {"seconds": result["seconds"]}):
                    cells = _current(point, result, own) | _identity(case, seed)
                    writer.writerow(map(escaped, map(cells.get, columns)))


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
