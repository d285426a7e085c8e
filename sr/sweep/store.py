"""A sweep's folder: every run in one SQLite file, whose transactions make the writes atomic."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from sr.errors import InputError

FORMAT = 1
DATABASE, SCORES = "sweep.sqlite", "scores.csv"
_SCHEMA = f"""
BEGIN;
CREATE TABLE cases (key TEXT PRIMARY KEY, data_key TEXT, config TEXT, settings TEXT,
                    label TEXT, data_label TEXT, current INTEGER);
CREATE INDEX by_data ON cases (data_label);
CREATE TABLE runs (key TEXT, seed INTEGER, status TEXT, scorer TEXT, result TEXT, estimate BLOB,
                   PRIMARY KEY (key, seed));
PRAGMA user_version = {FORMAT};
COMMIT;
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
    def label(self) -> str:
        solver, data = self.names
        return " ".join([f"{solver} on {data}", *(f"{k}={v}" for k, v in self.settings.items())])

    @property
    def data_label(self) -> str:
        own = {key: value for key, value in self.settings.items() if key.startswith("data")}
        return json.dumps([self.names[1], own])


class Outcome(NamedTuple):
    """A run's result.json, its packed estimate, and the digest of the code that scored it."""

    result: dict[str, Any]
    estimate: bytes | None = None
    scorer: str | None = None

    @classmethod
    def unanswered(cls, status: str, reason: str) -> "Outcome":
        return cls({"status": status, "reason": reason})


class Store:
    def __init__(self, folder: Path, connection: sqlite3.Connection) -> None:
        self.folder, self._sql = folder, connection

    def cases(self) -> list[Case]:
        """Those that no changed config, file or code has superseded."""
        rows = self._sql.execute("SELECT key, data_key, config, settings FROM cases WHERE current")
        return [Case(row[0], row[1], json.loads(row[2]), json.loads(row[3])) for row in rows]

    def enter(self, cases: list[Case]) -> list[Case]:
        """Add cases. Returns those that they supersede, by having their name and other content."""
        before = self.cases()
        with self._sql:
            for case in cases:
                self._sql.execute(
                    "UPDATE cases SET current = 0"
                    " WHERE data_label = ? AND (data_key != ? OR label = ?)",
                    (case.data_label, case.data_key, case.label),
                )
            for case in cases:
                texts = json.dumps(case.config), json.dumps(case.settings)
                self._sql.execute(
                    "INSERT OR REPLACE INTO cases VALUES (?, ?, ?, ?, ?, ?, 1)",
                    (case.key, case.data_key, *texts, case.label, case.data_label),
                )
        after = {case.key for case in self.cases()}
        return [case for case in before if case.key not in after]

    def seeds(self, case: Case) -> list[int]:
        query = "SELECT seed FROM runs WHERE key = ? ORDER BY seed"
        return [seed for (seed,) in self._sql.execute(query, (case.key,))]

    def is_done(self, case: Case, seed: int) -> bool:
        query = "SELECT 1 FROM runs WHERE key = ? AND seed = ? AND status != 'failed'"
        return self._sql.execute(query, (case.key, seed)).fetchone() is not None

    def scored_otherwise(self, case: Case, scorer: str) -> list[int]:
        query = "SELECT seed FROM runs WHERE key = ? AND scorer != ?"
        return [seed for (seed,) in self._sql.execute(query, (case.key, scorer))]

    def results(self, case: Case) -> Iterator[tuple[int, dict[str, Any]]]:
        query = "SELECT seed, result FROM runs WHERE key = ? ORDER BY seed"
        return ((seed, json.loads(text)) for seed, text in self._sql.execute(query, (case.key,)))

    def get(self, case: Case, seed: int) -> Outcome:
        query = "SELECT result, estimate, scorer FROM runs WHERE key = ? AND seed = ?"
        result, estimate, scorer = self._sql.execute(query, (case.key, seed)).fetchone()
        return Outcome(json.loads(result), estimate, scorer)

    def put(self, case: Case, seed: int, outcome: Outcome) -> None:
        result, estimate, scorer = outcome
        row = case.key, seed, result["status"], scorer, json.dumps(result), estimate
        with self._sql:
            self._sql.execute("INSERT OR REPLACE INTO runs VALUES (?, ?, ?, ?, ?, ?)", row)


@contextmanager
def opened(folder: Path, create: bool = False) -> Iterator[Store]:
    """The sweep in a folder, locked against other processes for as long as this one lives."""
    path = folder / DATABASE
    if not path.exists():
        if not create:
            raise InputError(f"{folder} holds no {DATABASE}; name the folder of a sweep")
        if (folder / SCORES).exists():
            raise InputError(f"{folder / SCORES} exists with no {DATABASE}; name another folder")
        if folder.is_file():
            raise InputError(f"{folder} is a file, so it cannot hold the results; name a folder")
        folder.mkdir(parents=True, exist_ok=True)
    try:
        with closing(sqlite3.connect(path, timeout=1)) as sql:
            # An exclusive lock lets the write-ahead log work on a network disk too.
            sql.executescript("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT;")
            if not sql.execute("SELECT 1 FROM sqlite_master").fetchall():
                sql.executescript(_SCHEMA)
            if (found := sql.execute("PRAGMA user_version").fetchone()[0]) != FORMAT:
                raise InputError(
                    f"{path} has format {found}, and this version reads format {FORMAT}; "
                    "upgrade spikebench, or name another folder"
                )
            sql.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;")
            yield Store(folder, sql)
    except sqlite3.DatabaseError as error:
        if "locked" in str(error):
            raise InputError(
                f"another command is at work in {folder}; wait, or name another folder"
            ) from None
        raise InputError(f"{path} cannot be used: {error}; name another folder") from None
