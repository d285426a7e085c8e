"""One table of all problems and entrants, with which the page and the LaTeX open."""

import numpy as np
import pandas as pd

from sr.reporting.columns import data_keys, problem_keys, problems, values_of


def thinned(board: pd.DataFrame, most: int) -> pd.DataFrame:
    """At most so many problems, if it can be. Each dial keeps its ends and values between."""
    while len(board.drop_duplicates(["data", *problem_keys(board)])) > most:
        dials = (
            (len(values), name, key, values)
            for name, scenario in board.groupby("data")
            for key in data_keys(board)
            if len(values := [value for value in values_of(scenario, key) if value]) > 2
        )
        if not (longest := max(dials, default=None)):
            break
        count, name, key, values = longest
        # Of an odd number, every other value keeps the steps even.
        kept = np.linspace(0, count - 1, (count + 1) // 2 if count % 2 else count // 2 + 1)
        wanted = ["", *(values[round(place)] for place in kept)]
        board = board[(board["data"] != name) | board[key].isin(wanted)]
    return board


def is_incomplete(rows: pd.DataFrame) -> pd.Series:
    """Whether a mean has the worst in the place of some run's own score."""
    return (rows["failed"] + rows["empty"] > 0) | rows["note"].str.startswith("no ")


def count_problems(board: pd.DataFrame) -> int:
    return len(problems(board))
