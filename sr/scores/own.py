"""Scores that a user defines, as functions of the true and the found sources."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeVar

import numpy as np

from sr.errors import check_flag
from sr.model.domain import Domain
from sr.model.table import Table
from sr.scores.frames import in_one_unit, paired_frames

Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Meaning:
    """What a report must know of a score besides its values."""

    higher_is_better: bool = False
    label: str | None = None
    is_length: bool = False


def own_score(
    *, higher_is_better: bool = False, label: str | None = None, is_length: bool = False
) -> Callable[[Function], Function]:
    """Describe a score of your own: a function `(truth, found)` of two measures.

    The function returns a number, or None where the score does not apply. It is also given those
    of `domain`, `tolerance` and `estimate` that it names as parameters. `estimate` is the measure
    before it was grouped into the sources `found`. Without this decorator, the defaults hold.

    Parameters
    ----------
    higher_is_better : bool, default False
        The direction in which reports rank and tuning searches.
    label : str, optional
        Its name on axes and in tables. The default is made from the function's name.
    is_length : bool, default False
        Whether it has the problem's unit of length.

    Returns
    -------
    callable
        A decorator, which leaves the function as it is for callers.

    Examples
    --------
    >>> @own_score(label="Error of the count")
    ... def miscount(truth, found):
    ...     return abs(len(found) - len(truth))
    """
    check_flag("higher_is_better", higher_is_better)
    check_flag("is_length", is_length)
    meaning = Meaning(higher_is_better, label and str(label), is_length)

    def describe(function: Function) -> Function:
        function._meaning_ = meaning  # type: ignore[attr-defined]
        return function

    return describe


def meaning_of(function: Callable[..., Any]) -> Meaning:
    return getattr(function, "_meaning_", Meaning())


def apply_own(
    function: Callable[..., Any],
    truth: Table,
    estimate: Table,
    sources: Table | None,
    domain: Domain,
    tolerance: float | None,
) -> float | None:
    """The function's mean over the frames on which it has a value."""
    wanted = inspect.signature(function).parameters
    truth, estimate = in_one_unit(truth, estimate)
    ungrouped = paired_frames(truth, estimate)
    grouped = ungrouped if sources is None else paired_frames(truth, sources)
    values = []
    for (true, found), (_, cloud) in zip(grouped, ungrouped, strict=True):
        offered = {"domain": domain, "tolerance": tolerance, "estimate": cloud}
        asked = {name: offered[name] for name in list(wanted)[2:] if name in offered}
        # As for our own scores, a zero amplitude is no source.
        value = function(true[true.amplitudes != 0], found[found.amplitudes != 0], **asked)
        if not isinstance(value, Real | np.bool_ | None):
            raise TypeError(f"it must return a real number or None, not a {type(value).__name__}")
        if value is not None and np.isinf(float(value)):
            raise ValueError("it is infinite, which no mean can take; give it a ceiling")
        if value is not None and not np.isnan(float(value)):
            values.append(float(value))
    return float(np.mean(values)) if values else None
