"""Tables of constants, to four digits."""

from collections.abc import Mapping

import pandas as pd

NEIGHBOUR_SUMS = {"t": "t/λc", "F0": "F₀", "F1": "F₁/fc", "F2": "F₂/fc²", "F3": "F₃/fc³"}
CONSTANTS = {"quantity": "quantity", "value": "value"}


def headed(table: pd.DataFrame, headings: Mapping[str, str]) -> pd.DataFrame:
    shown = table[list(headings)].rename(columns=headings)
    return shown.map(lambda cell: cell if isinstance(cell, str) else f"{cell:.4g}")
