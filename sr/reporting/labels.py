"""Problems and entrants as they are typed, and how the report writes numbers."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from sr.reporting.columns import problem_keys, solver_keys

_GROUP = re.compile("^solver[./]")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff]")


def printable(text: str) -> str:
    """On one line, without the characters that break XML or turn the text after them round."""
    return _UNPRINTABLE.sub(" ", text)


def shortened(text: str, length: int) -> str:
    """Its middle is dropped, since names that start alike differ at their end."""
    return text if len(text) <= length else f"{text[: length // 2]}…{text[1 - length // 2 :]}"


def settings(row: Mapping[Any, Any] | pd.Series, keys: Iterable[str]) -> list[str]:
    return [printable(f"{key}={row[key]}") for key in keys if row[key]]


def entrant_names(board: pd.DataFrame, without: Iterable[str] = ()) -> list[str]:
    keys = [key for key in solver_keys(board) if key not in without]
    return [
        " ".join([printable(row["solver"]), *(_GROUP.sub("", s) for s in settings(row, keys))])
        for row in board[["solver", *keys]].to_dict("records")
    ]


def problem_name(board: pd.DataFrame) -> str:
    row = board.iloc[0]
    return " ".join([printable(row["data"]), *settings(row, problem_keys(board))])


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def seeds_of(rows: pd.DataFrame) -> str:
    """How many are behind each mean, such as "20 seeds"."""
    seeds = rows["seeds"][rows["seeds"] > 0]
    if seeds.nunique() > 1:
        return f"{seeds.min():,} to {seeds.max():,} seeds"
    return counted(max(seeds, default=0), "seed")


def number(value: float) -> str:
    """Three significant digits, and whole numbers below a million in full.

    >>> [number(value) for value in (0.012345, 1234.5, -2e-7, 0.5, 0.0, float("nan"))]
    ['0.0123', '1234', '−2.00e−7', '0.500', '0', '–']
    """
    if pd.isna(value):
        return "–"
    text = f"{value:.0f}" if value == 0 or 99.95 <= abs(value) < 1e6 else f"{value:#.3g}"
    return re.sub(r"e\+?(-?)0*", r"e\1", text).replace("-", "−")
