"""Each entrant's colour and marker, which are the same in every figure and on the page."""

from collections.abc import Sequence
from typing import NamedTuple

from sr.plots.style import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, SKY

# Black is the limit's. The user's own solver comes first, and so gets the colour that stands out.
# Three of Paul Tol's colours make up the number.
_COLOURS = (RED, BLUE, GREEN, ORANGE, PURPLE, SKY, "#332288", "#882255", "#999933", GREY)
_LINES = ("-", "-.")  # the dashed and the dotted are for the theory and the oracle
_MARKERS = {  # matplotlib's, with Plotly's name for it
    "o": "circle",
    "s": "square",
    "^": "triangle-up",
    "D": "diamond",
    "v": "triangle-down",
    "P": "cross",
    "X": "x",
}


class Look(NamedTuple):
    colour: str
    marker: str
    symbol: str
    line: str = "-"


def looks(names: Sequence[str], limits: Sequence[bool]) -> dict[str, Look]:
    """70 pairs before one repeats. `limits` tells which of the names are the oracle's."""
    found: dict[str, Look] = {}
    markers = list(_MARKERS)
    for name, is_limit in dict(zip(names, limits, strict=True)).items():
        lap, place = divmod(len(found), len(_COLOURS))
        marker = markers[len(found) % len(markers)]
        usual = Look(_COLOURS[place], marker, _MARKERS[marker], _LINES[lap % len(_LINES)])
        found[name] = Look("#000000", "*", "star", ":") if is_limit else usual
    return found
