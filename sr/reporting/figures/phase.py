"""The success rate over two dials, with a panel for each entrant."""

import math
import textwrap

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axis import Axis

from sr.plots.style import IMAGE
from sr.reporting.columns import values_of
from sr.reporting.criteria import SUCCESS_RATE
from sr.reporting.figures.canvas import LETTER, LINE, PaperFigure, new_figure, plain, tick
from sr.reporting.labels import seeds_of
from sr.reporting.study import Study
from sr.reporting.words import in_sentence, with_unit
from sr.runs.keys import is_number

_NARROWEST = 0.68  # inches of a panel
_MARGINS = 1.05  # inches that the y axis and the colour bar take


def phase_diagram(study: Study, rows: pd.DataFrame, x: str, y: str, width: float) -> PaperFigure:
    words, unit = study.words, rows["unit"].iloc[0]
    across, up = values_of(rows, x), values_of(rows, y)
    names = np.array(words.entrants(rows, without=(x, y)))
    entrants = list(dict.fromkeys(names))
    lines, columns = panel_grid(len(entrants), width - _MARGINS)
    side = (width - _MARGINS) / columns
    titles = [textwrap.wrap(name, int(side / LETTER) + 1)[:3] for name in entrants]
    height = lines * (min(side, 1.8) + LINE * max(map(len, titles))) + 2 * LINE
    figure = new_figure(width, max(height, 1.6))
    panels = figure.subplots(lines, columns, squeeze=False).ravel()
    colours = colormaps[IMAGE].with_extremes(bad="white")
    for place, (panel, name, title) in enumerate(zip(panels, entrants, titles, strict=False)):
        rates = rows[names == name].pivot(index=y, columns=x, values=SUCCESS_RATE)
        cells = 100 * rates.reindex(index=up, columns=across).to_numpy()
        mesh = panel.pcolormesh(cells, cmap=colours, vmin=0, vmax=100, edgecolors="face", lw=0.4)
        panel.set_title("\n".join(map(plain, title)))
        _mark(panel.xaxis, across, side, is_labelled=place + columns >= len(entrants))
        _mark(panel.yaxis, up, side, is_labelled=place % columns == 0)
    for spare in panels[len(entrants) :]:
        spare.set_axis_off()
    bar = figure.colorbar(
        mesh, ax=panels, label="Success rate (%)", aspect=14 * lines + 4, pad=0.03
    )
    bar.set_ticks([0, 25, 50, 75, 100])
    figure.supxlabel(plain(with_unit(*words.dial(x, unit))))
    figure.supylabel(plain(with_unit(*words.dial(y, unit))))
    dials = " and ".join(in_sentence(words.dial(key, unit)[0]) for key in (x, y))
    figure.caption = (
        f"Success rate against {dials} on {words.problem(rows.iloc[0], (x, y))}, from "
        f"{seeds_of(rows)} a cell. A run succeeds if {words.success()}."
    )
    if rows[SUCCESS_RATE].count() < len(entrants) * len(across) * len(up):
        figure.caption += " White cells have no result."
    return figure


def panel_grid(count: int, width: float) -> tuple[int, int]:
    """The lines and columns for square panels: near a square, and with few places left empty."""
    most = max(int(width / _NARROWEST), 1)
    columns = min(count if count <= 3 or width > 4 else math.ceil(math.sqrt(count)), most, 6)
    lines = math.ceil(count / columns)
    return lines, math.ceil(count / lines)


def _mark(axis: Axis, values: list[str], inches: float, is_labelled: bool) -> None:
    """Each value has a cell of the same size. As many are labelled as have room."""
    labels = [tick(float(value)) if is_number(value) else plain(value, 14) for value in values]
    letters = max(min(len(label), 6) if "$" in label else len(label) for label in labels)
    room = LETTER * (letters + 1.5) if axis.axis_name == "x" else LINE  # type: ignore[attr-defined]
    is_words = not all(map(is_number, values))
    step = 1 if is_words else math.ceil(room * len(values) / inches)
    places = range((len(values) - 1) % step // 2, len(values), step)
    axis.set_ticks([p + 0.5 for p in places], [labels[p] if is_labelled else "" for p in places])
    if is_words and axis.axis_name == "x" and room * len(values) > inches:  # type: ignore[attr-defined]
        axis.set_tick_params(labelrotation=90)
