"""The hook through which a solver shows its estimate so far, for curves of error against time."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.solution import Solution

# An iterate is kept once the time has grown by this factor: ten a decade, as a log axis shows them.
_SPACING = 10**0.1


class Iterate(NamedTuple):
    seconds: float
    solution: Solution


class Listener:
    """Keeps some iterates of one solve, on a clock that stands still while it does so."""

    def __init__(self, observation: Observation) -> None:
        self.observation = observation
        self.iterates: list[Iterate] = []
        self._start = time.perf_counter()

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._start

    def offer(self, estimate: Any, arguments: tuple[Any, ...]) -> None:
        seconds = self.seconds
        if self.iterates and seconds < _SPACING * self.iterates[-1].seconds:
            return
        with listening(None):  # making the estimate may call another solver
            made = estimate(*arguments) if callable(estimate) else estimate
        if not isinstance(made, Measure | Solution):
            raise TypeError(f"record_iterate needs a Measure, not a {type(made).__name__}")
        solution = Solution(made) if isinstance(made, Measure) else made
        self.iterates.append(Iterate(seconds, solution))
        self._start = time.perf_counter() - seconds


_LISTENER: ContextVar[Listener | None] = ContextVar("listener", default=None)


def record_iterate(
    estimate: Measure | Solution | Callable[..., Measure | Solution], *arguments: Any
) -> None:
    """Show the estimate so far. An iterative solver calls this once in each iteration.

    It does nothing, except in a sweep with `trace=true`. That keeps about ten iterates for each
    decade of time, and the report draws their error against time.

    Parameters
    ----------
    estimate : Measure or Solution or callable
        The estimate, or a function that makes it. A function is called only for the iterates that
        are kept, and off the solver's clock. It must leave the solver's state as it is.
    *arguments
        For that function.

    Examples
    --------
    >>> record_iterate(Measure, [0.2, 0.6], [1.0, 2.0])  # nobody listens, so no measure is made
    """
    if (listener := _LISTENER.get()) is not None:
        listener.offer(estimate, arguments)


@contextmanager
def listening(listener: Listener | None) -> Iterator[None]:
    token = _LISTENER.set(listener)
    try:
        yield
    finally:
        _LISTENER.reset(token)


def listener_of(observation: Observation) -> Listener | None:
    """None for a solver that another calls on other data, such as a tile or a residual."""
    listener = _LISTENER.get()
    return listener if listener and listener.observation is observation else None
