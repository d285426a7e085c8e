"""A number that a paper prints, and how ours is judged against it."""

import importlib
import math
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from typing import Any, Literal, NamedTuple

import numpy as np

from experiments.harness.results import Results

VERDICTS = ("reproduced", "holds", "bettered", "differs", "unavailable")
# A paper's one draw lies within this many standard deviations of the mean, 19 times in 20.
_DEVIATIONS = 2
_NEARER = (
    "Ours is nearer to the perfect value, but that is no improvement on the paper: the set-up is "
    "not known to be the same, or the margin is within the noise."
)


@dataclass(frozen=True)
class Tolerance:
    """The sum of a fixed part, a share of the printed number, a number of units in its last digit,
    and a number of standard deviations of our values over seeds. `why` gives the reason."""

    why: str
    _: KW_ONLY
    absolute: float = 0.0
    relative: float = 0.0
    digits: float = 0.0
    deviations: float = 0.0

    def size(self, printed: str, spread: float) -> float:
        last_digit = 10.0 ** int(Decimal(printed).as_tuple().exponent)
        fixed = self.absolute + self.relative * abs(float(printed)) + self.digits * last_digit
        return fixed + self.deviations * spread


EXACT = Tolerance("a count or a yes (1) or no (0), so none")
ROUNDING = Tolerance("half a unit in the last printed digit", digits=0.5)
ONE_DRAW = Tolerance(
    "one random draw: two standard deviations of ours over seeds, plus rounding",
    digits=0.5,
    deviations=_DEVIATIONS,
)
LIMIT = Tolerance("a printed limit, so none")


class Judgement(NamedTuple):
    ours: float
    tolerance: float
    verdict: str
    reason: str | None = None


@dataclass(frozen=True)
class Claim:
    """`printed` is the number with the digits that it has at `place` in the paper.

    ours: from the item's results to our value, or to one value a seed, which are averaged.
        None makes it `unavailable`: the data are not public, or the number cannot be read.
    ideal: the perfect value.
    same_setup: ours comes from the paper's own problem, method and settings. Only then is it
        `bettered`, if it is nearer to `ideal` by more than the tolerance and the noise.
    limit: the paper gives only an "upper" or a "lower" limit. It `holds` if ours is on its side,
        and is `reproduced` only if ours is the printed number itself.
    reason: why ours differs, or cannot be had. The ledger refuses either verdict without one.
        Give rows that have one cause the same text: it is then shown once.
    drift: how far ours may move from its pinned value on another machine, if not by the default
        of a quarter of the tolerance or 0.1% of the value, whichever is more.
    """

    item: str
    quantity: str
    printed: str
    place: str
    ours: Callable[[Results], Any] | None
    tolerance: Tolerance = ROUNDING
    _: KW_ONLY
    ideal: float | None = None
    same_setup: bool = False
    limit: Literal["upper", "lower"] | None = None
    reason: str | None = None
    drift: float | None = None

    def judge(self, results: Results) -> Judgement:
        if self.ours is None:
            return Judgement(math.nan, math.nan, "unavailable", self.reason)
        values = np.atleast_1d(np.asarray(self.ours(results), dtype=float))
        if len(values) == 0 or np.isnan(values).any():
            raise ValueError(f"{self.item}: '{self.quantity}' has no value")
        ours, printed = float(values.mean()), float(self.printed)
        spread = float(values.std(ddof=1)) if len(values) > 1 else 0.0
        tolerance = self.tolerance.size(self.printed, spread)
        slack = tolerance + 1e-12 * abs(printed)  # a decimal is not exact in binary

        if self.limit and (ours < printed if self.limit == "upper" else ours > printed):
            same_digits = abs(ours - printed) <= min(slack, ROUNDING.size(self.printed, 0))
            return Judgement(ours, tolerance, "reproduced" if same_digits else "holds")
        if abs(ours - printed) <= slack:
            return Judgement(ours, tolerance, "reproduced")

        gain = self._gain(ours)
        # One draw of ours tells nothing of the noise.
        noise_known = len(values) > 1 or not self.tolerance.deviations
        if self.same_setup and noise_known and gain > max(slack, _DEVIATIONS * spread):
            return Judgement(ours, tolerance, "bettered")
        return Judgement(ours, tolerance, "differs", self.reason or (_NEARER if gain > 0 else None))

    def _gain(self, ours: float) -> float:
        """By how much ours is nearer to the perfect value than the printed number is."""
        printed = float(self.printed)
        if self.ideal is None:
            return 0.0
        if math.isinf(self.ideal):
            return (ours - printed) * math.copysign(1, self.ideal)
        return abs(printed - self.ideal) - abs(ours - self.ideal)


class Watch(NamedTuple):
    """A value that the paper does not print, and that only the regression holds in place.

    It is for what a claim is too coarse to notice, such as the error behind a yes or a no.
    """

    item: str
    quantity: str
    ours: Callable[[Results], Any]
    drift: float


def watched(paper: str) -> list[Watch]:
    return getattr(importlib.import_module(f"experiments.{paper}.printed"), "WATCHED", [])


def claims(paper: str) -> list[Claim]:
    declared: list[Claim] = importlib.import_module(f"experiments.{paper}.printed").CLAIMS
    names = [(claim.item, claim.quantity) for claim in declared]
    if twice := {name for name in names if names.count(name) > 1}:
        raise ValueError(f"{paper} declares these twice: {sorted(twice)}")
    return declared
