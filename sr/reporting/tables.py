"""The leaderboard as cells of text, which the page and LaTeX share, and as CSV."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from sr.io.formulas import escaped
from sr.reporting.columns import LIMIT
from sr.reporting.criteria import SUCCESS_RATE
from sr.reporting.labels import entrant_names, number
from sr.reporting.study import Study
from sr.reporting.words import with_unit
from sr.scores.community import COMMUNITY
from sr.scores.summary import DEPTH, NAMES

_HEADLINE = ("emd", "jaccard", "rmse", *DEPTH)


@dataclass(frozen=True)
class Cell:
    text: str
    interval: str = ""  # or another remark in small print


@dataclass(frozen=True)
class Sheet:
    """Columns of cells by title, with a row for each entrant."""

    solvers: list[str]
    entrants: list[str]
    columns: dict[str, list[Cell]]


def standings(study: Study, problem: pd.DataFrame) -> Sheet:
    ranks = [
        Cell("limit" if solver == LIMIT and seeds else "–" if pd.isna(rank) else str(rank))
        for solver, seeds, rank in problem[["solver", "seeds", "rank"]].itertuples(index=False)
    ]
    names = [study.criteria.rank_by, "behind", *_HEADLINE]
    columns = {"Rank": ranks, **_scores(study, problem, names)}
    columns["Time (s)"] = [
        Cell(number(row["seconds"]), row.get("timing", "")) for _, row in problem.iterrows()
    ]
    columns["Seeds"] = [
        Cell(str(seeds) if seeds == runs else f"{seeds} of {runs}")
        for seeds, runs in problem[["seeds", "runs"]].to_numpy()
    ]
    for name in ("failed", "empty", "status"):
        columns[name.capitalize()] = [Cell(str(value)) for value in problem[name]]
    return Sheet(list(problem["solver"]), entrant_names(problem), columns)


def other_scores(study: Study, problem: pd.DataFrame) -> Sheet:
    names = (*study.criteria.own, SUCCESS_RATE, *NAMES)
    return _further(study, problem, [name for name in names if name not in _HEADLINE])


def community_scores(study: Study, problem: pd.DataFrame) -> Sheet:
    """It has no columns unless the problem is a public scenario."""
    return _further(study, problem, COMMUNITY)


def _further(study: Study, problem: pd.DataFrame, names: Sequence[str]) -> Sheet:
    scored = problem[problem["seeds"] > 0]
    columns = _scores(study, scored, [name for name in names if name != study.criteria.rank_by])
    return Sheet(list(scored["solver"]), entrant_names(scored), columns)


def _scores(study: Study, rows: pd.DataFrame, names: Sequence[str]) -> dict[str, list[Cell]]:
    def title(name: str) -> str:
        if name == "behind":
            return with_unit("Behind", study.words.score_unit(study.criteria.rank_by, unit))
        return study.words.score(name, unit)

    unit = max(rows["unit"], default="")
    return {
        title(name).removesuffix(" (domain units)"): [
            Cell(number(mean), "" if pd.isna(low) else f"[{number(low)}, {number(high)}]")
            for mean, low, high in rows[[name, f"{name}_low", f"{name}_high"]].to_numpy()
        ]
        for name in names
        if name in rows and rows[name].notna().any()
    }


def as_csv(board: pd.DataFrame) -> str:
    """Text that a spreadsheet would take for a formula gets a leading apostrophe."""
    texts = board.select_dtypes(exclude="number")
    safe = board.assign(**{name: texts[name].map(escaped) for name in texts.columns})
    safe = safe.rename(columns=escaped)
    return safe.to_csv(index=False, float_format="%.6g", lineterminator="\n")
