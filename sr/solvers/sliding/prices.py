"""Compiled: the gain that a source must bring, which depends on its neighbours."""

import math

import numpy as np

from sr.arrays import Array
from sr.solvers.sliding import settings
from sr.solvers.sliding.compiling import compiled
from sr.solvers.sliding.drawing import offset
from sr.solvers.sliding.scene import AMPLITUDE, Periods, Prior, Sources, X, Y
from sr.solvers.sliding.thresholds import Thresholds


@compiled
def distance_of(periods: Periods, first: Array, second: Array) -> float:
    across = offset(first[X] - second[X], periods[X])
    down = offset(first[Y] - second[Y], periods[Y])
    return math.sqrt(across * across + down * down)


@compiled
def has_free_widths(prior: Prior) -> bool:
    return bool(prior.precisions[0, 0, 0] > 0)


@compiled
def for_pair(
    periods: Periods, prior: Prior, thresholds: Thresholds, first: Array, second: Array
) -> float:
    is_forced = thresholds.close == -np.inf  # by a given count
    is_concentric = distance_of(periods, first, second) < settings.CONCENTRIC
    if is_concentric and has_free_widths(prior) and not is_forced:
        return np.inf
    own = other = 0.0
    for part in range(AMPLITUDE, len(first)):
        own, other = math.hypot(own, first[part]), math.hypot(other, second[part])
    is_even = min(own, other) > settings.LEAST_HALF * (own + other)
    return thresholds.doubled if is_even and own + other > thresholds.bright else thresholds.close


@compiled
def for_source(
    periods: Periods, prior: Prior, thresholds: Thresholds, rows: Array, which: int
) -> float:
    """The gain that one of the rows must bring, given how near the others are."""
    needed, least = thresholds.lone, settings.CLOSE
    for k in range(len(rows)):
        distance = distance_of(periods, rows[k], rows[which])
        if k != which and distance < least:
            needed, least = for_pair(periods, prior, thresholds, rows[k], rows[which]), distance
    return needed


@compiled
def walds_gain(sources: Sources, k: int) -> float:
    """The squared amplitude over its variance, which is about what removing the source costs."""
    total = 0.0
    for back in range(1, sources.rows.shape[1] - AMPLITUDE + 1):  # the amplitude comes last
        part = sources.rows[k, -back]
        total += part * part / sources.covariances[k, -back, -back]
    return total
