"""A run's estimate, kept with all that scoring it again takes."""

import json
import zlib
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np

from sr.model.domain import Domain
from sr.model.measure import Measure
from sr.model.table import Table
from sr.scores.summary import Scores, score_tables
from sr.sweep.store import opened

_TABLES = ("estimate", "sources", "truth")
_ARRAYS = ("frames", "errors", "covered")
_PLAIN = ("unit", "amplitude_unit", "weighted")


@dataclass(frozen=True, eq=False)
class Kept:
    """`sources` is the estimate grouped into peaks, for solvers that make that difference."""

    estimate: Table
    sources: Table | None
    truth: Table | None
    domain: Domain
    tolerance: float | None
    noise_norm: float | None

    def score(self) -> Scores | None:
        if self.truth is None:
            return None
        return score_tables(
            self.truth,
            self.estimate,
            self.sources,
            tolerance=self.tolerance,
            domain=self.domain,
            noise_norm=self.noise_norm,
        )

    def packed(self) -> bytes:
        content = vars(self) | {name: _fields(getattr(self, name)) for name in _TABLES}
        return zlib.compress(to_json(content | {"domain": asdict(self.domain)}).encode(), 1)

    @classmethod
    def unpacked(cls, raw: bytes) -> "Kept":
        content = json.loads(zlib.decompress(raw))
        domain: dict[str, Any] = {
            k: tuple(v) if isinstance(v, list) else v for k, v in content["domain"].items()
        }
        tables = {name: _table(content[name]) for name in _TABLES}
        return cls(**content | tables | {"domain": Domain(**domain)})


def read_estimates(folder: str | Path) -> Iterator[tuple[dict[str, Any], Kept]]:
    """Each run of a sweep that has an estimate: its result with the overridden keys, and that."""
    with opened(Path(folder)) as store:
        for case in store.cases():
            for seed in store.seeds(case):
                if (outcome := store.get(case, seed)).estimate:
                    yield outcome.result | case.settings, Kept.unpacked(outcome.estimate)


def to_json(content: Any) -> str:
    return json.dumps(content, default=lambda x: x.tolist() if hasattr(x, "tolist") else str(x))


def _fields(table: Table | None) -> dict[str, Any] | None:
    if table is None:
        return None
    amplitudes = table.measure.amplitudes
    return {
        "axes": table.measure.positions.T,
        "real": amplitudes.real,
        "imag": amplitudes.imag if np.iscomplexobj(amplitudes) else None,
        **{name: getattr(table, name) for name in (*_ARRAYS, *_PLAIN)},
    }


def _table(fields: dict[str, Any] | None) -> Table | None:
    if fields is None:
        return None
    amplitudes = np.array(fields["real"])
    if fields["imag"] is not None:
        amplitudes = amplitudes + 1j * np.array(fields["imag"])
    rest = {name: fields[name] for name in (*_ARRAYS, *_PLAIN)}
    rest |= {name: np.array(rest[name]) for name in _ARRAYS if rest[name] is not None}
    return Table(Measure(np.array(fields["axes"]).T, amplitudes), **rest)
