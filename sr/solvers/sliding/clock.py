"""The time limit of a solve, and its progress."""

import logging
import math
import time
from collections.abc import Callable
from typing import Any

PROGRESS = logging.getLogger("sr.progress")


class OutOfTime(Exception):
    pass


class Clock:
    """`show` is called with the fit after each round of a search."""

    def __init__(
        self,
        seconds: float | None = None,
        stage: str = "searching the frame",
        show: Callable[[Any], None] = lambda fit: None,
    ) -> None:
        self.show = show
        self._end = math.inf if seconds is None else time.monotonic() + seconds
        self._stage = stage

    def tick(self, sources: int) -> None:
        """Call it where the work can stop with a whole estimate."""
        PROGRESS.debug("%s, with %d sources so far", self._stage, sources)
        if time.monotonic() > self._end:
            raise OutOfTime
