"""Delimited text, such as CSV: splitting its lines into cells, and writing it.

`header` and `sheet` find a table among the lines, and `cells` reads its numbers.
"""

import csv
import itertools
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from sr.arrays import Array
from sr.io.files import atomically

if TYPE_CHECKING:
    import pandas as pd

# Of two that fit a file equally well, the earlier wins. ", " is what splits "1,5, 2,5" in two.
SEPARATORS = ("\t", ";", ", ", ",", "|", " ")

# A spreadsheet's errors start with "#" too, but their line is a row.
# In a table of sources, a row may start with any text, such as //server/movie.tif.
TABLE_COMMENT = re.compile(r"\s*#(?!DIV/0!|N/A|VALUE!|REF!|NAME\?|NUM!|NULL!)")
SPECTRUM_COMMENT = re.compile(r"\s*(?!#(N/A|NV|DIV/0!|\w+[!?]))(#+|%|//)\s*", re.IGNORECASE)

# Keeps "x [nm]" in one piece, and the row of units "[nm] [counts]" in two.
_SPACE_BEFORE_UNIT = re.compile(r"(?<![\])\s])\s+(?=[\[(])")


def read_csv(path: Path | str, **options: Any) -> "pd.DataFrame":
    """Read a table that we wrote, with every digit. Before 3.1, pandas had to be told so."""
    import pandas as pd  # slow to load

    if tuple(map(int, pd.__version__.split(".")[:2])) < (3, 1):
        options["float_precision"] = "round_trip"
    return pd.read_csv(path, **options)


def split(line: str, separator: str) -> list[str]:
    """The cells of a line, without their double quotes and the spaces round them."""
    if separator == " ":
        line = re.sub(" +", " ", line.strip())
        line = _SPACE_BEFORE_UNIT.sub("", line)
    cells = line.split(separator)
    # The csv module knows quotes, but takes neither a longer separator nor a longer cell.
    if '"' in line and len(separator) == 1 and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def unwrapped(line: str) -> str:
    """The line as it was before a spreadsheet took it for one cell, and quoted it whole."""
    cells = next(csv.reader([line[: csv.field_size_limit()]]))
    return cells[0] if len(cells) == 1 else line


def write_delimited(
    pieces: Iterable[Mapping[str, Array]],
    path: Path,
    quote: str = "",
    float_format: Callable[[float], str] = repr,
) -> None:
    """One CSV file of pieces that map names to columns, with `quote` round the names.

    Its columns are those of the first piece that has rows, or else those of the widest.
    """
    pieces = iter(pieces)
    first: Mapping[str, Array] = {}
    for piece in pieces:
        if _length(piece) or len(piece) > len(first):
            first = piece
        if _length(first):
            break
    with atomically(path) as partial, partial.open("w", encoding="utf-8", newline="") as file:
        file.write(",".join(quote + name + quote for name in first) + "\n")
        for piece in filter(_length, itertools.chain([first], pieces)):
            unknown = np.full(_length(piece), np.nan)
            columns = [_cells(piece.get(name, unknown), float_format) for name in first]
            file.write("\n".join(map(",".join, zip(*columns, strict=True))) + "\n")


def _length(piece: Mapping[str, Array]) -> int:
    return max(map(len, piece.values()), default=0)


def _cells(column: Array, float_format: Callable[[float], str]) -> list[str]:
    """A column as text, with NaN left empty. pandas takes twice as long, which a movie shows."""
    column = np.asarray(column)
    if column.dtype.kind in "biuc":
        return list(map(str, column.tolist()))
    if column.dtype.kind != "f":
        return ['"' + str(cell).replace('"', '""') + '"' for cell in column]
    cells = list(map(float_format, column.tolist()))
    for row in np.flatnonzero(np.isnan(column)):
        cells[row] = ""
    return cells
