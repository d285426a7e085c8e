"""Find what was swept: the rows of one scenario along which one key varies, or two."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import pandas as pd

from sr.reporting.columns import data_keys, in_order, problem_keys, solver_keys, values_of


def swept(scenario: pd.DataFrame, count: int) -> Iterator[tuple[tuple[str, ...], pd.DataFrame]]:
    """Each `count` keys that were swept together, with the rows along which they vary."""
    keys = [*data_keys(scenario), *solver_keys(scenario)]
    for dials in combinations((key for key in keys if scenario[key].nunique() > 1), count):
        if len(rows := varying(scenario, dials)):
            yield dials, rows


def varying(scenario: pd.DataFrame, keys: Sequence[str]) -> pd.DataFrame:
    """The rows of each entrant and problem that has scores at several values of each key."""
    rows = scenario[(scenario[list(keys)] != "").all(axis=1)]
    others = [key for key in (*problem_keys(rows), *solver_keys(rows)) if key not in keys]
    groups = [
        group
        for _, group in in_order(rows, ["solver", *others])
        if all(group[key][group["seeds"] > 0].nunique() > 1 for key in keys)
    ]
    return pd.concat(groups) if groups else rows.iloc[:0]


def by_problem(rows: pd.DataFrame, keys: Sequence[str]) -> list[pd.DataFrame]:
    """The rows for each setting of the problem's other keys."""
    fixed = ["data", *(key for key in problem_keys(rows) if key not in keys)]
    return [group for _, group in in_order(rows, fixed)]


def typical(rows: pd.DataFrame, keys: Sequence[str] = ()) -> pd.DataFrame:
    """The rows at one setting of the problem's other keys: the scenario's own, or the middle one.

    The scores have no say in it, so a figure cannot flatter any solver.
    """
    for key in (key for key in problem_keys(rows) if key not in keys):
        values = values_of(rows, key)
        rows = rows[rows[key] == ("" if "" in values else values[(len(values) - 1) // 2])]
    return rows
