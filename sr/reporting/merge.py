"""Read the scores.csv of several sweeps as one table, with each run in it once."""

import csv
import io
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from sr.errors import InputError
from sr.io.files import read_text
from sr.io.formulas import escaped, unescaped
from sr.reporting.columns import case_columns
from sr.reporting.leaderboard import WORST_FIRST
from sr.runs.keys import is_key, key_text
from sr.runs.table import TAKEN_NAMES
from sr.scores.community import COMMUNITY
from sr.scores.summary import DEPTH, NAMES

_TEXTS = ("solver", "data", "status", "reason", "unit")
_COUNTS = ("n_true", "n_found")
_NUMBERS = (*_COUNTS, *NAMES, "seconds", "cramer_rao")
_SCORES = (*NAMES, *DEPTH, *COMMUNITY)
_NO_NUMBER = {"": "nan", "na": "nan", "true": "1", "false": "0"}
_REMEDY = "run the sweep's command again to rewrite it"


def merge(sweeps: Sequence[Path | pd.DataFrame]) -> tuple[pd.DataFrame, list[str]]:
    """The runs, and a sentence for each copy of a run that disagrees with the copy that counts.

    The first copy that did not fail counts.
    """
    runs = pd.concat([_read(sweep, n) for n, sweep in enumerate(sweeps, 1)], ignore_index=True)
    if runs.empty:
        raise InputError("the table of scores holds no run yet; let the sweep go further")
    keys = case_columns(runs)[2:]
    runs = runs.assign(**{key: runs[key].map(key_text) for key in keys})
    runs = runs.iloc[np.argsort((runs["status"] == "failed").to_numpy(), kind="stable")]
    identity = ["solver", "data", *keys, "seed"]
    repeated = runs.duplicated(identity)
    kept = runs[~repeated]
    pairs = runs[repeated].merge(kept, on=identity, suffixes=("", " kept"))
    differs = pairs["status"] != pairs["status kept"]
    for name in (name for name in (*_COUNTS, *_SCORES) if name in runs):
        differs |= ~np.isclose(pairs[name], pairs[f"{name} kept"], 1e-6, 1e-12, equal_nan=True)
    clashes = [
        " ".join(f"{key}={pair[key]}" for key in identity if pair[key] != "")
        + f" differs between {pair['folder kept']} and {pair['folder']};"
        + f" the one in {pair['folder kept']} counts"
        for _, pair in pairs[differs].iterrows()
    ]
    return kept.drop(columns="folder"), clashes


def _read(sweep: Path | pd.DataFrame, number: int) -> pd.DataFrame:
    """A table from Python goes through the same checks as a file."""
    if isinstance(sweep, pd.DataFrame):
        folder = path = Path(f"table {number}")
        text = sweep.astype(object).map(escaped).rename(columns=escaped).to_csv(index=False)
    else:
        folder, path = sweep, sweep if sweep.is_file() else sweep / "scores.csv"
        if not path.is_file():
            raise InputError(f"there is no {path}; name the folder of a sweep, as given to out=")
        text = read_text(path)
    try:
        lines = filter(None, csv.reader(io.StringIO(text)))
        header, *rows = [list(map(unescaped, line)) for line in lines] or [[]]
    except csv.Error as error:
        raise InputError(f"{path} is not a table ({error}); {_REMEDY}") from None
    if missing := [name for name in (*_TEXTS, "seed", *_NUMBERS) if name not in header]:
        raise InputError(f"{path} has no column {', '.join(missing)}; {_REMEDY}")
    if len(set(header)) < len(header) or any(len(row) != len(header) for row in rows):
        raise InputError(f"{path} has a repeated column or a row of the wrong length; {_REMEDY}")
    runs = pd.DataFrame(rows, columns=header, dtype=object)
    if strange := sorted(set(runs["status"]) - set(WORST_FIRST)):
        raise InputError(f"{path} has the unknown status {strange[0]!r}; {_REMEDY}")
    for name in header:
        is_ours = name in ("seed", *_NUMBERS, *_SCORES, "gap", "cramer_rao_z")
        if not is_ours and (name in TAKEN_NAMES or is_key(name)):
            continue
        try:
            runs[name] = np.array(list(map(int if name == "seed" else _number, runs[name])))
        except ValueError as error:
            if is_ours:  # a column of the user's own may be text
                raise InputError(f"{path}, column {name}: {error}; {_REMEDY}") from None
    return runs.assign(folder=str(folder))


def _number(cell: str) -> float:
    return float(_NO_NUMBER.get(cell.strip().lower(), cell))
