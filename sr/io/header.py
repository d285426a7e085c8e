"""Finding a table by the names in its header. It may have millions of rows, and text in them."""

import io
import re
from collections.abc import Callable
from pathlib import Path

from sr.errors import InputError
from sr.io.cells import Cells, count_numbers, plain
from sr.io.delimited import SEPARATORS, TABLE_COMMENT, split, unwrapped

_SEPARATORS = [mark for mark in SEPARATORS if len(mark) == 1]  # as pandas' C parser needs
_HEADER_LINES = 500  # a header is looked for this far down
_GLANCE = 2000  # characters that are enough to tell a row from a title
_SUMMARY = re.compile(r'[\s",;]*(grand )?(total|sum|mean|average)\b', re.IGNORECASE)
# Words that make a line a sentence, although it has an x in it.
_PROSE = {"and", "of", "the", "in", "along", "is", "are", "for", "with", "by", "to", "from", "vs"}
# The end of a SkyCat catalogue or of a Markdown block, or "key : value".
_FOOTER = re.compile(r'[\s"]*(\[EOD]|```|[^\W\d][\w ]*(:\s|:["\s,;]*$))')


def find_table(
    path: Path,
    lines: list[str],
    is_header: Callable[[list[str]], bool],
    wanted: str,
    is_sure_header: Callable[[list[str]], bool] = lambda names: True,
) -> Cells:
    """The table under a line that `is_header` accepts. `wanted` describes that line.

    Of several such lines above the first numbers, the last is the header and the rest are
    titles. A comment is the header only if no other line is, it has a name for each column, and
    it also passes `is_sure_header`. A legend, a sentence or "2048 x 64" is none.
    """
    headers: list[tuple[int, str, list[str]]] = []
    for number, line in enumerate(lines[:_HEADER_LINES], start=1):
        if headers and _is_numeric(line):
            break
        line = line.strip("\ufeff").lstrip("#")
        if line.startswith('"') and line.rstrip().endswith('"') and '""' in line:
            line = unwrapped(line)
        # A lone column gets semicolons, which leave its decimal commas alone.
        for separator in [mark for mark in _SEPARATORS if mark in line.strip(" ")] or [";"]:
            names = _fields(line, separator)
            if is_header(names) and not (separator == " " and is_prose(names)):
                headers.append((number, separator, names))
                break
    uncommented = [header for header in headers if not TABLE_COMMENT.match(lines[header[0] - 1])]
    headers = uncommented or [
        h for h in headers if is_sure_header(h[2]) and _names_each_column(lines, *h)
    ]
    if not headers:
        raise InputError(f"{path} has no header line that names {wanted}; add one")
    number, separator, names = headers[-1]
    return _table(path, lines, number, separator, names)


def is_prose(words: list[str]) -> bool:
    return count_numbers(words) > 0 or any(word.lower() in _PROSE for word in words)


def _names_each_column(lines: list[str], number: int, separator: str, names: list[str]) -> bool:
    """Whether the comment on line `number` has as many names as the first row has cells."""
    if count_numbers(names):
        return False
    first = next(filter(_is_numeric, lines[number:]), None)
    if first is None:
        return True
    cells = _fields(first, separator)
    # Either line may end in a separator, and the row in empty cells.
    return count_numbers(cells) > 0 and not any(cells[len(names) :] + names[len(cells) :])


def table_below(path: Path, lines: list[str], above: int, names: list[str]) -> Cells:
    """The table below line `above`, whose column names are known from elsewhere."""
    first = next(filter(_is_numeric, lines[above:]), "").strip()
    separator = next((s for s in _SEPARATORS if len(_fields(first, s)) == len(names)), " ")
    return _table(path, lines, above, separator, names)


def _table(path: Path, lines: list[str], above: int, separator: str, names: list[str]) -> Cells:
    import pandas as pd  # slow to load

    width = len(names)
    rows = _rows(path, lines, above, separator, width)
    # A stand-in header sets the width, so that short rows and trailing separators do no harm.
    stand_in = separator.join("x" * width)
    try:
        table = pd.read_csv(
            io.StringIO("\n".join([stand_in, *(lines[number - 1] for number in rows)])),
            sep=r"\s+" if separator == " " else separator,
            usecols=range(width),
            index_col=False,
            dtype=object,
            na_filter=False,
            skipinitialspace=True,
        )
    except pd.errors.ParserError as error:
        raise InputError(f"{path} is not a well-formed table ({str(error).strip()})") from None
    columns: list = [table[name].to_numpy() for name in table]
    return Cells(path=path, separator=separator, names=names, columns=columns, rows=rows)


def _rows(path: Path, lines: list[str], above: int, separator: str, width: int) -> list[int]:
    """The numbers of the lines below line `above` that are rows, not comments or a footer."""
    filler = f' \t\xa0"{separator}'
    rows = [
        number
        for number, line in enumerate(lines[above:], start=above + 1)
        if line.strip(filler) and not TABLE_COMMENT.match(line)
    ]
    if rows and re.fullmatch(r"[-=\s]*-{3}[-=\s]*", lines[rows[0] - 1]):  # a rule under the header
        del rows[0]
    while rows and _is_footer(lines[rows[-1] - 1], separator, width):
        rows.pop()
    for number in rows:
        line = lines[number - 1]
        if _SUMMARY.match(line):
            raise InputError(f"{path}, line {number} sums up the lines above it; remove it")
        # Splitting with care is slow, so only lines that may be too long are split.
        most = len(line.split()) if separator == " " else line.rstrip(filler).count(separator) + 1
        if most > width and any(_fields(line, separator)[width:]):
            remedy = "if commas mark decimals, separate the fields by semicolons"
            raise InputError(
                f"{path}, line {number} has more fields than the header's {width}; "
                + (remedy if separator == "," else "give each column one name")
            )
    return rows


def _fields(line: str, separator: str) -> list[str]:
    if separator == " ":  # "flux (adu) (raw)" is one name
        line = re.sub(r"(?<=[\])])\s+(?=[\[(])", "", line)
    return split(line, separator)


def _is_numeric(line: str) -> bool:
    """Whether at least half of a line's words are numbers, whatever separates them."""
    words = re.findall(r"""[^\s,;|"']+""", plain(line[:_GLANCE]))
    return not TABLE_COMMENT.match(line) and 2 * count_numbers(words) >= max(len(words), 1)


def _is_footer(line: str, separator: str, width: int) -> bool:
    """Whether the line looks like a footer, and is too short to be a row."""
    if not _FOOTER.match(line) or _SUMMARY.match(line):
        return False
    return sum(map(bool, _fields(line, separator))) < max(width, 2)
