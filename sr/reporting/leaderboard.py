"""Rank the entrants of each problem on the seeds that they share. docs/report.md has the rules."""

from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd

from sr.arrays import Array
from sr.reporting.columns import LIMIT, SCORED_IN, data_keys, in_order, problem_keys, solver_keys
from sr.reporting.criteria import ENDINGS, MEAN_SECONDS, SUCCESS_RATE, Criteria, criteria_of
from sr.reporting.ranks import Contender, interval, shared_ranks
from sr.runs.keys import key_text
from sr.runs.table import NOT_MEASURED, SELF_REPORTED
from sr.runs.trial import TUNED
from sr.scores.community import CHALLENGE
from sr.scores.direction import SHARES

WORST_FIRST = ("failed", "skipped", "infeasible", "stopped", "converged")

_TEXTS = ("data", "solver", "reason", "unit")
_COUNTS = ("rank", "runs", "seeds", "failed", "empty")
_SHARES = (*SHARES, SUCCESS_RATE)
Row = dict[str, Any]


def leaderboard(runs: pd.DataFrame, criteria: Criteria | None = None) -> pd.DataFrame:
    """A row for each problem and entrant of a sweep's scores.csv, whatever the order of its rows.

    Each score `NAME` has its mean, a 95% bootstrap interval from `NAME_low` to `NAME_high`, and
    `NAME_rank`. `rank` and `behind` are by the criteria's own score. `seeds` counts the runs that
    enter the means. The keys come back as text, empty where they were not set.
    """
    criteria = criteria or criteria_of(runs)
    problem, entrant = ["data", *problem_keys(runs)], ["solver", *solver_keys(runs)]
    runs = _prepared(runs, criteria)
    if runs.duplicated([*problem, *entrant, "seed"]).any():
        raise ValueError("a run is listed twice; drop the repeats before ranking")
    rows = [
        dict(zip(problem, key, strict=True)) | row | {"ranked_by": criteria.rank_by}
        for key, group in in_order(runs, problem)
        for row in _standings(group.sort_values("seed"), entrant, criteria)
    ]
    names = ["data", "solver", *problem[1:], *entrant[1:], "status", *_COUNTS]
    means = [name + end for name in (*criteria.scores, "behind") for end in ENDINGS[:3]]
    numbers = list(dict.fromkeys([*means, "seconds", *_bounds(runs)]))
    marks = [name for name in ("timing", TUNED) if name in runs]  # of imported and of tuned runs
    ranks = [f"{name}_rank" for name in criteria.scores]
    columns = [*names, *numbers, *marks, "unit", "reason", "note", "ranked_by", *ranks]
    types = dict.fromkeys(numbers, "float") | dict.fromkeys(["rank", *ranks], "Int64")
    return pd.DataFrame(rows, columns=columns).astype(types)


def _prepared(runs: pd.DataFrame, criteria: Criteria) -> pd.DataFrame:
    """With one type for each column, and with the scores that a report derives."""
    problem, entrant = ["data", *data_keys(runs)], ["solver", *solver_keys(runs)]
    numbers = {*criteria.scores, criteria.success.score, "n_true", "n_found", "seconds"}
    runs = runs.reset_index(drop=True)
    runs = runs.assign(
        **{key: runs[key].map(key_text) for key in (*problem[1:], *entrant[1:])},
        **{name: runs[name].astype(str).where(runs[name].notna(), "") for name in _TEXTS},
        **{name: runs[name].astype(float) for name in (*numbers, *_bounds(runs)) if name in runs},
    )
    if SCORED_IN in runs:
        runs[SCORED_IN] = _scored_in(runs, problem, entrant)
    return runs.assign(**{SUCCESS_RATE: criteria.success.of(runs), MEAN_SECONDS: runs["seconds"]})


def _scored_in(runs: pd.DataFrame, problem: list[str], entrant: list[str]) -> pd.Series:
    """A run that found nothing goes with its entrant's others, or else with the problem's."""
    known = runs[SCORED_IN].where(runs[SCORED_IN].ne("") & runs["n_found"].gt(0))
    known = known.sort_values()  # so that the first does not depend on the order of the rows
    for columns in ([*problem, *entrant], problem):
        known = known.fillna(known.groupby([runs[name] for name in columns]).transform("first"))
    return known.fillna(runs[SCORED_IN]).fillna("")


def _bounds(runs: pd.DataFrame) -> list[str]:
    return [name for name in ("cramer_rao", "cramer_rao_z") if name in runs]


def _standings(runs: pd.DataFrame, entrant: list[str], criteria: Criteria) -> list[Row]:
    """The rows of one problem: the ranked, the limit, then those that have no rank."""
    entrants = in_order(_without_absent_seeds(runs), entrant)
    rivals = [set(own["seed"]) for key, own in entrants if key[0] != LIMIT and _answered(own).any()]
    shared = set.intersection(*rivals) if rivals else set()
    spans = {name: _span(runs[name].to_numpy(), name, criteria) for name in criteria.scores}
    rows: list[Row] = []
    fields: dict[str, list[tuple[Row, Contender]]] = defaultdict(list)
    for key, own in entrants:
        row = dict(zip(entrant, key, strict=True)) | _outcome(own)
        row |= {"seeds": 0, "unit": max(runs["unit"]), "note": "", "timing": _timing(own)}
        row[TUNED] = _tuned(own)
        rows.append(row)
        if not _answered(own).any():
            continue
        paired = own[own["seed"].isin(shared)]
        counted = paired if len(paired) else own
        row |= {"seeds": len(counted), "seconds": _median_time(counted)}
        row |= {name: counted[name].mean() for name in _bounds(runs)}
        samples = _charged(counted, spans, criteria)
        for name, sample in samples.items():
            row |= _mean(name, criteria.sign(name) * sample.values)
            if key[0] != LIMIT and shared:
                fields[name].append((row, sample))
        row["note"] = _note(row, samples.get(criteria.rank_by), bool(shared), criteria.rank_by)
    for name, field in fields.items():
        for (row, _), rank in zip(field, shared_ranks([c for _, c in field]), strict=True):
            row[f"{name}_rank"] = rank
    _set_against_leader(fields[criteria.rank_by], criteria.rank_by)

    def place(row: Row) -> tuple[float, float, bool, bool]:
        mean = criteria.sign(criteria.rank_by) * row[criteria.rank_by] if "rank" in row else 0
        return row.get("rank", np.inf), mean, not row["seeds"], row["solver"] != LIMIT

    return sorted(rows, key=place)


def _set_against_leader(field: list[tuple[Row, Contender]], score: str) -> None:
    contenders = (contender for _, contender in field)
    leader = min(contenders, key=lambda c: (c.lost, np.nanmean(c.values)), default=None)
    for row, contender in field:
        assert leader is not None
        row |= {"rank": row[f"{score}_rank"]} | _mean("behind", contender.values - leader.values)


def _note(row: Row, sample: Contender | None, is_paired: bool, score: str) -> str:
    name = "EMD" if score == "emd" else score
    if row["solver"] == LIMIT:
        return "the limit: it is given the truth"
    if not is_paired:
        return "not ranked: the entrants have no seed in common"
    if sample is None:
        return f"not ranked: it has no {name} on any seed"
    if sample.lost:
        return f"no {name} on {sample.lost} of {row['seeds']} seeds, which count as the worst"
    return ""


def _without_absent_seeds(runs: pd.DataFrame) -> pd.DataFrame:
    """A seed past a public scenario's last frame is skipped by all, and is no lost run."""
    absent = (runs["status"] == "skipped").groupby(runs["seed"]).transform("all")
    return runs if absent.all() else runs[~absent]


def _answered(runs: pd.DataFrame) -> Array:
    return np.array([status not in ("failed", "skipped") for status in runs["status"].tolist()])


def _has_sources(runs: pd.DataFrame) -> Array:
    return runs["n_true"].to_numpy() != 0


def _outcome(runs: pd.DataFrame) -> Row:
    status = min(set(runs["status"]), key=WORST_FIRST.index)
    return {
        "status": status,
        "reason": runs["reason"][runs["status"] == status].mode().iloc[0],
        "runs": len(runs),
        "failed": int((runs["status"] == "failed").sum()),
        "empty": int((_answered(runs) & _has_sources(runs) & (runs["n_found"] == 0)).sum()),
    }


def _span(values: Array, name: str, criteria: Criteria) -> tuple[float, float] | None:
    """The best and the worst that a score is on a problem, with the sign that makes less better."""
    finite = criteria.sign(name) * values[np.isfinite(values)]
    if len(finite) == 0:
        return None
    return finite.min(), 0.0 if name in _SHARES else finite.max()


def _charged(
    runs: pd.DataFrame, spans: dict[str, tuple[float, float] | None], criteria: Criteria
) -> dict[str, Contender]:
    """The scores that an entrant has on some seed, with the worst on the seeds that lack them."""
    answered, has_sources, samples = _answered(runs), _has_sources(runs), {}
    for name, span in spans.items():
        if span is None:
            continue
        best, worst = span
        values = np.maximum(criteria.sign(name) * runs[name].to_numpy(), best)  # −∞ is the best
        missing = ~(answered & np.isfinite(values))
        if missing.all():
            continue
        owed = missing & has_sources
        if name in CHALLENGE:  # a frame may have all its sources in the border that these leave out
            owed &= ~answered | runs["challenge_jaccard"].notna().to_numpy()
        values = np.where(owed, worst, np.where(missing, np.nan, values))
        # A share of 0 is truly the worst, so there giving up needs no further penalty.
        samples[name] = Contender(0 if name in _SHARES else int(owed.sum()), values)
    return samples


def _median_time(runs: pd.DataFrame) -> float:
    """A run that gave no answer counts as the entrant's slowest."""
    seconds = runs["seconds"].where(_answered(runs), runs["seconds"].max()).dropna()
    return float(seconds.median()) if len(seconds) else np.nan


def _timing(runs: pd.DataFrame) -> str:
    """Empty if we measured the times. One that is self-reported makes their median so too."""
    marks = set(runs["timing"]) if "timing" in runs else set()
    return next((mark for mark in (SELF_REPORTED, NOT_MEASURED) if mark in marks), "")


def _tuned(runs: pd.DataFrame) -> str:
    """What tuning chose. Runs from several sweeps may have had different choices."""
    choices = set(runs[TUNED].dropna()) if TUNED in runs else set()
    return " or ".join(sorted(choices - {""}))


def _mean(name: str, sample: Array) -> dict[str, float]:
    values = sample[~np.isnan(sample)] + 0.0  # which turns −0 into 0
    low, high = interval(values)
    return {
        name: values.mean() if len(values) else np.nan,
        f"{name}_low": low,
        f"{name}_high": high,
    }
