"""The gains that a source must bring: those that noise alone reaches at a given rate."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq
from scipy.special import chdtri

from sr.arrays import Array
from sr.model.observation import AmplitudeKind
from sr.solvers.sliding import settings
from sr.solvers.sliding.samples import median

_GAUSSIAN_RANGE = (2.0, 40.0)  # deviations: the formula holds from 2, and doubles end at 40


class Thresholds(NamedTuple):
    """For a source in empty space, and for one that is close to another.

    `doubled` takes the place of `close` for a pair that is `bright` enough to be two usual sources.
    """

    lone: float
    close: float
    doubled: float
    bright: float

    def all_at(self, gain: float) -> "Thresholds":
        return Thresholds(gain, gain, gain, self.bright)


class Brightness(NamedTuple):
    """The amplitude beyond which a source stands out of the population, and the share that do."""

    limit: float
    share: float


NONE_USUAL = Brightness(np.inf, 0.0)


def thresholds(
    lone: float, rate: float, ndim: int, kind: AmplitudeKind, brightness: Brightness, density: float
) -> Thresholds:
    """Spend the `rate` of needless splits where pairs are likely: in crowds, and on bright spots.

    `density` is the number of sources in a unit volume.
    """
    usual = max(
        settings.LEAST_SPLIT_SHARE,
        settings.CROWD_SPLIT_SHARE * neighbour_chance(settings.CLOSE, density, ndim) ** 2,
    )
    bright, share = brightness
    # Only a single source can be split without need. In a crowd, few of the bright ones are single.
    doubles = min(
        neighbour_chance(settings.UNRESOLVED, density, ndim), settings.MOST_DOUBLES * share
    )
    single = max(share, settings.LEAST_BRIGHT_SHARE) * (1 - doubles / (share or 1))
    for_bright = (1 - usual) / single
    close, doubled = (
        min(_close_threshold(ndim, kind, rate * s), lone) for s in (usual, for_bright)
    )
    return Thresholds(lone=lone, close=close, doubled=doubled, bright=bright)


def neighbour_chance(distance: float, density: float, ndim: int) -> float:
    """That a source has another within this distance, if all lie at random."""
    return 1 - math.exp(-density * (math.pi * distance**2 if ndim == 2 else 2 * distance))


def lone_threshold(lengths: Array, kind: AmplitudeKind, times: float) -> float:
    """The gain that noise passes so many `times` in a box of these `lengths`, in kernel widths.

    That is the expected Euler characteristic of the correlation's excursion set (Adler and Taylor,
    "Random Fields and Geometry"). A line has a second length of 0.
    """
    edge, area = float(lengths.sum()) / math.sqrt(2), float(lengths.prod()) / 2
    return _lone_threshold(edge, area, kind, times)


@lru_cache(maxsize=16)  # the frames of a movie share it
def _lone_threshold(edge: float, area: float, kind: AmplitudeKind, times: float) -> float:
    def excess(z: float) -> float:
        if kind == "complex":
            density = 1 + edge * z / math.sqrt(2 * math.pi) + area * (z * z - 1) / (2 * math.pi)
        else:
            density = (
                1 / (z * math.sqrt(2 * math.pi))
                + edge / (2 * math.pi)
                + area * z / (2 * math.pi) ** 1.5
            )
            density *= 2 if kind == "signed" else 1
        return math.log(density / times) - z * z / 2

    least, most = _GAUSSIAN_RANGE
    return (brentq(excess, least, most) if excess(least) > 0 else least) ** 2


def _close_threshold(ndim: int, kind: AmplitudeKind, rate: float) -> float:
    """The gain that a needless second source beside a real one passes at this rate."""
    freedom = ndim + {"positive": 1, "signed": 2, "complex": 3}[kind]
    return float(chdtri(freedom, min(rate, 0.5)))


def brightness_of(sizes: Array) -> Brightness:
    """From the moduli of the amplitudes."""
    if len(sizes) < settings.LEAST_POPULATION:
        return NONE_USUAL
    usual = median(sizes)
    deviation = median(np.abs(sizes - usual))
    if deviation > settings.ALIKE * usual:  # as among stars or lines, where no brightness is usual
        return NONE_USUAL
    limit = usual + max(usual / 2, settings.STANDING_OUT * deviation)  # halfway to two, at least
    return Brightness(limit, int(np.count_nonzero(sizes > limit)) / len(sizes))
