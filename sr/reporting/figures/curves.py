"""A score against one dial: any error with the Cramér–Rao bound, and NAF with the theory's line."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from sr.reporting.columns import values_of
from sr.reporting.criteria import SUCCESS_RATE
from sr.reporting.figures.canvas import (
    LOG_SPAN,
    Chart,
    PaperFigure,
    plain,
    set_log,
    tick,
    wants_log,
)
from sr.reporting.labels import seeds_of
from sr.reporting.leaderboard import leaderboard
from sr.reporting.looks import Look
from sr.reporting.study import Study
from sr.reporting.words import in_sentence, reading_order, with_unit
from sr.runs.keys import is_number
from sr.theory.stability import naf_lower_bound

SRF = "data.srf"
BOUNDS = {"rmse": "cramer_rao", "axial_rmse": "cramer_rao_z"}
_MOST_TICKS = 7
_BOUND_SPAN = 4  # errors are held against a bound as ratios, so a log axis suits them sooner
_MOST_LAYERS = 10  # for which the theory's constant is known
_THEORY: dict[str, Any] = {"color": "black", "linestyle": "--", "linewidth": 0.9, "zorder": 1.5}
_BARS = "Bars are 95% bootstrap intervals."
Entries = list[tuple[Artist, str]]


def error_curve(
    study: Study, rows: pd.DataFrame, dial: str, score: str, look: Mapping[str, Look], width: float
) -> PaperFigure:
    words, unit = study.words, rows["unit"].iloc[0]
    chart = Chart.of(width, with_unit(*words.dial(dial, unit)), words.score(score, unit))
    has_bound = score in BOUNDS and rows[BOUNDS[score]].notna().any()
    rows = _pooled(study, rows, score) if score in BOUNDS else rows
    # An RMSE counts only the sources that were matched, which flatters a solver that misses some.
    is_doubtful = (rows[SUCCESS_RATE] < 0.5) & (score in BOUNDS) & rows[score].notna()
    places = places_of(rows, dial)
    entries = _draw(chart.axes, study, rows, dial, score, look, is_doubtful)
    shown = rows[score].tolist()
    if has_bound:
        bounds = rows.groupby(dial)[BOUNDS[score]].first().reindex(list(places))
        is_line = all(map(is_number, places))
        style = _THEORY if is_line else {"color": "black", "ls": "none", "marker": "_", "ms": 14}
        entries.append(
            (chart.axes.plot([*places.values()], bounds, **style)[0], "Cramér–Rao bound")
        )
        shown += bounds.tolist()
    _mark_dial(chart.axes, places, is_log=is_geometric(places))
    if wants_log(shown, span=_BOUND_SPAN if has_bound else LOG_SPAN):
        set_log(chart.axes, "y")
    else:
        chart.axes.ticklabel_format(axis="y", scilimits=(-3, 4), useMathText=True, useOffset=False)
    caption = (
        f"{words.score(score)} against {in_sentence(words.dial(dial, unit)[0])} on "
        f"{words.problem(rows.iloc[0], [dial])}: the "
        f"{'root mean square' if score in BOUNDS else 'mean'} over {seeds_of(rows)}."
    )
    caption += _remarks(rows, score)
    if (rows[score].isna() & rows["seeds"].gt(0)).any():
        caption += " A solver has no marker where none of its runs has this score."
    if is_doubtful.any():
        caption += (
            " The RMSE counts matched sources only, so it can lie below the bound where a solver "
            "misses some. Open markers show where under half of the runs succeed."
        )
    return chart.finished(entries, caption)


def noise_amplification(
    study: Study, rows: pd.DataFrame, look: Mapping[str, Look], width: float
) -> PaperFigure:
    chart = Chart.of(width, "Super-resolution factor (SRF)", "Noise amplification factor (NAF)")
    places = places_of(rows, SRF)
    is_exact = rows["naf"] == 0
    rows = rows.assign(naf=rows["naf"].mask(is_exact))
    entries = _draw(chart.axes, study, rows, SRF, "naf", look, pd.Series(False, rows.index))
    caption = (
        "Noise amplification against the super-resolution factor on "
        f"{study.words.problem(rows.iloc[0], [SRF])}: the mean over {seeds_of(rows)}."
    )
    caption += _remarks(rows, "naf") + (" Exact recoveries are left out." if is_exact.any() else "")
    if layers := _layers(study, rows):
        srf, power = np.array(list(places.values())), 2 * layers - 1
        # The bound at an SRF of 1 is its constant.
        (line,) = chart.axes.plot(srf, naf_lower_bound(layers, 3, 1) * srf**power, **_THEORY)
        entries.append((line, rf"Worst case, $C_L\,\mathrm{{SRF}}^{{{power}}}$"))
        caption += (
            " The dashed line is the least amplification that any method has under the worst "
            f"noise, for Rayleigh regularity r = {layers} and a triangular spectrum in 1D "
            "(Morgenshtern and Candès 2016, Theorem 3). Random noise can be amplified far less."
        )
    _mark_dial(chart.axes, places, is_log=True)
    set_log(chart.axes, "y")
    return chart.finished(entries, caption)


def _layers(study: Study, rows: pd.DataFrame) -> int | None:
    """r, if the sources are drawn from the Rayleigh class R(d, r) that the theory is about."""
    support = next((c["data"].get("support") for c in study.configs(rows)), None) or {}
    is_rayleigh = support.get("_target_") == "sr.simulate.Rayleigh"
    return support["layers"] if is_rayleigh and support["layers"] <= _MOST_LAYERS else None


def _pooled(study: Study, rows: pd.DataFrame, score: str) -> pd.DataFrame:
    """With root mean squares over the seeds. The bound is on those: a mean RMSE could pass it."""
    runs, criteria = study.runs_of(rows), study.criteria
    squared = [score, BOUNDS[score]]
    runs = runs.assign(**{SUCCESS_RATE: criteria.success.of(runs)})
    runs[squared] = runs[squared].astype(float) ** 2
    # Success has been judged already, on the scores as they were.
    judged = replace(criteria.success, score=SUCCESS_RATE, comparison=">", threshold=0)
    scores = {name: criteria.scores[name] for name in (score, SUCCESS_RATE)}
    board = leaderboard(runs, replace(criteria, rank_by=score, scores=scores, success=judged))
    roots = [*squared, f"{score}_low", f"{score}_high"]
    board[roots] = np.sqrt(board[roots])
    return reading_order(board)


def _remarks(rows: pd.DataFrame, score: str) -> str:
    remarks = f" {_BARS}" if rows[f"{score}_low"].notna().any() else ""
    if (rows["failed"] + rows["empty"])[rows[score].notna()].any():
        remarks += " A run that failed or found nothing counts as the worst run on its problem."
    return remarks


def places_of(rows: pd.DataFrame, dial: str) -> dict[str, float]:
    """Where each value of the dial lies on the axis."""
    values = values_of(rows, dial)
    is_numeric = all(map(is_number, values))
    return {value: float(value) if is_numeric else place for place, value in enumerate(values)}


def _draw(
    axes: Axes,
    study: Study,
    rows: pd.DataFrame,
    dial: str,
    score: str,
    look: Mapping[str, Look],
    is_open: pd.Series,
) -> Entries:
    places = places_of(rows, dial)
    names = np.array(study.words.entrants(rows, without=[dial]))
    entries: Entries = []
    for order, name in enumerate(dict.fromkeys(names[rows[score].notna()])):
        own = rows[names == name].sort_values(dial, key=lambda column: column.map(places))
        x, y, hollow = own[dial].map(places), own[score], is_open[own.index]
        colour, marker, _, line = look[name]
        line = line if all(map(is_number, places)) else "none"
        ink: dict[str, Any] = {"color": colour, "zorder": 3 - order / 100}  # the first lies on top
        axes.vlines(x, own[f"{score}_low"], own[f"{score}_high"], lw=0.6, alpha=0.7, **ink)
        (handle,) = axes.plot(x, y, marker=marker, linestyle=line, **ink)
        if hollow.any():
            axes.plot(x[hollow], y[hollow], marker, markerfacecolor="white", **ink)
        entries.append((handle, plain(name)))
    return entries


def is_geometric(places: Mapping[str, float]) -> bool:
    """Whether the dial's values lie more evenly on a logarithmic axis than on a linear one."""
    x = np.array(list(places.values()))
    if x.min() <= 0 or len(x) < 3:
        return wants_log(x)
    linear, logarithmic = (np.diff(along).min() / np.ptp(along) for along in (x, np.log(x)))
    return bool(logarithmic > linear and x.max() >= 4 * x.min())


def _mark_dial(axes: Axes, places: Mapping[str, float], is_log: bool) -> None:
    x = np.array(list(places.values()))
    if not all(map(is_number, places)):
        axes.set_xticks(x, [plain(value, 16) for value in places], rotation=30, ha="right")
        axes.set_xlim(-0.5, len(x) - 0.5)
        return
    if is_log:
        set_log(axes, "x")
    along = np.log(x) if is_log else x
    if np.diff(along).min() >= np.ptp(along) / (_MOST_TICKS + 2):  # each value has room for a label
        axes.set_xticks(x, list(map(tick, x)))
        axes.xaxis.set_minor_locator(NullLocator())
