"""LaTeX that fits the text of a standard article: the summary, the leaderboards and an article."""

import math
import textwrap
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
import pandas as pd

from sr.io.markup import latex_table, latex_text
from sr.reporting.columns import LIMIT, problem_keys, problems
from sr.reporting.labels import number, problem_name, seeds_of, shortened
from sr.reporting.ranks import FEWEST_FOR_SIGNS
from sr.reporting.study import Study
from sr.reporting.summary import count_problems, is_incomplete, thinned
from sr.reporting.tables import Sheet, community_scores, other_scores, standings
from sr.reporting.words import in_sentence, reading_order

_TEXT_WIDTH = 345  # points, in a standard article
_LETTER = 4.7  # points: a digit or a wide letter in \footnotesize
_GAP = 8  # points between two columns
_MOST_ROWS = 40  # problems that fit a page with the headings and the caption
_WIDEST_SPAN = 1e5  # numbers that differ by more, as exact and inexact ones do, share no power
_HEADING = 14  # letters on a line of a heading
_SMALL = "\\footnotesize\\setlength{\\tabcolsep}{4pt}%\n"
# The estimates of width above are rough, so TeX has the last word.
_SHRUNK_TO_FIT = """\\ifdim\\wd0>\\linewidth \\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi
\\ifdim\\dimexpr\\ht0+\\dp0\\relax>0.85\\textheight
  \\sbox0{\\resizebox*{!}{0.85\\textheight}{\\usebox0}}\\fi
\\usebox0
"""


def summary_table(study: Study, board: pd.DataFrame) -> str:
    """A float with a row for each problem and a column for each entrant."""
    words, score = study.words, study.criteria.rank_by
    board = reading_order(board)
    board = board.assign(**{"_entrant": words.entrants(board)})
    applies = board["status"].ne("skipped") | board["seeds"].gt(0)
    entrants = list(
        dict.fromkeys(board["_entrant"][applies] if applies.any() else board["_entrant"])
    )
    shown = thinned(board, _MOST_ROWS)
    groups = problems(shown)
    units = _units(study, groups)
    stubs = _stubs(study, groups)
    if len({unit for _, unit in units}) > 1:
        stubs["Unit"] = [unit for _, unit in units]
    cells = [
        _cells(rows, entrants, score, power) for rows, (power, _) in zip(groups, units, strict=True)
    ]

    width = sum(_width(column) for column in stubs.values())
    width += sum(max(5, *map(len, _heading(name))) * _LETTER + _GAP for name in entrants)
    is_crowded = width > _TEXT_WIDTH
    headings = [_turned(name) if is_crowded else _stacked(name, "r") for name in entrants]
    lines = [_line([*stubs, *headings]), "\\midrule\n"]
    for place, row in enumerate(cells):
        stub = [column[place] for column in stubs.values()]
        if place and stub[0] and "" in next(iter(stubs.values())):  # a new block of rows
            lines.append("\\addlinespace[2pt]\n")
        lines.append(_line([*stub, *row]))
    if (count := count_problems(board)) > 1:
        firsts = board[board["rank"].eq(1).fillna(False)]["_entrant"].value_counts()
        limits = set(board["_entrant"][board["solver"] == LIMIT])
        totals = ["" if name in limits else str(firsts.get(name, 0)) for name in entrants]
        title = f"\\multicolumn{{{len(stubs)}}}{{l}}{{First on (of {count})}}"
        lines += ["\\midrule\n", _line([title, *totals])]
    alignment = "l" * len(stubs) + "r" * len(entrants)
    return (
        "% Needs \\usepackage{booktabs,graphicx}.\n\\begin{table}[tbp]\n\\centering\n"
        f"\\caption{{{_caption(study, board, shown, entrants, units)}}}\n\\label{{tab:results}}\n"
        f"\\medskip\n{_SMALL}\\sbox0{{\\begin{{tabular}}{{{alignment}}}\n"
        f"\\toprule\n{''.join(lines)}\\bottomrule\n\\end{{tabular}}}}%\n{_SHRUNK_TO_FIT}\\end{{table}}\n"
    )


def _caption(
    study: Study,
    board: pd.DataFrame,
    shown: pd.DataFrame,
    entrants: Sequence[str],
    units: Sequence[tuple[int, str]],
) -> str:
    words, score = study.words, study.criteria.rank_by
    title = latex_text(in_sentence(words.score(score)).removeprefix("mean "))
    unit = units[0][1] if len({unit for _, unit in units}) == 1 else ""
    text = f"Mean {title}{f' ({unit})' if unit else ''} over {seeds_of(board)}"
    if board["data"].nunique() == 1:
        varied = [key for key in problem_keys(board) if board[key].nunique() > 1]
        text += f" on {latex_text(words.problem(board.iloc[0], varied))}"
    text += f"; {'higher' if study.criteria.sign(score) < 0 else 'lower'} is better. "
    if board["seeds"].max() > 1:
        text += "Bold marks the best, and those that a paired test at 5\\% cannot tell from it."
        if board["seeds"].max() < FEWEST_FOR_SIGNS:
            text += " So few seeds can tell only large and steady differences."
    else:
        text += "Bold marks the best."
    if (is_incomplete(shown) & shown[score].notna()).any():
        text += " $\\dagger$: some runs have no score, and count as the worst."
    if (shown["solver"] == LIMIT).any():
        text += " The oracle is given the truth, and is not ranked."
    if shown[score].count() < count_problems(shown) * len(entrants):
        text += " A dash: no score, as where a solver does not apply."
    if len(shown) < len(board):
        text += (
            f" {count_problems(shown)} evenly spread problems are shown; the last row counts all."
        )
    return text


def _stubs(study: Study, groups: Sequence[pd.DataFrame]) -> dict[str, list[str]]:
    """The columns that name the problems, by their headings."""
    firsts = pd.DataFrame([rows.iloc[0] for rows in groups])
    keys = [key for key in problem_keys(firsts) if firsts[key].nunique() > 1]
    if firsts["data"].nunique() > 1 or not keys:
        names = (study.words.problem(row) for _, row in firsts.iterrows())
        return {"Problem": [latex_text(shortened(name, 50)) for name in names]}
    stubs = {}
    for key in keys:
        name, unit = study.words.dial(key, firsts["unit"].iloc[0], short=True)
        values = [latex_text(shortened(value, 20)) or "default" for value in firsts[key]]
        if key == keys[0] and len(keys) > 1:  # it heads a block of rows
            values = [v * (v != above) for v, above in zip(values, ["", *values], strict=False)]
        stubs[_stacked(name, "l", f"({unit})" if unit else "")] = values
    return stubs


def _units(study: Study, groups: Sequence[pd.DataFrame]) -> list[tuple[int, str]]:
    """Each problem's power of ten, which keeps its scenario's numbers short, and its unit."""
    score, powers = study.criteria.rank_by, {}
    for name, rows in pd.concat(groups).groupby("data"):
        sizes = rows[score].abs()[lambda size: size > 0]
        is_alike = len(sizes) and sizes.max() < _WIDEST_SPAN * sizes.min()
        usual = math.log10(sizes.median()) if is_alike else 0
        powers[name] = 0 if -1.5 <= usual < 4 else 3 * math.floor((usual + 0.5) / 3)
    units = []
    for first in (rows.iloc[0] for rows in groups):
        power, unit = (
            powers[first["data"]],
            latex_text(study.words.score_unit(score, first["unit"])),
        )
        if not first["unit"] and len(powers) > 1 and unit != "s":
            unit = ""  # spelt out, it would take the room of three entrants
        units.append((power, f"$10^{{{power}}}$ {unit}".strip() if power else unit))
    return units


def _cells(rows: pd.DataFrame, entrants: Sequence[str], score: str, power: int) -> list[str]:
    cells = dict.fromkeys(entrants, "--")
    for (_, row), is_marked in zip(rows.iterrows(), is_incomplete(rows), strict=True):
        if pd.notna(row[score]):
            cell = _digits(row[score] / 10.0**power)
            cell = f"\\mathbf{{{cell}}}" if pd.notna(row["rank"]) and row["rank"] == 1 else cell
            cells[row["_entrant"]] = f"${cell}$" + "\\rlap{$^\\dagger$}" * bool(is_marked)
        elif row["failed"]:
            cells[row["_entrant"]] = "failed"
    return [cells[name] for name in entrants]


def _digits(value: float) -> str:
    """In LaTeX's mathematics, with three digits, or two where the number would be long."""
    if value == 0 or 0.1 <= abs(value) < 1e5:
        return number(value).replace("−", "-")
    if 1e-3 <= abs(value) < 0.1:
        return f"{value:#.2g}"
    mantissa, exponent = f"{value:.0e}".split("e")
    return f"{mantissa}{{\\cdot}}10^{{{int(exponent)}}}"


def _heading(name: str) -> list[str]:
    """Options go on a line of their own."""
    parts = shortened(name, 3 * _HEADING).replace(" (", "\n(", 1).splitlines() or [""]
    return [line for part in parts for line in textwrap.wrap(part, _HEADING + 2)] or [""]


def _stacked(name: str, side: str, below: str = "") -> str:
    lines = [latex_text(line) for line in (*_heading(name), below) if line]
    if len(lines) < 2:
        return "".join(lines)
    return f"\\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}" + "\\\\".join(lines) + "\\end{tabular}"


def _turned(name: str) -> str:
    return f"\\rotatebox{{90}}{{{latex_text(shortened(name, 30))}}}"


def _line(cells: Iterable[str]) -> str:
    return " & ".join(cells) + " \\\\\n"


def _width(cells: Iterable[str]) -> float:
    return _LETTER * max(map(len, cells)) + _GAP


def leaderboards(study: Study) -> str:
    """The tabulars of each problem, under its name. Columns that do not fit start another."""
    parts = ["% Needs \\usepackage{booktabs}. Brackets hold 95% bootstrap intervals.\n"]
    for problem in problems(study.board):
        name = latex_text(problem_name(problem))
        parts.append(f"\\par\\medskip{{\\raggedright {name}\\par}}\\nopagebreak\n")
        for make in (standings, community_scores, other_scores):
            for tabular in _tabulars(make(study, problem)):
                parts.append(f"\\par\\smallskip\\noindent{{{_SMALL}{tabular.rstrip()}}}\n")
    return "".join(parts)


def _tabulars(sheet: Sheet) -> list[str]:
    names = ["Solver", *(shortened(name, 32) for name in sheet.entrants)]
    blocks: list[list[list[str]]] = []
    for title, cells in sheet.columns.items():
        column = [shortened(title, 36), *(f"{cell.text} {cell.interval}".strip() for cell in cells)]
        if not blocks or sum(map(_width, [*blocks[-1], column])) > _TEXT_WIDTH:
            blocks.append([names])
        blocks[-1].append(column)
    tables = (np.array(block, dtype=object).T.tolist() for block in blocks)
    return [latex_table(header, rows) for header, *rows in tables]


def article(captions: Mapping[str, str]) -> str:
    """The table, and each figure with its caption by the name of its file."""
    floats = (
        f"\\begin{{figure}}[tbp]\n\\centering\n\\includegraphics{{figures/{name}.pdf}}\n"
        f"\\caption{{{latex_text(caption)}}}\n\\label{{fig:{name}}}\n\\end{{figure}}\n"
        + "\\clearpage\n"
        * (place % 8 == 7)  # LaTeX can hold only so many floats back
        for place, (name, caption) in enumerate(captions.items())
    )
    return (
        "% `sr report` writes this file anew each time, so copy from it what your paper needs.\n"
        "\\documentclass{article}\n\\usepackage{booktabs,graphicx}\n\\begin{document}\n\n"
        + "\n".join(["\\input{table.tex}\n", *floats])
        + "\n\\end{document}\n"
    )
