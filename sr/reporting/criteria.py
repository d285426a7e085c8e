"""What a report judges by: its scores, which way each is better, and what counts as a success."""

import operator
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from sr.errors import InputError, unknown
from sr.runs.keys import is_key, is_number
from sr.runs.table import TAKEN_NAMES
from sr.scores.community import COMMUNITY
from sr.scores.direction import HIGHER_IS_BETTER
from sr.scores.own import Meaning
from sr.scores.summary import DEPTH, LENGTHS, NAMES

ALL_FOUND = "jaccard>=1"  # each source has a match within the tolerance, and none is false
SUCCESS_RATE, MEAN_SECONDS = "success_rate", "mean_seconds"  # the scores that a report derives
ENDINGS = ("", "_low", "_high", "_rank")  # of the leaderboard's columns for each score
FIGURES = ("gap", "n_true", "n_found", "cramer_rao", "cramer_rao_z")  # scores only on request

_DERIVED = (SUCCESS_RATE, MEAN_SECONDS)
_BOARDS_OWN = ("rank", "ranked_by", "runs", "seeds", "failed", "empty", "note", "behind", *_DERIVED)
_COMPARISONS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}


@dataclass(frozen=True)
class Success:
    """A run succeeds if `score comparison threshold` holds."""

    score: str
    comparison: str
    threshold: float

    def of(self, runs: pd.DataFrame) -> pd.Series:
        """1 or 0 for each run. A run that was not scored at all has no value."""
        holds = _COMPARISONS[self.comparison](runs[self.score], self.threshold)
        return holds.astype(float).where(runs[self.score].notna() | runs["n_true"].notna())


@dataclass(frozen=True)
class Criteria:
    """`scores` are the columns that are averaged and ranked. `own` are the user's among them."""

    rank_by: str
    scores: Mapping[str, Meaning]
    own: tuple[str, ...]
    success: Success

    def sign(self, score: str) -> int:
        """The factor that makes less better."""
        return -1 if self.scores[score].higher_is_better else 1


def criteria_of(
    runs: pd.DataFrame,
    rank_by: str = "emd",
    higher_is_better: bool | str | Iterable[str] = False,
    success: str = ALL_FOUND,
    definitions: Mapping[str, Mapping[str, Any]] | None = None,
) -> Criteria:
    """`definitions` are those of the own scores that a sweep has computed."""
    ours = [name for name in (*NAMES, *DEPTH, *COMMUNITY) if name in runs]
    own = _own_columns(runs, ours)
    figures = [name for name in FIGURES if name in runs]
    if rank_by in runs and rank_by not in (*TAKEN_NAMES, *own) and not is_key(rank_by):
        raise InputError(_why_no_score(runs[rank_by]))
    if rank_by not in (*ours, *own, *figures, *_DERIVED, "seconds"):
        raise unknown("score", rank_by, [*ours, *own, SUCCESS_RATE, "seconds"])
    rank_by = MEAN_SECONDS if rank_by == "seconds" else rank_by

    scores = {
        name: Meaning(name in (*HIGHER_IS_BETTER, SUCCESS_RATE), is_length=_is_length(name))
        for name in (*ours, *_DERIVED, *own, rank_by)
    }
    for name in own:
        if told := (definitions or {}).get(name):
            label = told.get("label") and str(told["label"])
            scores[name] = Meaning(
                bool(told.get("higher_is_better")), label, bool(told.get("is_length"))
            )
    if isinstance(higher_is_better, bool):
        higher_is_better = [rank_by] if higher_is_better else []
    for name in [higher_is_better] if isinstance(higher_is_better, str) else higher_is_better:
        if name not in scores:
            raise unknown("score", name, own or scores)
        if name not in (*own, *figures) and not scores[name].higher_is_better:
            raise InputError(f"a lower {name} is better; only a column of your own can be turned")
        scores[name] = replace(scores[name], higher_is_better=True)
    rule = _success(success, [*ours, *own, *figures, "seconds"])
    return Criteria(rank_by, scores, tuple(own), rule)


def _is_length(name: str) -> bool:
    return name in (*LENGTHS, "cramer_rao", "cramer_rao_z")


def _own_columns(runs: pd.DataFrame, ours: list[str]) -> list[str]:
    """The further columns of numbers, unless the leaderboard needs their names."""
    numeric = runs.select_dtypes(["number", "bool"]).columns
    further = [name for name in numeric if name and name not in TAKEN_NAMES and not is_key(name)]
    means = (*ours, *_DERIVED, *FIGURES, "behind", *further)
    needed = {*_BOARDS_OWN, *(name + end for name in means for end in ENDINGS[1:])}
    return [name for name in further if name not in needed and not name.startswith("Unnamed: ")]


def _why_no_score(column: pd.Series) -> str:
    cells = column.dropna().astype(str).str.strip()
    texts = cells[cells.ne("") & pd.to_numeric(cells, errors="coerce").isna()]
    if len(texts):
        return f"the column {column.name} holds {texts.iloc[0]!r}; write a number there, or nothing"
    return f"the leaderboard has a column {column.name} of its own; rename yours"


def _success(rule: str, names: list[str]) -> Success:
    parts = re.fullmatch(r"\s*(.+?)\s*(<=|>=|<|>)\s*(\S+)\s*", str(rule))
    if not (parts and is_number(parts[3])):
        raise InputError(
            f"'{rule}' is no rule of success; write one such as 'rmse<0.01', in quotes"
        )
    if parts[1] not in names:
        raise unknown("score", parts[1], names)
    return Success(parts[1], parts[2], float(parts[3]))
