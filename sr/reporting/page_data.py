"""All that the page's script shows, as plain values. It computes no statistic of its own."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from sr.reporting import slices
from sr.reporting.columns import LIMIT, in_order, values_of
from sr.reporting.figures.curves import BOUNDS, is_geometric, places_of
from sr.reporting.labels import entrant_names, number, printable, problem_name
from sr.reporting.looks import looks
from sr.reporting.paper import is_noise
from sr.reporting.progress import progress
from sr.reporting.study import Study
from sr.reporting.words import reading_order, with_unit
from sr.runs.keys import is_number

Json = dict[str, Any]


def page_data(study: Study, problems: Sequence[pd.DataFrame]) -> Json:
    """Rows are known by their index in the leaderboard, and problems by their place here."""
    board, criteria = reading_order(study.board), study.criteria
    scores = [
        name for name in criteria.scores if board[name].notna().any() or name == criteria.rank_by
    ]
    place = {index: number for number, rows in enumerate(problems) for index in rows.index}
    names = entrant_names(board)
    answered = board[board["seeds"] > 0]
    look = looks(entrant_names(answered), list(answered["solver"] == LIMIT))
    rows = {
        index: _row(study, row, scores) | {"entrant": name, "problem": place[index]}
        for name, (index, row) in zip(names, board.iterrows(), strict=True)
    }
    scenarios = [scenario for _, scenario in in_order(board, ["data"])]
    return {
        "scores": {name: _score(study, name) for name in scores},
        "looks": {name: {"colour": own.colour, "symbol": own.symbol} for name, own in look.items()},
        "problems": [_problem(study, rows, scores) for rows in problems],
        "rows": [rows[index] for index in range(len(rows))],
        "curves": [curve for scenario in scenarios for curve in _slices(study, scenario, 1)],
        "grids": [grid for scenario in scenarios for grid in _slices(study, scenario, 2)],
    }


def _score(study: Study, name: str) -> Json:
    return {"title": study.words.score(name), "higherIsBetter": study.criteria.sign(name) < 0}


def _problem(study: Study, rows: pd.DataFrame, scores: Sequence[str]) -> Json:
    bounds = {score: rows[bound].mean() for score, bound in BOUNDS.items() if bound in rows}
    return {
        "name": problem_name(rows),
        "rows": list(rows.index),
        "units": {name: study.words.score_unit(name, rows["unit"].iloc[0]) for name in scores},
        "bounds": {score: _plain(bound) for score, bound in bounds.items()},
    }


def _row(study: Study, row: pd.Series, scores: Sequence[str]) -> Json:
    means = {
        name: {
            "text": number(row[name]),
            "mean": _plain(row[name]),
            **{part: _plain(row[f"{name}_{part}"]) for part in ("low", "high", "rank")},
        }
        for name in scores
        if pd.notna(row[name])
    }
    traces = study.runs_of(row.to_frame().T, study.traces) if len(study.traces) else study.traces
    curves = {
        name: progress(traces, name, study.criteria.sign(name)) for name in scores if len(traces)
    }
    return {
        "solver": printable(row["solver"]),
        "status": row["status"],
        "isIncomplete": bool(row["failed"] or row["empty"]),
        "seconds": _plain(row["seconds"]),
        "timing": row.get("timing", ""),
        "scores": means,
        "progress": {
            name: {"seconds": list(map(_plain, c.seconds)), "median": list(map(_plain, c.median))}
            for name, c in curves.items()
            if c
        },
    }


def _slices(study: Study, scenario: pd.DataFrame, count: int) -> Iterator[Json]:
    """For each setting of the other keys: the dials, and each entrant's rows over their values."""
    for dials, swept in slices.swept(scenario, count):
        dials = tuple(sorted(dials, key=is_noise))
        for rows in map(reading_order, slices.by_problem(swept, dials)):
            names = np.array(entrant_names(rows, without=dials))
            series = [
                {"name": str(name), "rows": _indices(rows[names == name], rows, dials)}
                for name in dict.fromkeys(names)
            ]
            yield {"dials": [_dial(study, rows, key) for key in dials], "series": series}


def _dial(study: Study, rows: pd.DataFrame, key: str) -> Json:
    values = values_of(rows, key)
    return {
        "title": with_unit(*study.words.dial(key, rows["unit"].iloc[0])),
        "values": list(map(printable, values)),
        "type": "category"
        if not all(map(is_number, values))
        else "log"
        if is_geometric(places_of(rows, key))
        else "linear",
    }


def _indices(own: pd.DataFrame, rows: pd.DataFrame, dials: Sequence[str]) -> list[Any]:
    """Indexed [x] or [y][x], with None where the entrant has no row."""
    found = dict(zip(map(tuple, own[list(dials)].to_numpy()), own.index.tolist(), strict=True))
    across = values_of(rows, dials[0])
    if len(dials) == 1:
        return [found.get((x,)) for x in across]
    return [[found.get((x, y)) for x in across] for y in values_of(rows, dials[1])]


def _plain(value: Any) -> float | None:
    return float(f"{value:.6g}") if pd.notna(value) and math.isfinite(value) else None
