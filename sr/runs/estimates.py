"""A run's estimate, kept with all that scoring it again takes."""

import json
import zlib
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from sr.model.domain import Domain
from sr.model.measure import measure_at
from sr.model.table import Table
from sr.runs.store import read_store
from sr.scores.summary import Scores, score_tables

_TABLES = ("estimate", "sources", "truth")
_ARRAYS = ("frames", "errors", "covered")
_PLAIN = ("unit", "amplitude_unit", "weighted")
_OF_Z = ("z_errors", "z_unit")  # only a table with z stores these


@dataclass(frozen=True, eq=False)
class StoredRun:
    """What a sweep keeps of a run: its estimate, with all that scoring it again takes.

    Parameters
    ----------
    estimate : Table
        What the solver found.
    sources : Table or None
        The estimate grouped into peaks, from solvers whose estimate is a density or a cloud.
    truth : Table or None
        None for a recording that was given no truth.
    domain : Domain
        Where the sources live.
    tolerance : float or None
        The distance within which sources match.
    noise_norm : float or None
        ‖z‖₁ of the noise that was drawn, where the domain has a fine grid.
    rule : str, optional
        The community whose scores are given beside ours, as in `Problem`.
    iterates : tuple of (Table, Table or None), default ()
        With `trace=true`, the estimate and the sources of each earlier row of the run in trace.csv.
    """

    estimate: Table
    sources: Table | None
    truth: Table | None
    domain: Domain
    tolerance: float | None
    noise_norm: float | None
    rule: str | None = None
    iterates: tuple[tuple[Table, Table | None], ...] = ()

    def score(self) -> Scores | None:
        """All scores by today's definitions, or None without a truth."""
        if self.truth is None:
            return None
        return score_tables(
            self.truth,
            self.estimate,
            self.sources,
            tolerance=self.tolerance,
            domain=self.domain,
            noise_norm=self.noise_norm,
            rule=self.rule,
        )

    def _iterates(self) -> list["StoredRun"]:
        """The run as it stood at each iterate."""
        return [
            replace(self, estimate=estimate, sources=sources) for estimate, sources in self.iterates
        ]


def read_estimates(
    folder: str | Path, *, superseded: bool = False
) -> Iterator[tuple[dict[str, Any], StoredRun]]:
    """Read the estimates that a sweep has kept, one run at a time.

    Parameters
    ----------
    folder : str or Path
        The sweep's folder.
    superseded : bool
        Read the runs of superseded.csv, and not those of scores.csv.

    Yields
    ------
    result : dict
        The run's result.json, with the overridden keys and its `version`.
    stored : StoredRun
        Its estimate and its truth. Runs that gave no estimate are left out.
    """
    with read_store(Path(folder).expanduser()) as store:
        for case in store.cases(superseded):
            for seed in store.seeds(case.key):
                (result, estimate), _ = store.get(case.key, seed)
                if estimate:
                    yield result | case.settings | {"version": case.key}, unpacked(estimate)


def scored_trace(points: list[dict[str, Any]], run: StoredRun) -> list[dict[str, Any]]:
    """A point for each of the run's iterates, with its scores added or renewed."""
    scores = (iterate.score() for iterate in run._iterates())
    return [
        point | (scored.values() if scored else {})
        for point, scored in zip(points, scores, strict=True)
    ]


def packed(run: StoredRun) -> bytes:
    content = vars(run) | {name: _fields(getattr(run, name)) for name in _TABLES}
    del content["iterates"]
    if run.iterates:  # other runs keep their bytes, by which imported answers are compared
        content["iterates"] = [list(map(_fields, tables)) for tables in run.iterates]
    return zlib.compress(to_json(content | {"domain": asdict(run.domain)}).encode(), 1)


def unpacked(raw: bytes) -> StoredRun:
    content = json.loads(zlib.decompress(raw))
    tables = {name: _table(content[name]) for name in _TABLES}
    content["iterates"] = tuple(tuple(map(_table, pair)) for pair in content.get("iterates", ()))
    return StoredRun(**content | tables | {"domain": Domain(**content["domain"])})


def to_json(content: Any) -> str:
    return json.dumps(content, default=lambda x: x.tolist() if hasattr(x, "tolist") else str(x))


def _fields(table: Table | None) -> dict[str, Any] | None:
    if table is None:
        return None
    amplitudes = table.measure.amplitudes
    return {
        "axes": table.measure.coordinates.T,
        "real": amplitudes.real,
        "imag": amplitudes.imag if np.iscomplexobj(amplitudes) else None,
        **{name: getattr(table, name) for name in (*_ARRAYS, *_PLAIN)},
        **({} if table.measure.z is None else {name: getattr(table, name) for name in _OF_Z}),
    }


def _table(fields: dict[str, Any] | None) -> Table | None:
    if fields is None:
        return None
    amplitudes = np.array(fields["real"])
    if fields["imag"] is not None:
        amplitudes = amplitudes + 1j * np.array(fields["imag"])
    rest: dict[str, Any] = {name: fields.get(name) for name in (*_ARRAYS, *_PLAIN, *_OF_Z)}
    arrays = (name for name in (*_ARRAYS, "z_errors") if rest[name] is not None)
    rest |= {name: np.array(rest[name]) for name in arrays}
    return Table(measure_at(np.array(fields["axes"]).T, amplitudes), **rest)
