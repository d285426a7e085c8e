"""Finding the columns of numbers in a text file that need not have a header."""

import csv
import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sr.arrays import Array
from sr.errors import InputError
from sr.io.axes import AXIS, unit_in

LEAST_SAMPLES = 5
# Tabs, semicolons and bars only ever separate. Commas and spaces also occur inside numbers.
_WEIGHTS = {"\t": 2, ";": 2, "|": 2, ", ": 1, ",": 1, " ": 1}
_NUMBER = re.compile(
    r"[+-]?((\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?"
    r"|[1-9]\d{0,2}(([ '’]\d{3})+([.,]\d+)?|(,\d{3})+(\.\d+)?|(\.\d{3})+(,\d+)?))"
)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_ERRORS = r"#(N/A|NV|DIV/0!|VALUE!|NUM!)"
_MISSING = re.compile(rf"|[+-]?(nan|inf|infinity|∞)|n/?a|null|none|--|{_ERRORS}", re.IGNORECASE)
_COMMENT = re.compile(rf"\s*(?!{_ERRORS}|#\w+[!?])(#+|%|//)\s*", re.IGNORECASE)
_SIGNS = str.maketrans("\u2212\xa0\u202f\u2009", "-   ", "\u200b\ufeff")

Rows = dict[int, list[str]]  # cells by line number


@dataclass(frozen=True)
class Sheet:
    """Cells as text, column by column. `headings` are the `names` with any rows of units."""

    path: Path
    names: list[str]
    headings: list[str]
    columns: list[list[str]]
    places: list[str]
    separator: str
    notes: tuple[str, ...] = ()

    def is_numeric(self, column: int) -> bool:
        return _mostly_numbers(self.columns[column])

    def glance(self, column: int) -> Array:
        """The column's first numbers, read without checks, to tell what kind of column it is."""
        cells = [cell for cell in self.columns[column][:2000] if _NUMBER.fullmatch(cell)]
        comma = any(re.search(r",\d*$", cell) for cell in cells if not _GROUPED.fullmatch(cell))
        return np.array([_value(cell, "," if comma else ".") for cell in cells])

    def numbers(self, columns: Sequence[int]) -> list[Array]:
        """These columns as floats, with NaN where a cell says that its value is missing."""
        chosen = [self.columns[c] for c in columns]
        for cells in chosen:
            for place, cell in zip(self.places, cells, strict=True):
                if not _is_value(cell):
                    raise InputError(
                        f"{self.path}, {place}: '{cell[:40]}' is not a number; correct or remove it"
                    )
        mark = self._decimal_mark(chosen)
        return [np.array([_value(cell, mark) for cell in cells]) for cells in chosen]

    def _decimal_mark(self, chosen: list[list[str]]) -> str:
        """The mark that the cells agree on. One such as 1,234 does not tell."""
        certain: dict[str, tuple[str, str]] = {}
        doubtful: dict[str, tuple[str, str]] = {}
        uneven = False  # whether a column has doubtful cells beside others without a mark
        for cells in chosen:
            bare = any(cell.lstrip("+-").isdigit() for cell in cells)
            for place, cell in zip(self.places, cells, strict=True):
                if not (marks := re.findall("[.,]", cell)):
                    continue
                if _GROUPED.fullmatch(cell):
                    doubtful.setdefault(marks[0], (place, cell))
                    uneven |= bare
                else:
                    twice = marks.count(marks[-1]) > 1
                    certain.setdefault(".,".strip(marks[-1]) if twice else marks[-1], (place, cell))
        grouped = any(re.search(r"[.,].*[.,]", cell) for cells in chosen for cell in cells)
        if len(certain) == 1 and (grouped or doubtful.keys() <= certain.keys()):
            return next(iter(certain))
        found = doubtful | certain
        if len(found) == 2:
            (place, cell), (other_place, other) = found[","], found["."]
            raise InputError(
                f"{self.path} mixes commas ('{cell}', {place}) and points ('{other}', "
                f"{other_place}); save it with one decimal mark and no thousands separators"
            )
        mark = next(iter(found), ".")
        usual = mark == "." or self.separator == ";"
        if found and (not usual or (uneven and "," not in self.separator)):
            place, cell = found[mark]
            raise InputError(
                f"{self.path}, {place}: the '{mark}' in '{cell}' may mark decimals or thousands; "
                "save it with decimal points, commas between columns and no thousands separators"
            )
        return mark


def read_sheet(path: Path, lines: list[str]) -> Sheet:
    texts = {n: line.translate(_SIGNS) for n, line in enumerate(lines, start=1) if line.strip()}
    plain = [line for line in texts.values() if not _COMMENT.match(line)]
    separator, least = _separator(plain)
    rows = {n: _split(line, separator) for n, line in texts.items() if not _COMMENT.match(line)}
    # In a lone column, an empty pair of quotes is a missing value that keeps its place.
    rows = {n: row for n, row in rows.items() if any(row) or (least, texts[n]) == (1, '""')}
    numeric = {n: row for n, row in rows.items() if _count(row) >= least}
    if not numeric:
        raise InputError(f"{path} holds no table of numbers; give two columns, axis and signal")
    width = Counter(map(_width, numeric.values())).most_common(1)[0][0]
    sample = list(numeric.values())[:: len(numeric) // 200 + 1]
    filled = [c for c in range(width) if _mostly_numbers([_cell(row, c) for row in sample])] or [0]
    body = _body(rows, numeric, filled, width)
    above = [
        _COMMENT.sub("", t, 1) if n not in rows else t for n, t in texts.items() if n < body[0]
    ]
    headers = _headers(above, separator, filled[0], width)
    if len(numeric) < LEAST_SAMPLES and not headers and max(map(_count, sample)) >= LEAST_SAMPLES:
        return _transposed(path, numeric, separator)
    named = max(width, _width(headers[0])) if headers else width
    for n in body:
        row = rows[n]
        if _count(row[named:]) or (separator == " " and 1 < len(row) < width and _count(row)):
            raise InputError(
                f"{path}, line {n} has {_width(row)} fields, and most have {width}; correct it"
            )
    beside = [n for n in rows if n < body[0]][-1:] + [n for n in rows if n > body[-1]][:1]
    notes = [
        f"line {n} ('{texts[n].strip()[:40]}') was not taken for a sample"
        for n in beside
        if re.match(r"\s*[+-]?\d", texts[n]) or (_count(rows[n]) and (n > body[0] or not headers))
    ]
    if least == 1 and (gaps := body[-1] - body[0] + 1 - len(body)):
        notes.append(f"lines without a value do not count as samples ({gaps} of them)")
    parts = [[_cell(header, c) for header in headers] or [""] for c in range(named)]
    return Sheet(
        path,
        [part[0] for part in parts],
        [" ".join([part[0], *(f"[{unit}]" for unit in part[1:])]) for part in parts],
        [[_cell(rows[n], c) for n in body] for c in range(named)],
        [f"line {n}" for n in body],
        separator,
        tuple(notes),
    )


def _separator(lines: list[str]) -> tuple[str, int]:
    """The separator, and how many numbers a row has at least: 1 if there is a lone column."""
    sample = lines[:: len(lines) // 300 + 1]
    splits = {mark: [_split(line, mark) for line in sample] for mark in _WEIGHTS}
    scores = {
        mark: _WEIGHTS[mark] * sum(_count(r) / sum(map(bool, r)) for r in rows if _count(r) > 1)
        for mark, rows in splits.items()
    }
    best = max(scores, key=scores.__getitem__)
    pairs = sum(_count(row) > 1 for row in splits[best])
    lone = {m: sum(_count(r) == sum(map(bool, r)) == 1 for r in rows) for m, rows in splits.items()}
    single = max(lone, key=lone.__getitem__)
    if best == "," and lone[single] >= pairs:
        # "12,5" is one number if what stands before the commas goes up and down, as no axis does.
        steps = np.diff([float(row[0]) for row in splits[best] if re.fullmatch(r"-?\d+", row[0])])
        named = any(len(r) == 2 and not _count(r) for r in (_split(t, ",") for t in lines[:50]))
        if not named and min((steps > 0).sum(), (steps < 0).sum()) > max(1, len(steps) / 10):
            return single, 1
    return (single, 1) if lone[single] > 4 * pairs else (best, 2)


def _body(rows: Rows, numeric: Rows, filled: list[int], width: int) -> list[int]:
    """The lines from the first sample to the last, with the faulty ones at either end."""
    numbers = list(rows)

    def is_sound(n: int) -> bool:
        return n in numeric and all(_is_value(_cell(rows[n], c)) for c in filled)

    def is_faulty(index: int) -> bool:
        row = rows[numbers[index]]
        lead = _cell(row, filled[0])
        if len(row) < width or _width(row) > width:
            return False
        if width == 1:
            return _is_value(lead) or bool(re.fullmatch(r"[+-]?\d[\w.,]*", lead))
        if _is_value(lead) or re.match(r"[+-]?[.,]?\d", lead):
            return _count(row) > 0 or all(map(_is_value, row))
        before = rows[numbers[index - 1]] if index else []
        is_header = len(before) >= width and not _count(before) and AXIS.match(before[filled[0]])
        return bool(is_header and _count(row))

    indices = range(len(numbers))
    first = next((i for i in indices if is_sound(numbers[i])), numbers.index(min(numeric)))
    last = next((i for i in indices[::-1] if is_sound(numbers[i])), numbers.index(max(numeric)))
    while first > 0 and is_faulty(first - 1):
        first -= 1
    while last + 1 < len(numbers) and is_faulty(last + 1):
        last += 1
    return numbers[first : last + 1]


def _headers(above: list[str], separator: str, lead: int, width: int) -> list[list[str]]:
    """The row of names, and the rows of symbols or units between it and the numbers."""
    headers: list[list[str]] = []
    for line in [line for line in above if re.search(r"[^\W_]", line)][:-4:-1]:
        row = _split(line, separator.replace(", ", ","))
        if len(row) == 1 < width:  # a whole header that was quoted once more
            row = _split(next(csv.reader([line[:100_000]]))[0], separator)
        if separator == " " and len(row) != width:  # names of several words
            row = re.split(r"\s{2,}|\t", line.strip())
        if len(row) < width or (_count(row) and not AXIS.match(row[lead])):
            break
        headers.insert(0, row)
        is_unit = unit_in(row[lead]) and len(row[lead].strip("[]()")) <= 5
        if not (is_unit or re.fullmatch(r"|λ|[\[(].*[\])]|(?i:angstroms?|ångström)", row[lead])):
            break
    # What stands above a row that names its own axis, such as "nm,counts", may be a mere title.
    while len(headers) > 1 and not all(headers[0][lead:width]):
        headers.pop(0)
    return headers


def _transposed(path: Path, rows: Rows, separator: str) -> Sheet:
    """A spectrum that runs along the lines, each of which may start with a name."""
    rows = {n: row for n, row in rows.items() if _count(row) > 2}
    names, columns = [], []
    for row in rows.values():
        start = next(c for c, cell in enumerate(row) if _is_value(cell))
        names.append(" ".join(row[:start]))
        columns.append(row[start:])
    if len(set(map(len, columns))) > 1:
        lengths = " and ".join(str(len(cells)) for cells in columns)
        raise InputError(f"{path} has rows of {lengths} values; give one value for each position")
    kept = [i for i, cells in enumerate(zip(*columns, strict=True)) if any(cells)]
    columns = [cells[kept[0] : kept[-1] + 1] for cells in columns]
    places = [f"value {i + 1}" for i in range(kept[0], kept[-1] + 1)]
    return Sheet(path, names, names, columns, places, separator, ("rows were read as columns",))


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        line = re.sub(
            r"(?<![\])]) (?=[\[(])", "", " ".join(line.split())
        )  # keeps "x (nm)" in one piece
    cells = line.split(separator)
    if '"' in line and separator != ", " and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return [cell.strip().strip("\"'").strip() for cell in cells]


def _cell(row: list[str], column: int) -> str:
    return row[column] if column < len(row) else ""


def _width(row: list[str]) -> int:
    return next((c for c in range(len(row), 0, -1) if row[c - 1]), 0)


def _count(cells: list[str]) -> int:
    return sum(1 for cell in cells if _NUMBER.fullmatch(cell))


def _is_value(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell) or _MISSING.fullmatch(cell))


def _mostly_numbers(cells: list[str]) -> bool:
    return _count(cells) > sum(not _is_value(cell) for cell in cells)


def _value(cell: str, mark: str) -> float:
    try:
        value = float(re.sub(r"[ '’.]" if mark == "," else r"[ '’,]", "", cell).replace(",", "."))
    except ValueError:
        return np.nan
    return value if math.isfinite(value) else np.nan
