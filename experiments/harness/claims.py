"""A number that a paper prints, and how ours is judged against it."""

import importlib
import math
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from typing import Any, Literal, NamedTuple

import numpy as np

from experiments.harness.results import Results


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
    deviations=2,
)


class Judgement(NamedTuple):
    ours: float
    tolerance: float
    verdict: str


@dataclass(frozen=True)
class Claim:
    """`printed` is the number with the digits that it has at `place` in the paper.

    ours: from the item's results to our value, or to one value a seed, which are averaged.
        None says that the data are not public.
    ideal: the perfect value. Ours is `bettered` if it is outside the tolerance and nearer to that.
    limit: the paper gives only an "upper" or a "lower" limit, which any value on its side meets.
    reason: why ours differs, or cannot be had. The ledger refuses either verdict without one.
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
    limit: Literal["upper", "lower"] | None = None
    reason: str | None = None
    drift: float | None = None

    def judge(self, results: Results) -> Judgement:
        if self.ours is None:
            return Judgement(math.nan, math.nan, "unavailable")
        values = np.atleast_1d(np.asarray(self.ours(results), dtype=float))
        if len(values) == 0 or np.isnan(values).any():
            raise ValueError(f"{self.item}: '{self.quantity}' has no value")
        ours, printed = float(values.mean()), float(self.printed)
        tolerance = self.tolerance.size(self.printed, values.std(ddof=1) if len(values) > 1 else 0)
        excess = {"upper": ours - printed, "lower": printed - ours, None: abs(ours - printed)}
        if excess[self.limit] <= tolerance + 1e-12 * abs(printed):
            return Judgement(ours, tolerance, "reproduced")
        return Judgement(ours, tolerance, "bettered" if self._nearer(ours) else "differs")

    def _nearer(self, ours: float) -> bool:
        if self.ideal is None:
            return False
        if math.isinf(self.ideal):
            return (ours - float(self.printed)) * self.ideal > 0
        return abs(ours - self.ideal) < abs(float(self.printed) - self.ideal)


def claims(paper: str) -> list[Claim]:
    declared: list[Claim] = importlib.import_module(f"experiments.{paper}.printed").CLAIMS
    names = [(claim.item, claim.quantity) for claim in declared]
    if twice := {name for name in names if names.count(name) > 1}:
        raise ValueError(f"{paper} declares these twice: {sorted(twice)}")
    return declared
