"""A sweep's folder: every run in one SQLite file."""

import json
import os
import shutil
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from sr.errors import InputError
from sr.execution.journal import open_database
from sr.execution.tasks import Outcome
from sr.runs.trial import Trial

FORMAT = 1
DATABASE, SCORES, SUPERSEDED = "sweep.sqlite", "scores.csv", "superseded.csv"
TUNING, TRACEBACKS = "tuning.csv", "tracebacks.txt"
ABOUT, TRACES = "about.json", "trace.csv"
_SCHEMA = """
CREATE TABLE cases (key TEXT PRIMARY KEY, data_key TEXT, config TEXT, settings TEXT,
                    label TEXT, data_label TEXT, current INTEGER);
CREATE INDEX by_data ON cases (data_label);
CREATE TABLE runs (key TEXT, seed INTEGER, status TEXT, scorer TEXT, result TEXT, estimate BLOB,
                   PRIMARY KEY (key, seed));
"""
# Release 0.1.0 has no such tables. Its sweeps gain them when opened, and keep their format.
_LATER_TABLES = """
CREATE TABLE IF NOT EXISTS own_scores (name TEXT PRIMARY KEY, definition TEXT);
CREATE TABLE IF NOT EXISTS trials (key TEXT, number INTEGER, chosen INTEGER, trial TEXT,
                                   PRIMARY KEY (key, number));
"""


@dataclass(frozen=True)
class Case:
    """A solver on a scenario, with the other overridden keys as text in `settings`.

    `key` is a digest of all that its runs depend on but the seed; `data_key`, of the data's share.
    """

    key: str
    data_key: str
    config: dict[str, Any]
    settings: dict[str, str]

    @property
    def names(self) -> tuple[str, str]:
        return self.config["solver"]["name"], self.config["data"]["name"]

    @property
    def is_imported(self) -> bool:
        """Whether its runs are answers that were made elsewhere, which no solver here repeats."""
        return "_target_" not in self.config["solver"]

    @property
    def training_seeds(self) -> list[int]:
        """Those on which its solver is tuned. An untuned case has none."""
        return self.config.get("tuning", {}).get("seeds", [])

    @property
    def label(self) -> str:
        solver, data = self.names
        return " ".join([f"{solver} on {data}", *(f"{k}={v}" for k, v in self.settings.items())])

    @property
    def data_label(self) -> str:
        own = {key: value for key, value in self.settings.items() if key.startswith("data")}
        return json.dumps([self.names[1], own])


class Store:
    """A run is known by its case's key and its seed. No run is ever deleted."""

    def __init__(self, folder: Path, connection: sqlite3.Connection) -> None:
        self.folder, self._sql = folder, connection

    def cases(self, superseded: bool = False) -> list[Case]:
        """The current ones, or those that a change of config, input or code has superseded."""
        query = "SELECT key, data_key, config, settings FROM cases WHERE current != ?"
        rows = self._sql.execute(query, (superseded,))
        return [Case(row[0], row[1], json.loads(row[2]), json.loads(row[3])) for row in rows]

    def enter(self, cases: Iterable[Case], superseded: Iterable[Case] = ()) -> list[Case]:
        """Add cases. Returns those that they supersede, by having their name and other content."""
        before, cases = self.cases(), list(cases)
        with self._sql:
            self._sql.executemany(
                "UPDATE cases SET current = 0"
                " WHERE data_label = ? AND (data_key != ? OR label = ?)",
                [(case.data_label, case.data_key, case.label) for case in cases],
            )
            self._insert(cases, "REPLACE", current=True)
            self._insert(superseded, "IGNORE", current=False)
        after = {case.key for case in self.cases()}
        return [case for case in before if case.key not in after]

    def rename(self, old: Case, new: Case) -> None:
        """Give a case and its runs other keys."""
        if new != old:
            with self._sql:
                self._sql.execute("DELETE FROM cases WHERE key = ?", (old.key,))
                self._insert([new], "REPLACE", current=True)
                query = "UPDATE OR REPLACE runs SET key = ? WHERE key = ?"
                self._sql.execute(query, (new.key, old.key))

    def seeds(self, key: str, unless_scored_by: str | None = None) -> list[int]:
        query = "SELECT seed FROM runs WHERE key = ? AND ifnull(scorer, '') IS NOT ? ORDER BY seed"
        return [seed for (seed,) in self._sql.execute(query, (key, unless_scored_by))]

    def seeds_with(self, key: str, field: str) -> set[int]:
        """Those whose result has a list under this name. SQLite's JSON would refuse a NaN."""
        query = "SELECT seed FROM runs WHERE key = ? AND instr(result, ?)"
        return {seed for (seed,) in self._sql.execute(query, (key, f'"{field}": ['))}

    def seeds_skipped(self, key: str) -> set[int]:
        query = "SELECT seed FROM runs WHERE key = ? AND status = 'skipped'"
        return {seed for (seed,) in self._sql.execute(query, (key,))}

    def is_done(self, key: str, seed: int) -> bool:
        query = "SELECT 1 FROM runs WHERE key = ? AND seed = ? AND status != 'failed'"
        return self._sql.execute(query, (key, seed)).fetchone() is not None

    def results(self, key: str) -> Iterator[tuple[int, dict[str, Any]]]:
        query = "SELECT seed, result FROM runs WHERE key = ? ORDER BY seed"
        return ((seed, json.loads(text)) for seed, text in self._sql.execute(query, (key,)))

    def failures(self, key: str) -> Iterator[tuple[int, Outcome]]:
        query = "SELECT seed, result FROM runs WHERE key = ? AND status = 'failed' ORDER BY seed"
        rows = self._sql.execute(query, (key,))
        return ((seed, Outcome(json.loads(text))) for seed, text in rows)

    def get(self, key: str, seed: int) -> tuple[Outcome, str | None]:
        """A run's result.json with its packed estimate; and the digest of the scores' code."""
        query = "SELECT result, estimate, scorer FROM runs WHERE key = ? AND seed = ?"
        result, estimate, scorer = self._sql.execute(query, (key, seed)).fetchone()
        return Outcome(json.loads(result), estimate), scorer

    def put(self, key: str, seed: int, outcome: Outcome, scorer: str | None = None) -> None:
        result, estimate = outcome
        row = key, seed, result["status"], scorer, json.dumps(result), estimate
        with self._sql:
            self._sql.execute("INSERT OR REPLACE INTO runs VALUES (?, ?, ?, ?, ?, ?)", row)

    def trials(self, key: str) -> list[Trial]:
        query = "SELECT trial FROM trials WHERE key = ? ORDER BY number"
        return [Trial(**json.loads(text)) for (text,) in self._sql.execute(query, (key,))]

    def chosen(self, key: str) -> Trial | None:
        """The trial with whose options a case is scored. None until its tuning has ended."""
        query = "SELECT trial FROM trials WHERE key = ? AND chosen"
        row = self._sql.execute(query, (key,)).fetchone()
        return row and Trial(**json.loads(row[0]))

    def put_trial(self, key: str, number: int, trial: Trial) -> None:
        row = key, number, json.dumps(asdict(trial))
        with self._sql:
            self._sql.execute("INSERT INTO trials VALUES (?, ?, 0, ?)", row)

    def choose(self, key: str, number: int) -> None:
        with self._sql:
            self._sql.execute(
                "UPDATE trials SET chosen = (number = ?) WHERE key = ?", (number, key)
            )

    def forget_trials(self, key: str) -> None:
        with self._sql:
            self._sql.execute("DELETE FROM trials WHERE key = ?", (key,))

    def own_scores(self) -> dict[str, dict[str, Any]]:
        """The definition of each score of the user's, as `OwnScores` gives it."""
        rows = self._sql.execute("SELECT name, definition FROM own_scores ORDER BY name")
        return {name: json.loads(text) for name, text in rows}

    def define_score(self, name: str, definition: dict[str, Any]) -> None:
        row = name, json.dumps(definition)
        with self._sql:
            self._sql.execute("INSERT OR REPLACE INTO own_scores VALUES (?, ?)", row)

    def _insert(self, cases: Iterable[Case], on_conflict: str, current: bool) -> None:
        for case in cases:
            texts = json.dumps(case.config, default=repr), json.dumps(case.settings)
            row = case.key, case.data_key, *texts, case.label, case.data_label, current
            self._sql.execute(f"INSERT OR {on_conflict} INTO cases VALUES (?,?,?,?,?,?,?)", row)


@contextmanager
def open_store(folder: Path, create: bool = False) -> Iterator[Store]:
    """The sweep in a folder, locked against other processes for as long as it is open."""
    if not (folder / DATABASE).exists():
        if not create:
            raise InputError(f"{folder} holds no {DATABASE}; name the folder of a sweep")
        for table in (folder / SCORES, folder / SUPERSEDED):
            if table.exists():
                raise InputError(f"{table} exists with no {DATABASE}; name another folder")
        if folder.is_file():
            raise InputError(f"{folder} is a file, so it cannot hold the results; name a folder")
        folder.mkdir(parents=True, exist_ok=True)
    if _is_read_only(folder):
        raise InputError(
            f"{folder} is read-only; `sr merge {folder} --out NEW` makes a copy to work on"
        )
    with _opened(folder, folder / DATABASE) as store:
        yield store


@contextmanager
def read_store(folder: Path) -> Iterator[Store]:
    """As `open_store`, for a sweep that is only read, and so may be read-only."""
    if not _is_read_only(folder):
        with open_store(folder) as store:
            yield store
        return
    # SQLite writes even to read a write-ahead log, which holds the last runs of a killed sweep.
    with TemporaryDirectory(prefix="sr-") as scratch:
        before = _stamps(folder)
        for name in before:
            shutil.copyfile(folder / name, Path(scratch, name))
        if _stamps(folder) != before:
            raise InputError(f"another command is at work in {folder}; wait")
        with _opened(folder, Path(scratch, DATABASE)) as store:
            yield store


@contextmanager
def _opened(folder: Path, database: Path) -> Iterator[Store]:
    with open_database(database, _SCHEMA, FORMAT) as connection:
        connection.executescript(_LATER_TABLES)
        yield Store(folder, connection)


def _is_read_only(folder: Path) -> bool:
    database = folder / DATABASE
    return database.exists() and not all(os.access(path, os.W_OK) for path in (folder, database))


def _stamps(folder: Path) -> dict[str, tuple[int, int]]:
    """The size and the time of the database and of its log."""
    stats = {path.name: path.stat() for path in folder.glob(f"{DATABASE}*")}
    return {name: (stat.st_size, stat.st_mtime_ns) for name, stat in stats.items()}
