"""What each entrant made of one seed of one problem, beside the truth."""

import textwrap
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from sr.arrays import Array
from sr.config.build import build
from sr.config.trust import distrust
from sr.errors import InputError
from sr.model.domain import Domain
from sr.model.measure import Measure
from sr.model.table import Table
from sr.plots.marks import draw_image
from sr.plots.overview import in_space
from sr.plots.style import ESTIMATE, GREY, TRUTH
from sr.reporting.figures.canvas import LETTER, LINE, PaperFigure, add_legend, new_figure, plain
from sr.reporting.figures.phase import panel_grid
from sr.reporting.study import Study
from sr.reporting.words import length_unit, with_unit
from sr.runs.estimates import StoredRun
from sr.scores.frames import in_one_unit

_MARGIN = 0.5  # inches that the y axis takes
_STRIP = 0.52  # inches of height for each entrant in 1D
_CLOSE = 0.02  # of the domain: a closer pair is one mark in print, and gets a detail
_MOST_SOURCES = 30  # that a small panel can show; of more, a part of the domain is drawn
_TRUE: dict[str, Any] = {"color": TRUTH, "marker": "+", "linestyle": "none", "zorder": 3}
_FOUND: dict[str, Any] = {"color": ESTIMATE, "marker": "o", "linestyle": "none", "mfc": "none"}
Data = tuple[tuple[Array, ...], Array]  # axes and values


def reconstructions(study: Study, rows: pd.DataFrame, seed: int, width: float) -> PaperFigure:
    stored = study.estimates(rows, seed)
    if not stored:
        raise InputError(
            f"no estimate of seed {seed} is kept; name the folder that a sweep was given as out=, "
            "and one of its seeds"
        )
    names = dict(zip(rows.index, study.words.entrants(rows), strict=True))
    pairs = {names[index]: _first_frame(stored[index]) for index in rows.index if index in stored}
    found = {name: sources for name, (_, sources) in pairs.items()}
    truth, domain = next(iter(pairs.values()))[0], next(iter(stored.values())).domain
    data = _simulated(study.configs(rows)[0]["data"], seed, truth)
    draw = _strips if domain.ndim == 1 else _panels
    figure, remark = draw(truth, found, domain, data, length_unit(rows["unit"].iloc[0]), width)
    keys = [(Line2D([], [], **_TRUE), f"True ({len(truth)})")] if len(truth) else []
    add_legend(figure, [*keys, (Line2D([], [], **_FOUND), "Found (number in brackets)")], "upper")
    figure.caption = (
        f"Reconstructions of seed {seed} of {study.words.problem(rows.iloc[0])}.{remark}"
    )
    return figure


def _first_frame(run: StoredRun) -> tuple[Measure, Measure]:
    """The true and the found sources. Of a movie, those of the first frame that was solved."""
    nothing = Measure.empty(run.domain.ndim)
    truth, estimate = in_one_unit(run.truth or Table(nothing), run.sources or run.estimate)
    frame, found = min(estimate.by_frame().items(), key=lambda item: item[0], default=(1, nothing))
    frames = truth.by_frame()
    true = next(iter(frames.values())) if len(frames) == 1 else frames.get(frame, nothing)
    return true, found[found.amplitudes != 0]


def _simulated(config: dict[str, Any], seed: int, truth: Measure) -> Data | None:
    """The data are not stored. They are made again, unless by a download or foreign code."""
    if config.get("_target_") != "sr.simulate.Scenario" or distrust(config):
        return None
    try:
        problem = build(config, "data").simulate(seed)
    except (InputError, OSError):  # it names a file or an object that is not here
        return None
    if not np.array_equal(problem.truth.positions, truth.positions):  # the scenario has changed
        return None
    observation = problem.observation
    return in_space(
        observation.operator,
        observation.masked(observation.data),
        modulus=observation.amplitudes == "complex",
    )


def _strips(
    truth: Measure,
    found: Mapping[str, Measure],
    domain: Domain,
    data: Data | None,
    unit: str,
    width: float,
) -> tuple[PaperFigure, str]:
    """In 1D: a strip for each entrant, with a detail of the closest pair if that needs one."""
    windows = [(domain.lower[0], domain.upper[0]), *_detail(truth, domain)]
    count = len(found) + (data is not None)
    figure = new_figure(width, min(_STRIP * count + 3 * LINE, 8.0))
    ratios = [2, 1][: len(windows)]
    grid = figure.subplots(count, len(windows), sharex="col", squeeze=False, width_ratios=ratios)
    strips = list(grid)
    if data is not None:
        (x,), values = data
        for axes in (strip := strips.pop(0)):
            axes.plot(x, values, color=GREY, linewidth=0.7)
            axes.sharey(strip[0])
        strip[0].set_title("Data", loc="left", pad=2)
    true = _heights(truth)
    for strip, (name, sources) in zip(strips, found.items(), strict=True):
        for axes in strip:
            axes.axhline(0, color="black", linewidth=0.4)
            for measure, style in ((truth, _TRUE), (sources, _FOUND)):
                x, heights = measure.positions[:, 0], _heights(measure)
                axes.vlines(x, 0, heights, color=style["color"], linewidth=0.6)
                axes.plot(x, heights, **style)
            if len(true):  # one scale for all, on which a wild amplitude runs off the strip
                axes.set_ylim(1.35 * min(true.min(), 0), 1.35 * max(true.max(), 0))
        strip[0].set_title(plain(f"{name} ({len(sources)})", 36), loc="left", pad=2)
    for (_, column), axes in np.ndenumerate(grid):
        axes.set_xlim(windows[column])
        axes.spines[["top", "right"]].set_visible(False)
        axes.locator_params(axis="x", nbins=2 if column else 5)
        axes.locator_params(axis="y", nbins=2)
        axes.ticklabel_format(useOffset=False, scilimits=(-5, 7))
        axes.tick_params(labelleft=not column)
        if len(windows) > 1 and not column:
            axes.axvspan(*windows[1], color="#dddddd", zorder=0)
    figure.supylabel(
        "Modulus of the amplitude" if np.iscomplexobj(truth.amplitudes) else "Amplitude"
    )
    figure.supxlabel(plain(with_unit("Position", unit)))
    remark = " The right column enlarges the closest pair of true sources." * (len(windows) > 1)
    return figure, remark


def _heights(measure: Measure) -> Array:
    amplitudes = measure.amplitudes
    return np.abs(amplitudes) if np.iscomplexobj(amplitudes) else amplitudes


def _detail(truth: Measure, domain: Domain) -> list[tuple[float, float]]:
    x = np.unique(truth.positions[:, 0])
    if len(x) < 2 or (gap := np.diff(x).min()) > _CLOSE * domain.extent[0]:
        return []
    left = x[np.diff(x).argmin()]
    return [(left - 2 * gap, left + 3 * gap)]


def _panels(
    truth: Measure,
    found: Mapping[str, Measure],
    domain: Domain,
    data: Data | None,
    unit: str,
    width: float,
) -> tuple[PaperFigure, str]:
    """In 2D: a panel for each entrant, on the data in grey."""
    lines, columns = panel_grid(len(found), width - _MARGIN)
    side = (width - _MARGIN) / columns
    low, high, remark = _window(truth, domain)
    aspect = float(np.clip((high - low)[1] / (high - low)[0], 0.3, 1.5))
    titles = [textwrap.wrap(f"{n} ({len(s)})", int(side / LETTER))[:3] for n, s in found.items()]
    height = lines * (aspect * min(side, 2.4) + LINE * max(map(len, titles))) + 2 * LINE
    figure = new_figure(width, height)
    panels = figure.subplots(lines, columns, squeeze=False).ravel()
    size = float(np.clip(3.2 * side, 2.8, 5))
    for place, (panel, sources) in enumerate(zip(panels, found.values(), strict=False)):
        if data is not None:
            draw_image(panel, *data, cmap="Greys", alpha=0.45, interpolation="none")
        panel.plot(*truth.positions.T, **_TRUE, markersize=size, markeredgewidth=0.6)
        panel.plot(*sources.positions.T, **_FOUND, markersize=size, markeredgewidth=0.6)
        panel.set(xlim=(low[0], high[0]), ylim=(high[1], low[1]), aspect="equal")
        panel.set_title("\n".join(map(plain, titles[place])))
        _mark_panel(panel, is_lowest=place + columns >= len(found), is_first=place % columns == 0)
    for spare in panels[len(found) :]:
        spare.set_axis_off()
    figure.supylabel(plain(with_unit("y", unit)))
    figure.supxlabel(plain(with_unit("x", unit)))
    return figure, " The data are in grey." * (data is not None) + remark


def _mark_panel(panel: Axes, is_lowest: bool, is_first: bool) -> None:
    panel.locator_params(nbins=3, prune="lower")
    panel.ticklabel_format(useOffset=False)
    panel.tick_params(labelbottom=is_lowest, labelleft=is_first)


def _window(truth: Measure, domain: Domain) -> tuple[Array, Array, str]:
    """The corners of the part that is drawn, which the truth alone decides; and a remark on it."""
    lower, upper = np.array(domain.lower), np.array(domain.upper)
    if len(truth) <= _MOST_SOURCES:
        return lower, upper, ""
    reaches = np.abs(truth.positions - np.median(truth.positions, axis=0)).max(axis=1)
    centre, reach = np.median(truth.positions, axis=0), np.sort(reaches)[_MOST_SOURCES]
    low, high = np.maximum(centre - reach, domain.lower), np.minimum(centre + reach, domain.upper)
    if not (high > low).all():
        return lower, upper, ""
    return low, high, " The middle of the field is shown, and the counts are of all of it."
