"""The columns that name a problem or an entrant, in a table of runs or in a leaderboard.

A problem is a scenario with its overridden keys, and an entrant a solver with its own. Where the
truth has z, the runs that were scored in 3D and those scored in x and y are two problems.
"""

from typing import Any

import pandas as pd

from sr.runs.keys import natural
from sr.runs.trial import TUNING_KEYS

LIMIT = "oracle"
SCORED_IN = "scored_in"


def solver_keys(table: pd.DataFrame) -> list[str]:
    options = (name for name in table.columns if name.startswith(("solver.", "solver/")))
    return [*sorted(options), *(name for name in TUNING_KEYS if name in table.columns)]


def data_keys(table: pd.DataFrame) -> list[str]:
    return sorted(name for name in table.columns if name.startswith(("data.", "data/")))


def problem_keys(table: pd.DataFrame) -> list[str]:
    """The columns that tell the problems of one scenario apart."""
    return [*data_keys(table), *([SCORED_IN] if SCORED_IN in table.columns else [])]


def case_columns(table: pd.DataFrame) -> list[str]:
    """With the seed, these name a run."""
    return ["solver", "data", *data_keys(table), *solver_keys(table)]


def in_order(table: pd.DataFrame, columns: list[str]) -> list[tuple[Any, pd.DataFrame]]:
    """The groups of rows that agree on some columns of text, each with its tuple of values."""
    groups: list[tuple[Any, pd.DataFrame]] = list(table.groupby(columns, sort=False))
    return sorted(groups, key=lambda group: natural(group[0]))


def problems(board: pd.DataFrame) -> list[pd.DataFrame]:
    return [rows for _, rows in in_order(board, ["data", *problem_keys(board)])]


def values_of(rows: pd.DataFrame, key: str) -> list[str]:
    return sorted(set(rows[key]), key=lambda value: natural([value]))
