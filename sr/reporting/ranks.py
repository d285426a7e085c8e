"""Intervals and ranks from the scores on a few seeds. Samples of one size are paired by seed."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.special import stdtr

from sr.arrays import Array

LEVEL = 0.05  # the chance that two equally good entrants get different ranks
RESAMPLES = 2000
FEWEST_FOR_SIGNS = (
    6  # with n seeds the sign-flip test's p is 2 / 2ⁿ at best, above LEVEL until then
)
_MOST_FOR_SIGNS = 500  # from here on a mean is normal, and the t-test needs less memory
_ROUNDING = 1e-9  # of a score: a smaller difference is none


class Contender(NamedTuple):
    lost: int  # the seeds on which it has no score
    values: Array  # on each seed, with a sign such that less is better


def shared_ranks(contenders: Sequence[Contender]) -> list[int]:
    """Each one's rank. Going down from the best, a rank is shared until one is told from its first.

    Being told apart is not transitive, so some such convention is needed. This one keeps the ranks
    in the order of the means.
    """
    standings = [(c.lost, np.nanmean(c.values)) for c in contenders]
    order = sorted(range(len(contenders)), key=standings.__getitem__)
    ranks, first = [0] * len(contenders), 0
    for place, index in enumerate(order):
        best, own = contenders[order[first]], contenders[index]
        is_equal = standings[index] == standings[order[max(place - 1, 0)]]
        if not is_equal and (own.lost > best.lost or told_apart(best.values, own.values)):
            first = place
        ranks[index] = first + 1
    return ranks


def told_apart(first: Array, second: Array) -> bool:
    """Whether a two-sided paired test at `LEVEL` finds that the means differ.

    Errors have heavy tails, and one wild seed blinds a t-test even to an entrant that loses on
    every seed. So the test flips the signs of the differences, wherever the seeds are enough.
    """
    both = ~np.isnan(first + second)
    first, second = first[both], second[both]
    differences = np.where(np.isclose(first, second, rtol=_ROUNDING, atol=0), 0.0, second - first)
    if not differences.any():
        return False
    if len(differences) >= _MOST_FOR_SIGNS:
        return _t_test(differences) <= LEVEL
    if len(differences) >= FEWEST_FOR_SIGNS:
        flipped = np.abs(_signs(len(differences)) @ differences)
        return bool(np.mean(flipped >= abs(differences.sum()) * (1 - _ROUNDING)) <= LEVEL)
    if abs(np.sign(differences).sum()) < len(differences):  # so few seeds must all agree
        return False
    if min(first.min(), second.min()) > 0:  # errors differ by factors, whose logs are near normal
        differences = np.log(second) - np.log(first)
    return _t_test(differences) <= LEVEL


def interval(values: Array) -> tuple[float, float]:
    """The 95% percentile interval of the mean. Samples of one size get the same draws."""
    if (size := len(values)) < 2:
        return np.nan, np.nan
    random, batches = np.random.default_rng(0), 1 if size < _MOST_FOR_SIGNS else 100
    shape = RESAMPLES // batches, size
    means = [values[random.integers(size, size=shape)].mean(1) for _ in range(batches)]
    low, high = np.quantile(means, [LEVEL / 2, 1 - LEVEL / 2])
    return low, high


def _t_test(differences: Array) -> float:
    """The p-value. One seed has no spread to be tested against, so its order stands."""
    size = len(differences)
    if size == 1 or (spread := differences.std(ddof=1)) == 0:
        return 0.0
    return float(2 * stdtr(size - 1, -abs(differences.mean()) / spread * np.sqrt(size)))


@lru_cache(maxsize=4)
def _signs(size: int) -> Array:
    """Every pattern of signs if they are few, and else seeded ones."""
    if 2**size <= RESAMPLES:
        return 1.0 - 2 * (np.arange(2**size)[:, None] >> np.arange(size) & 1)
    return np.random.default_rng(0).choice([-1.0, 1.0], (RESAMPLES, size))
