"""Spectra as spectrometers and spreadsheets export them."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sr.arrays import Array
from sr.errors import InputError
from sr.io.files import read_text
from sr.model.units import canonical, is_length

_NUMBER = re.compile(r"[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]+)?")
_MISSING = re.compile(r"|[+-]?(nan|inf)|#?n/a|#DIV/0!", re.IGNORECASE)
_SEPARATORS = ("\t", ";", "|", ", ", ",", " ")
_AXIS = re.compile(r"wave(?!n)|lambda|λ|wellenl|longueur", re.IGNORECASE)
_NO_SIGNAL = re.compile(r"wave|pixel|index|shift|^$", re.IGNORECASE)
_LEAST_SAMPLES = 5


class Spectrum(NamedTuple):
    """`x` rises. `unit` is the axis's own, if the file names it."""

    path: Path
    x: Array
    values: Array
    unit: str | None
    notes: tuple[str, ...] = ()

    def within(self, limits: Sequence[float] | None) -> "Spectrum":
        low, high = sorted(limits or (-np.inf, np.inf))
        kept = (self.x >= low) & (self.x <= high)
        if kept.sum() < _LEAST_SAMPLES:
            raise InputError(
                f"{self.path} runs from {self.x[0]:g} to {self.x[-1]:g}, and has {kept.sum()} "
                "samples "
                f"from {low:g} to {high:g}; choose a range with {_LEAST_SAMPLES} or more"
            )
        return self._replace(x=self.x[kept], values=self.values[kept])


def read_spectrum(path: Path, columns: Sequence[str | int] | None = None) -> Spectrum:
    """The axis and the signal: `columns` by name or by number from 1, or else the obvious two."""
    lines = read_text(path).split("\n")
    if any(line.startswith("##JCAMP") for line in lines[:50]):
        return _checked(path, *_jcamp(path, lines))
    rows, headers = _table(path, lines)
    width = max(map(len, rows.values()))
    names = [" ".join(h[c] for h in headers if c < len(h)).strip() for c in range(width)]
    titles = [(headers[0][c] if headers and c < len(headers[0]) else "") for c in range(width)]
    chosen = _chosen(path, titles, columns)
    cells = {n: [row[c] if c < len(row) else "" for c in chosen] for n, row in rows.items()}
    # Some spectrometers leave the axis blank beyond their calibrated range.
    filled = [n for n, pair in cells.items() if pair[0]]
    cells = {n: pair for n, pair in cells.items() if filled and filled[0] <= n <= filled[-1]}
    for number, pair in cells.items():
        if _NUMBER.fullmatch(pair[0]) and _MISSING.fullmatch(pair[1]):
            pair[1] = "nan"
        elif not all(_NUMBER.fullmatch(cell) for cell in pair):
            raise InputError(
                f"{path}, line {number}: {pair} are not two numbers; correct that line"
            )
    text = " ".join(cell for pair in cells.values() for cell in pair)
    if "," in text and "." in text:
        raise InputError(f"{path} mixes commas and points; save it without thousands separators")
    x, values = np.array(text.replace(",", ".").split(), dtype=float).reshape(-1, 2).T
    units = [canonical(word) for word in re.findall(r"[^\W\d_]{2,}|Å", names[chosen[0]])]
    return _checked(path, x, values, next(filter(is_length, units), None))


def _split(line: str, separator: str) -> list[str]:
    line = line.replace("\u2212", "-").replace("\xa0", " ")[:100_000]
    if separator == " ":
        line = re.sub(r"\s+(?=[\[(])", "", line.strip())  # keeps "x (nm)" in one piece
    cells = (
        line.split(", ")
        if separator == ", "
        else next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    )
    cells = [cell.strip().strip("\"'") for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _is_numeric(cells: list[str]) -> bool:
    """Two or more numbers, and more of them than words: a column of remarks is allowed."""
    numbers = sum(bool(_NUMBER.fullmatch(cell)) for cell in cells)
    return numbers >= 2 and 2 * numbers > sum(map(bool, cells))


def _table(path: Path, lines: list[str]) -> tuple[dict[int, list[str]], list[list[str]]]:
    """The rows of numbers by line number, and the header's rows above them, the names first."""
    for separator in _SEPARATORS:
        rows = {n: _split(line, separator) for n, line in enumerate(lines, start=1)}
        rows = {n: row for n, row in rows.items() if row and not re.match(r"#(\s|$|#)", row[0])}
        numeric = [n for n, row in rows.items() if _is_numeric(row)]
        if len(numeric) >= max(_LEAST_SAMPLES, len(rows) / 4):
            break
    else:
        raise InputError(
            f"{path} holds no table of two or more columns of plain numbers, an axis and a signal; "
            "check for thousands separators"
        )
    width = Counter(len(rows[n]) for n in numeric).most_common(1)[0][0]
    first, *_, last = (n for n in numeric if len(rows[n]) == width)
    # A faulty first row still starts with a number, and must not pass for a header.
    while (
        first - 1 in rows
        and len(rows[first - 1]) == width
        and _NUMBER.fullmatch(rows[first - 1][0])
    ):
        first -= 1
    headers: list[list[str]] = []
    for row in [rows[n] for n in rows if n < first][:-4:-1]:
        if not width - 1 <= len(row) <= width or any(map(_NUMBER.fullmatch, row)):
            break
        headers.insert(0, row)
    while len(headers) > 1 and len(headers[0]) < width:
        headers.pop(0)
    return {n: row for n, row in rows.items() if first <= n <= last}, headers


def _chosen(path: Path, names: list[str], wanted: Sequence[str | int] | None) -> list[int]:
    listed = ", ".join(f"{n} '{name}'" if name else str(n) for n, name in enumerate(names, start=1))
    if wanted is not None:
        known = {name.lower(): c for c, name in enumerate(names)} | {
            str(c + 1): c for c in range(len(names))
        }
        if len(wanted) != 2 or any(str(name).lower() not in known for name in wanted):
            raise InputError(f"--columns needs two of the columns of {path}: {listed}")
        return [known[str(name).lower()] for name in wanted]
    axes = [c for c, name in enumerate(names) if _AXIS.search(name)]
    signals = [c for c, name in enumerate(names) if c not in axes and not _NO_SIGNAL.search(name)]
    if len(names) == 2:
        return [1, 0] if axes == [1] else [0, 1]
    if len(axes) != 1 or len(signals) != 1:
        raise InputError(
            f"{path} has the columns {listed}; name the axis and the signal by --columns X Y"
        )
    return axes + signals


def _jcamp(path: Path, lines: list[str]) -> tuple[Array, Array, str | None]:
    """The first block of a JCAMP-DX file that has data, as pairs or as uncompressed rows."""
    labels: dict[str, str] = {}
    rows: list[list[str]] = []
    for line in (line.partition("$$")[0].strip() for line in lines):
        if line.startswith("##"):
            if rows:
                break
            name, _, value = line[2:].partition("=")
            labels[name.replace(" ", "").upper()] = value.strip()
        elif line and labels.keys() & {"XYPOINTS", "XYDATA"}:
            spaced = re.search(r"\d,\d+,\s", line)  # then the other commas mark decimals
            rows.append(
                re.split(r",?\s+|;\s*" if spaced else r"[,;\s]+|(?<=\d)(?=[+-])", line.strip(";"))
            )
    try:
        numbers = [[float(cell.replace(",", ".")) for cell in row] for row in rows]
        if "XYPOINTS" in labels or "X++" not in labels["XYDATA"]:
            x, values = np.concatenate(numbers).reshape(-1, 2).T
            x = x * float(labels.get("XFACTOR", "1").replace(",", "."))
        else:
            values = np.concatenate([row[1:] for row in numbers])
            x = np.linspace(float(labels["FIRSTX"]), float(labels["LASTX"]), int(labels["NPOINTS"]))
        if len(x) != len(values):
            raise ValueError
        factor = float(labels.get("YFACTOR", "1").replace(",", "."))
    except (KeyError, ValueError):
        raise InputError(
            f"{path} is compressed or incomplete JCAMP-DX; export it as plain pairs"
        ) from None
    return x, values * factor, canonical(labels["XUNITS"]) if "XUNITS" in labels else None


def _checked(path: Path, x: Array, values: Array, unit: str | None) -> Spectrum:
    if len(x) < _LEAST_SAMPLES:
        raise InputError(f"{path} has {len(x)} samples, and a spectrum needs {_LEAST_SAMPLES}")
    if x[0] > x[-1]:
        x, values = x[::-1], values[::-1]
    if (back := np.diff(x) <= 0).any():
        raise InputError(
            f"the axis of {path} stands still or turns back after {x[back.argmax()]:g}; "
            "give one spectrum, and name its axis by --columns if that is not the first column"
        )
    return Spectrum(path, x, values, unit)
