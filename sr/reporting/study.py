"""All that a report knows: the runs of some sweeps, their leaderboard, and what else they keep."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from sr.errors import InputError
from sr.io.delimited import read_csv
from sr.io.formulas import unescaped
from sr.reporting.columns import case_columns
from sr.reporting.criteria import criteria_of
from sr.reporting.leaderboard import leaderboard
from sr.reporting.merge import merge
from sr.reporting.words import Words
from sr.runs.estimates import StoredRun, unpacked
from sr.runs.keys import is_key, key_text
from sr.runs.store import DATABASE, SCORES, TRACES, Case, Store, read_store
from sr.runs.table import read_about

Sweep = str | Path | pd.DataFrame


class Study:
    def __init__(
        self,
        sweeps: Sequence[Sweep],
        rank_by: str,
        higher_is_better: bool | str | Iterable[str],
        success: str,
        labels: Mapping[str, str] | None,
    ) -> None:
        given = [s if isinstance(s, pd.DataFrame) else Path(s).expanduser() for s in sweeps]
        self.runs, self.clashes = merge(given)
        self.folders = [folder for folder in map(_folder, given) if folder]
        self._abouts = list(map(_about, given))
        self.criteria = criteria_of(self.runs, rank_by, higher_is_better, success, self._own())
        self.board = leaderboard(self.runs, self.criteria)
        self.words = Words(self.board, self.criteria, labels or {})

    def listed(self, fact: str) -> list[str]:
        """The "machines" or the "versions" that solved the runs."""
        return sorted({str(line) for about in self._abouts for line in about.get(fact, ())})

    def runs_of(self, rows: pd.DataFrame, table: pd.DataFrame | None = None) -> pd.DataFrame:
        """The runs behind some rows of the leaderboard, or their rows in another such table."""
        columns = case_columns(self.board)
        return (self.runs if table is None else table).merge(rows[columns].drop_duplicates())

    @cached_property
    def traces(self) -> pd.DataFrame:
        """The rows of trace.csv, with the keys as text. A run that two sweeps have counts once."""
        run = [*case_columns(self.board), "seed"]
        paths = [path for folder in self.folders if (path := folder / TRACES).is_file()]
        tables = [_read_traces(path, run).assign(sweep=n) for n, path in enumerate(paths)]
        if not tables:
            return pd.DataFrame(columns=[*run, "seconds"], dtype=object)
        traces = pd.concat(tables, ignore_index=True)
        traces = traces[traces["sweep"] == traces.groupby(run)["sweep"].transform("min")]
        return traces.drop(columns="sweep").merge(self.runs[run])

    def configs(self, rows: pd.DataFrame) -> list[dict[str, Any]]:
        """The configs of those rows of the leaderboard that a folder keeps."""
        return [case.config for _, _, case in self._cases(rows)]

    def estimates(self, rows: pd.DataFrame, seed: int) -> dict[Any, StoredRun]:
        """What the folders keep of one seed, by the index of the leaderboard's row."""
        found: dict[Any, StoredRun] = {}
        for index, store, case in self._cases(rows):
            if seed in store.seeds(case.key) and (payload := store.get(case.key, seed)[0].payload):
                found.setdefault(index, unpacked(payload))
        return found

    def _cases(self, rows: pd.DataFrame) -> Iterator[tuple[Any, Store, Case]]:
        columns = case_columns(rows)
        wanted = {_identity(dict(row)): index for index, row in rows[columns].iterrows()}
        for folder in (folder for folder in self.folders if (folder / DATABASE).is_file()):
            with read_store(folder) as store:
                for case in store.cases():
                    names = dict(zip(("solver", "data"), case.names, strict=True))
                    if (identity := _identity(names | case.settings)) in wanted:
                        yield wanted[identity], store, case

    def _own(self) -> dict[str, Any]:
        definitions: dict[str, Any] = {}
        for name, told in (item for a in self._abouts for item in a.get("scores", {}).items()):
            if definitions.setdefault(name, told) != told:
                raise InputError(
                    f"the sweeps computed {name} by different functions; "
                    f"run `sr rescore DIR --config-dir DIR --scores MODULE.{name}` on each"
                )
        return definitions


def _folder(sweep: Path | pd.DataFrame) -> Path | None:
    if isinstance(sweep, pd.DataFrame):
        return Path(folder) if (folder := sweep.attrs.get("folder")) else None
    return sweep if sweep.is_dir() else sweep.parent if sweep.name == SCORES else None


def _about(sweep: Path | pd.DataFrame) -> dict[str, Any]:
    if isinstance(sweep, pd.DataFrame):
        return sweep.attrs.get("about", {})
    return read_about(folder) if (folder := _folder(sweep)) else {}


def _identity(cells: Mapping[Any, Any]) -> frozenset[tuple[str, str]]:
    texts = ((name, key_text(value)) for name, value in cells.items())
    return frozenset(item for item in texts if item[1])


def _read_traces(path: Path, run: list[str]) -> pd.DataFrame:
    table = read_csv(path, dtype=str, keep_default_na=False).rename(columns=unescaped)
    if not {"solver", "data", "seed", "seconds"} <= set(table.columns):
        raise InputError(f"{path} is damaged; `sr rescore {path.parent}` writes it again")
    for name in table.columns:
        if name in ("solver", "data") or is_key(name):
            table[name] = table[name].map(unescaped).map(key_text if is_key(name) else str)
        else:
            table[name] = pd.to_numeric(table[name], errors="coerce")
    return table.assign(**{key: "" for key in run if key not in table})
