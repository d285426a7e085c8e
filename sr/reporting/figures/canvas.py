"""What all figures for a paper share: the type, the size, and each entrant's colour and marker."""

import io
import math
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from sr.reporting.labels import shortened

_STYLE = {
    "font.family": [
        "STIXGeneral",
        "DejaVu Sans",
    ],  # both come with matplotlib; the first is a Times
    "mathtext.fontset": "stix",
    "font.size": 8.5,
    "axes.titlesize": 8.5,
    "axes.titlepad": 3,
    "figure.labelsize": 8.5,
    "legend.fontsize": 8,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "axes.linewidth": 0.6,
    **{
        f"{axis}tick.major.{name}": v
        for axis in "xy"
        for name, v in (("width", 0.6), ("size", 2.5))
    },
    **{
        f"{axis}tick.minor.{name}": v
        for axis in "xy"
        for name, v in (("width", 0.4), ("size", 1.5))
    },
    **{f"{axis}tick.major.pad": 2 for axis in "xy"},
    "lines.linewidth": 1.0,
    "lines.markersize": 3.8,
    "lines.markeredgewidth": 0.8,
    "grid.color": "#e6e6e6",
    "grid.linewidth": 0.4,
    "axes.axisbelow": True,
    "legend.frameon": False,
    "legend.columnspacing": 1.2,
    "legend.handletextpad": 0.5,
    "legend.labelspacing": 0.3,
    "legend.handlelength": 1.8,
    "legend.borderpad": 0.3,
    "legend.borderaxespad": 0.1,
    "pdf.fonttype": 42,  # journals refuse the default, Type 3
    "savefig.dpi": 300,
}
LETTER = 0.056  # inches: the mean width of a letter, at the size of a legend
LINE = 0.15  # inches from one line of text to the next
_NARROWEST_ENTRY = 0.55  # inches, of a legend
_LONGEST_NAME = 44  # letters; a longer one would not fit a column
LOG_SPAN = 20  # positive values that span this factor get a logarithmic axis


class PaperFigure(Figure):
    """A figure with its `caption`, which keeps its style whenever it is saved."""

    caption = ""

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with styled():
            super().savefig(*arguments, **options)

    def _repr_png_(self) -> bytes:
        """So that a notebook shows it without pyplot."""
        self.savefig(picture := io.BytesIO(), format="png", dpi=150)
        return picture.getvalue()


@contextmanager
def styled() -> Iterator[None]:
    style: Any = ["default", _STYLE]
    with matplotlib.style.context(style), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a name in a script that the fonts lack
        yield


def new_figure(width: float, height: float) -> PaperFigure:
    figure = PaperFigure((width, height))
    figure.set_layout_engine("constrained", w_pad=0.02, h_pad=0.02)
    return figure


def plain(text: str, length: int = _LONGEST_NAME) -> str:
    """A name in which `$` starts no formula."""
    return shortened(text, length).replace("$", r"\$")


@dataclass(frozen=True)
class Chart:
    """One pair of axes over a legend. The axes keep their shape however many entrants there are."""

    figure: PaperFigure
    axes: Axes

    @classmethod
    def of(cls, width: float, xlabel: str, ylabel: str) -> "Chart":
        figure = new_figure(width, 0.72 * width)
        axes = figure.subplots()
        axes.set(xlabel=plain(xlabel), ylabel=plain(ylabel))
        axes.grid()
        return cls(figure, axes)

    def finished(self, entries: Sequence[tuple[Artist, str]], caption: str) -> PaperFigure:
        add_legend(self.figure, entries)
        self.figure.caption = caption
        return self.figure


def add_legend(figure: Figure, entries: Sequence[tuple[Artist, str]], side: str = "lower") -> None:
    """Outside the axes, where it hides no data, in as few rows as fit. The figure grows by them."""
    width, height = figure.get_size_inches()
    handles, names = zip(*entries, strict=True)
    for rows in range(math.ceil(len(entries) * _NARROWEST_ENTRY / width), len(entries) + 1):
        place: Any = f"outside {side} center"
        legend = figure.legend(handles, names, loc=place, ncols=math.ceil(len(entries) / rows))
        if rows == len(entries) or legend.get_window_extent().width <= figure.bbox.width:
            break
        legend.remove()
    figure.set_size_inches(width, height + LINE * (rows + 0.4))


def wants_log(values: Iterable[float], span: float = LOG_SPAN) -> bool:
    finite = [value for value in values if np.isfinite(value)]
    return bool(finite) and min(finite) > 0 and max(finite) / min(finite) >= span


def set_log(axes: Axes, name: str) -> None:
    """Make the axis "x" or "y" logarithmic. Within two decades or so it gets plain numbers."""
    axes.set(**{f"{name}scale": "log"})
    axis = axes.xaxis if name == "x" else axes.yaxis
    low, high = axis.get_view_interval()
    axis.set_minor_formatter(NullFormatter())
    if high / low < 30:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low > 4 else range(1, 10)))
        axis.set_major_formatter(FuncFormatter(lambda value, _: tick(value)))


def tick(value: float) -> str:
    """A number as a paper prints it.

    >>> tick(0.02), tick(-3), tick(2e-5), tick(1e6)
    ('0.02', '−3', '$2{\\\\times}10^{-5}$', '$10^{6}$')
    """
    if value == 0 or 1e-3 <= abs(value) < 1e5:
        return f"{value:.4g}".replace("-", "−") if abs(value) < 1e4 else f"{value:.0f}"
    mantissa, exponent = f"{value:.2e}".split("e")
    factor = "" if float(mantissa) == 1 else f"{float(mantissa):g}{{\\times}}"
    return f"${factor}10^{{{int(exponent)}}}$"
