"""A score against the time within a solve."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from sr.errors import InputError
from sr.reporting.figures.canvas import Chart, PaperFigure, plain, set_log, wants_log
from sr.reporting.labels import counted
from sr.reporting.looks import Look
from sr.reporting.progress import progress
from sr.reporting.study import Study


def convergence(
    study: Study, rows: pd.DataFrame, score: str, look: Mapping[str, Look], width: float
) -> PaperFigure:
    words = study.words
    chart = Chart.of(width, "Time within the solve (s)", words.score(score, rows["unit"].iloc[0]))
    entries, shown, has_direct = [], [], False
    for order, name in enumerate(words.entrants(rows)):
        trace = study.runs_of(rows.iloc[[order]], study.traces)
        if not (curve := progress(trace, score, study.criteria.sign(score))):
            continue
        colour, marker, _, line = look[name]
        is_direct = len(curve.seconds) == 1
        ink: dict[str, Any] = {"color": colour, "zorder": 3 - order / 100}  # the first lies on top
        if is_direct:
            chart.axes.vlines(curve.seconds, curve.low, curve.high, lw=0.6, alpha=0.7, **ink)
        else:
            chart.axes.fill_between(curve.seconds, curve.low, curve.high, fc=colour, alpha=0.15)
        style: dict[str, Any] = {
            "linestyle": "none" if is_direct else line,
            "marker": marker,
            "markevery": [-1],
        }
        (handle,) = chart.axes.plot(curve.seconds, curve.median, **style, **ink)
        entries.append((handle, plain(name)))
        shown += curve.median.tolist()
        has_direct |= is_direct
    if not entries:
        raise InputError(f"no iterate has a value of {score}; name another score")
    set_log(chart.axes, "x")
    if wants_log(shown):
        set_log(chart.axes, "y")
    seeds = counted(study.runs_of(rows, study.traces)["seed"].nunique(), "seed")
    caption = (
        f"{words.score(score)} of the estimate so far against the time within a solve, on "
        f"{words.problem(rows.iloc[0])}: the median and the quartiles over {seeds}. A curve ends "
        "with its slowest run."
    )
    if has_direct:
        caption += " A lone marker is the answer of a solver that shows no iterates."
    if machines := study.listed("machines"):
        caption += f" Times are on one thread ({'; '.join(machines)})."
    return chart.finished(entries, caption)
