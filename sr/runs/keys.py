"""The columns of scores.csv that hold overridden keys, and how their values are spelt."""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from sr.runs.trial import TUNING_KEYS

_NUMBER = re.compile(r"[+-]?((0|[1-9][0-9]*)(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")


def is_key(column: str) -> bool:
    return column.startswith(("solver.", "solver/", "data.", "data/")) or column in TUNING_KEYS


def key_text(value: Any) -> str:
    """One spelling for each value of a key.

    >>> [key_text(value) for value in (10.0, "1e-2", "poisson", None)]
    ['10', '0.01', 'poisson', '']
    """
    if pd.isna(value) is True:
        return ""
    text = str(value)
    if _NUMBER.fullmatch(text) and not text.isdigit():
        return repr(float(text)).removesuffix(".0")
    return text.lower() if text.lower() in ("true", "false") else text  # as spreadsheets respell it


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text)) and bool(np.isfinite(float(text)))


def natural(texts: Iterable[str]) -> list[tuple[float, str]]:
    """A sort key that puts 9 before 10, and numbers before words."""
    return [(float(text) if is_number(text) else np.inf, text) for text in texts]
