"""Tables of numbers in text files, however they were saved."""

import csv
import io
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from sr.arrays import Array
from sr.errors import InputError
from sr.io.files import atomically, read_text

_SEPARATORS = ("\t", ";", ",", "|", " ")
_HEADER_LINES = 500  # a header is looked for this far down
_COMMENT = re.compile(r"\s*#(?!DIV/0!|N/A|VALUE!|REF!|NAME\?|NUM!|NULL!)")  # no spreadsheet error
_SUMMARY = re.compile(r'[\s",;]*(grand )?(total|sum|mean|average)\b', re.IGNORECASE)
_FOOTER = re.compile(r'[\s"]*(\0|```|[^\W\d][\w ]*(:\s|:["\s,;]*$))')
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


@dataclass(frozen=True)
class Delimited:
    """Column names, and the cells below them as text, indexed by line number."""

    path: Path
    names: list[str]
    cells: pd.DataFrame
    separator: str

    def numbers(self, column: int) -> Array:
        """A column as floats, with a decimal point or a decimal comma."""
        cells = self.cells[column]
        try:
            values = cells.to_numpy().astype(float)
        except ValueError:
            values = self._spelt_otherwise(cells, self.names[column])
        if len(bad := np.flatnonzero(~np.isfinite(values))):
            line, cell = cells.index[bad[0]], cells.iloc[bad[0]].strip()
            raise InputError(
                f"{self.path}, line {line}: '{cell}' in column '{self.names[column]}' "
                "is not a finite number; correct or remove that line"
            )
        return values

    def _spelt_otherwise(self, cells: pd.Series, name: str) -> Array:
        text = cells.str.strip().str.lstrip("'").str.replace("\u2212", "-")
        commas = text[text.str.contains(",")]
        points = text.str.contains(".", regex=False).any()
        undecided = self.separator != ";" and commas.str.fullmatch(_GROUPED).all()
        if len(commas) and (points or undecided):
            raise InputError(
                f"{self.path}, line {commas.index[0]}: the comma in '{commas.iloc[0]}' (column "
                f"'{name}') may mark decimals or thousands; save it without thousands separators"
            )
        return np.array([_number(cell.replace(",", ".")) for cell in text])


def read_delimited(path: Path, is_header: Callable[[list[str]], bool], wanted: str) -> Delimited:
    """The table under a line that `is_header` accepts. `wanted` describes that line."""
    return find_table(path, read_text(path).split("\n"), is_header, wanted)


def find_table(
    path: Path, lines: list[str], is_header: Callable[[list[str]], bool], wanted: str
) -> Delimited:
    """Of the acceptable lines above the first numbers, the last is the header, the rest titles."""
    header = None
    for number, line in enumerate(lines[:_HEADER_LINES], start=1):
        if header and _is_numeric(line):
            break
        line = line.strip("\ufeff").lstrip("#")
        if line.startswith('"') and line.rstrip().endswith('"') and '""' in line:
            inner = next(csv.reader([line[:100_000]]))
            line = inner[0] if len(inner) == 1 else line  # a whole header, quoted once more
        for separator in [mark for mark in _SEPARATORS if mark in line.strip(" ")] or [";"]:
            if is_header(names := _split(line, separator)):
                remark = header and _COMMENT.match(lines[number - 1])
                if not remark or _COMMENT.match(lines[header[0] - 1]):
                    header = number, separator, names
                break
    if header is None:
        raise InputError(f"{path} has no header line that names {wanted}; add one")
    number, separator, names = header
    return Delimited(path, names, _cells(path, lines[number:], number, separator, names), separator)


def headless_table(path: Path, lines: list[str], above: int, names: list[str]) -> Delimited:
    """The table below line `above`, whose column names are known from elsewhere."""
    first = next((line.strip() for line in lines[above:] if _is_numeric(line)), "")
    separator = next((s for s in _SEPARATORS if len(_split(first, s)) == len(names)), " ")
    return Delimited(path, names, _cells(path, lines[above:], above, separator, names), separator)


def write_delimited(pieces: Iterable[pd.DataFrame], path: Path, quote: str = "") -> None:
    """One CSV file, with the columns of the first piece that has rows and `quote` round names."""
    names: list[str] = []
    started = False
    with atomically(path) as partial, partial.open("w", encoding="utf-8", newline="") as file:
        for piece in pieces:
            if not started and (len(piece) or len(piece.columns) > len(names)):
                names = list(piece.columns)
            if not len(piece):
                continue
            if not started:
                file.write(_header(names, quote))
            started = True
            piece.reindex(columns=names).to_csv(
                file, header=False, index=False, lineterminator="\n"
            )
        if not started:
            file.write(_header(names, quote))


def _header(names: list[str], quote: str) -> str:
    return ",".join(quote + name + quote for name in names) + "\n"


def _is_numeric(line: str) -> bool:
    """Whether at least half of a line's words are numbers."""
    words = re.findall(r"""[^\s,;|"']+""", line[:2000].replace("\u2212", "-"))
    numbers = sum(not np.isnan(_number(word)) for word in words)
    return not _COMMENT.match(line) and 2 * numbers >= max(len(words), 1)


def _is_footer(line: str, separator: str, width: int) -> bool:
    """A mark that ends the table, or a line 'key : value' that is too short to be a row."""
    if not _FOOTER.match(line) or _SUMMARY.match(line):
        return False
    return sum(map(bool, _split(line.replace("\0", ""), separator))) < max(width, 2)


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        line = re.sub(r"\s+(?=[\[(])", "", line.strip())  # keeps "x [nm]" in one piece
    row = next(csv.reader([line[:100_000]], delimiter=separator, skipinitialspace=True), [])
    return [name.strip() for name in row]


def _cells(
    path: Path, body: list[str], above: int, separator: str, names: list[str]
) -> pd.DataFrame:
    filler = f' \t\xa0"{separator}'
    kept = [
        (number, line)
        for number, line in enumerate(body, start=above + 1)
        if line.strip(filler) and not _COMMENT.match(line)
    ]
    while kept and _is_footer(kept[-1][1], separator, len(names)):
        kept.pop()
    for number, line in kept:
        if _SUMMARY.match(line):
            raise InputError(f"{path}, line {number} sums up the lines above it; remove it")
        suspect = separator == " " or line.rstrip(filler).count(separator) >= len(names)
        if suspect and any(_split(line, separator)[len(names) :]):
            raise InputError(
                f"{path}, line {number} has more fields than the header's {len(names)}; "
                "if commas mark decimals, separate the fields by semicolons"
            )
    if not kept:
        return pd.DataFrame(columns=range(len(names)), dtype=object)
    try:
        cells = pd.read_csv(
            # The first line sets the width, so that short and trailing fields do no harm.
            io.StringIO("\n".join([separator.join("x" * len(names)), *(line for _, line in kept)])),
            sep=r"\s+" if separator == " " else separator,
            usecols=range(len(names)),
            index_col=False,
            dtype=object,
            na_filter=False,
            skipinitialspace=True,
        )
    except pd.errors.ParserError as error:
        raise InputError(f"{path} is not a well-formed table ({str(error).strip()})") from None
    numbers = [number for number, _ in kept[: len(cells)]]
    return cells.set_axis(range(len(names)), axis=1).set_axis(numbers, axis=0)


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return np.nan
