"""Columns that the user has added to scores.csv, which must outlast its rewriting."""

import csv
import io
import math
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from sr.errors import InputError
from sr.io.files import read_text
from sr.io.formulas import unescaped
from sr.runs.keys import is_key, key_text

_SAME = 0.01  # a spreadsheet may round the numbers that it saves to three digits


class AddedColumns:
    def __init__(self, paths: Iterable[Path], ours: Collection[str]) -> None:
        """Read the columns of these tables that are neither `ours` nor keys."""
        self.names: list[str] = []
        self._rows: dict[frozenset[tuple[str, str]], dict[str, str]] = {}
        for path in paths:
            with suppress(OSError, InputError, csv.Error):  # no table, so nothing to keep
                self._read(path, ours)

    def cells(self, run: Mapping[str, Any]) -> list[str | None]:
        """A run's cells. They are empty if it has been solved or imported anew since."""
        row = self._rows.get(_identity(run), {}) if self.names else {}
        is_same = all(_agree(row.get(name), run.get(name)) for name in ("seconds", "emd"))
        return [row.get(name) if is_same else None for name in self.names]

    def _read(self, path: Path, ours: Collection[str]) -> None:
        lines = (list(map(unescaped, line)) for line in csv.reader(io.StringIO(read_text(path))))
        header = next(lines, [])
        # The column without a name is the index that pandas writes.
        added = [name for name in header if name and name not in ours and not is_key(name)]
        if added and {"solver", "data", "seed"} <= set(header):
            self.names += [name for name in dict.fromkeys(added) if name not in self.names]
            for row in (dict(zip(header, line, strict=False)) for line in lines):
                self._rows[_identity(row)] = row | self._rows.get(_identity(row), {})


def _identity(run: Mapping[str, Any]) -> frozenset[tuple[str, str]]:
    names = (name for name in run if name in ("solver", "data", "seed") or is_key(name))
    texts = ((name, key_text(run[name])) for name in names)
    # pandas reads a key's null as a missing value, and saves it as an empty cell.
    return frozenset((name, text) for name, text in texts if text not in ("", "null"))


def _agree(cell: str | None, value: float | None) -> bool:
    try:
        return not cell or math.isclose(float(cell), value or 0, rel_tol=_SAME)
    except ValueError:
        return False
