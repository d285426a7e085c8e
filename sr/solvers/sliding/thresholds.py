"""The gains in χ² that noise alone reaches at a given rate."""

import math

from scipy.optimize import brentq
from scipy.special import chdtri

from sr.arrays import Array
from sr.model.observation import AmplitudeKind


def lone_threshold(lengths: Array, kind: AmplitudeKind, ghosts: float) -> float:
    """The gain that noise passes `ghosts` times in a box of these `lengths`, in kernel widths.

    That is the expected Euler characteristic of the correlation's excursion set (Adler and Taylor,
    "Random Fields and Geometry"). A line has a second length of 0.
    """
    edge, area = float(lengths.sum()) / math.sqrt(2), float(lengths.prod()) / 2

    def excess(z: float) -> float:
        if kind == "complex":
            density = 1 + edge * z / math.sqrt(2 * math.pi) + area * (z * z - 1) / (2 * math.pi)
        else:
            density = 0.4 / z + edge / (2 * math.pi) + area * z / (2 * math.pi) ** 1.5
            density *= 2 if kind == "signed" else 1
        return math.log(density / ghosts) - z * z / 2

    return brentq(excess, 2.0, 40.0) ** 2 if excess(2.0) > 0 else 4.0


def close_threshold(ndim: int, kind: AmplitudeKind, rate: float) -> float:
    """The gain that a needless second source beside a real one passes at this rate."""
    return float(chdtri(ndim + {"positive": 1, "signed": 2, "complex": 3}[kind], rate))
