"""JCAMP-DX (McDonald and Wilks 1988): pairs, or rows of ordinates that may be compressed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from sr.arrays import Array
from sr.errors import InputError
from sr.io.axes import unit_in

_MOST_POINTS = 10_000_000
_PLAIN = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|\?"
_PACKED = r"[@%A-Ra-r]\d*(?:\.\d*)?|[S-Zs]\d*|[+-]?(?:\d+(?:\.\d*)?|\.\d+)|\?"
# A pseudo-digit stands for a number's sign and first digit, and tells what kind of number it is.
_PSEUDO_DIGITS = {
    letter: (kind, f"{sign}{digit}")
    for kind, sign, letters, start in (
        ("value", "", "@ABCDEFGHI", 0),
        ("value", "-", "abcdefghi", 1),
        ("difference", "", "%JKLMNOPQR", 0),
        ("difference", "-", "jklmnopqr", 1),
        ("count", "", "STUVWXYZs", 1),
    )
    for digit, letter in enumerate(letters, start)
}
_AUXILIARY = re.compile(r"\b(dark|reference|background|blank)\b", re.IGNORECASE)


@dataclass
class _Block:
    path: Path
    labels: dict[str, str] = field(default_factory=dict)
    rows: dict[int, str] = field(default_factory=dict)  # by line number

    @property
    def name(self) -> str:
        return self.labels.get("TITLE", "").rpartition(": ")[2]

    def number(self, label: str, default: str = "") -> float:
        text = self.labels.get(label, default).replace(",", ".")
        if not re.fullmatch(_PLAIN, text) or text == "?" or np.isinf(float(text)):
            raise InputError(f"{self.path} has no number under ##{label}; export it again")
        return float(text)

    def fault(self, line: int, what: str) -> InputError:
        return InputError(f"{self.path}, line {line}: {what}; export the file again")


def is_jcamp(lines: list[str]) -> bool:
    return any(re.match(r"\s*##\s*JCAMP", line, re.IGNORECASE) for line in lines[:50])


def read_jcamp(
    path: Path, lines: list[str], columns: Sequence[str | int] | None
) -> tuple[Array, Array, str | None, tuple[str, ...]]:
    """The axis, the signal, the axis's unit and notes. `columns` is "x" and a block."""
    block, notes = _chosen(path, _blocks(path, lines), columns)
    if "X++" in block.labels.get("XYDATA", "").upper():
        if not 0 < (count := block.number("NPOINTS")) <= _MOST_POINTS:
            raise InputError(f"{path} claims {count:.0f} points; give 1 to {_MOST_POINTS:,}")
        values = np.array(_ordinates(block, int(count)))
        x = np.linspace(block.number("FIRSTX"), block.number("LASTX"), len(values))
    else:
        x, values = np.array(_pairs(block)).reshape(-1, 2).T
        x = x * block.number("XFACTOR", "1")
    if (count := block.number("NPOINTS", str(len(x)))) != len(x):
        raise InputError(f"{path} has {len(x)} points, not its {count:.0f}; export it again")
    unit = unit_in(f"[{block.labels.get('XUNITS', '')}]")
    return x, values * block.number("YFACTOR", "1"), unit, notes


def _blocks(path: Path, lines: list[str]) -> list[_Block]:
    """The blocks that hold a spectrum. Each runs from ##TITLE to ##END, and they may nest."""
    blocks: list[_Block] = []
    unfinished: list[_Block] = []
    label = ""
    for number, line in enumerate(lines, start=1):
        line = line.partition("$$")[0].strip()
        if line.startswith("##"):
            name, _, value = line[2:].partition("=")
            label = re.sub(r"[\s/_-]", "", name).upper()
            if label == "TITLE" or not blocks:
                blocks.append(_Block(path))
                unfinished.append(blocks[-1])
            if unfinished:
                (unfinished.pop() if label == "END" else unfinished[-1]).labels[label] = (
                    value.strip()
                )
        elif line and unfinished and label in ("XYDATA", "XYPOINTS"):
            unfinished[-1].rows[number] = line
    if any(block.rows or "BLOCKS" in block.labels for block in unfinished):
        raise InputError(f"{path} is truncated: it stops before ##END; copy or export it again")
    if not any(block.rows for block in blocks):
        raise InputError(
            f"{path} has no spectrum under ##XYDATA or ##XYPOINTS (peak tables and NTUPLES are "
            "not read); export the spectrum as two columns"
        )
    return [block for block in blocks if block.rows]


def _chosen(
    path: Path, blocks: list[_Block], wanted: Sequence[str | int] | None
) -> tuple[_Block, tuple[str, ...]]:
    names = {n: block.name for n, block in enumerate(blocks, start=1)}
    listed = ", ".join(f"{n} '{name}'" for n, name in names.items())
    words = [str(word).strip().lower() for word in wanted or ()]
    if len(blocks) == 1 and words in ([], ["1", "2"], ["x", "y"]):
        return blocks[0], ()
    if not words:
        n = next((n for n, name in names.items() if not _AUXILIARY.search(name)), 1)
        note = f"took block {n} of {listed}; --columns x {n % len(blocks) + 1} takes another"
        return blocks[n - 1], (note,)
    found = [n for n in names if words[-1] in (str(n), names[n].lower())] or [
        n for n in names if words[-1] in names[n].lower().split()
    ]
    if words[:-1] != ["x"] or len(found) != 1:
        raise InputError(f"{path} has the blocks {listed}; choose one as in --columns x 1")
    return blocks[found[0] - 1], ()


def _plain(line: str) -> list[float] | None:
    """The numbers of an uncompressed line."""
    if re.search(r"\d,\d+(?:[eE][+-]?\d+)?,\s|,\s+[+-]?\d+,\d+$", line) and "." not in line:
        line = re.sub(r",(?=\d)", ".", line)  # "176,36, 32822,795": decimal commas
    cells = re.split(r"[,;\s]+|(?<=[\d.])(?=[+-])", line.strip(",; "))
    if len(cells) < 2 or not all(re.fullmatch(_PLAIN, cell) for cell in cells):
        return None
    return [float(cell.replace("?", "nan")) for cell in cells]


def _pairs(block: _Block) -> list[float]:
    numbers: list[float] = []
    for number, line in block.rows.items():
        row = _plain(line)
        if row is None or len(row) % 2 or not np.isfinite(row[::2]).all():
            raise block.fault(number, f"'{line[:40]}' is not made of pairs of numbers")
        numbers += row
    return numbers


def _ordinates(block: _Block, count: int) -> list[float]:
    """The rows of (X++(Y..Y)) without their leading abscissae."""
    values: list[float] = []
    checked, last = False, max(block.rows)
    for number, line in block.rows.items():
        plain = _plain(line)
        room = count - len(values) + checked
        row, differences = (plain[1:], False) if plain else _unpacked(block, number, room)
        if checked:
            # After a difference, the next line repeats the ordinate. Some writers close with 0.
            if abs(row[0] - values[-1]) > 1e-6 and (number, row) != (last, [0]):
                raise block.fault(number, f"the Y check finds {row[0]:g}, not {values[-1]:g}")
            row = row[1:]
        values += row
        checked = differences
    return values


def _unpacked(block: _Block, number: int, room: int) -> tuple[list[float], bool]:
    """The ordinates of a line in SQZ, DIF or DUP form, and whether it ends in a difference."""
    line = block.rows[number]
    tokens = re.findall(_PACKED, line)[1:]
    if not tokens or re.sub(_PACKED, "", line).strip(" \t,;"):
        raise block.fault(number, f"'{line[:40]}' is not a row of JCAMP-DX data")
    row: list[float] = []
    step = None
    for token in tokens:
        kind, digit = _PSEUDO_DIGITS.get(token[0], ("value", token[0].replace("?", "nan")))
        value = float(digit + token[1:])
        if kind == "value":
            row.append(value)
            step = None
        elif not row:
            raise block.fault(number, "a row starts with a difference or a count")
        elif kind == "difference":
            row.append(row[-1] + value)
            step = value
        elif len(row) + value - 1 > room:
            raise block.fault(number, "there are more points than ##NPOINTS")
        else:
            row += (row[-1] + (step or 0) * np.arange(1, value)).tolist()
    return row, step is not None
