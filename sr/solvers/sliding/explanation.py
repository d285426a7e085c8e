"""An explanation of some pieces of a recording: an instrument, and the searches under it."""

import logging
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from sr.arrays import Array
from sr.solvers.sliding import settings
from sr.solvers.sliding.description import count, length
from sr.solvers.sliding.frame import Frame
from sr.solvers.sliding.instrument import Instrument
from sr.solvers.sliding.search import Search

_LOG = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Explanation:
    """Searches of the pieces under one instrument.

    It is judged with the `weights` of the pieces' samples, and pays `price` for its coefficients.
    """

    searches: list[Search]
    weights: list[Array]
    price: float = 0.0

    @property
    def instrument(self) -> Instrument:
        return self.searches[0].instrument

    @property
    def frame(self) -> Frame:
        return self.searches[0].frame

    @property
    def count(self) -> int:
        return count(self.searches)

    def length(self) -> float:
        return self.price + length(self.searches, self.weights)

    def scores(self) -> Array:
        """The residuals' correlations with the PSF, wherever they are known."""
        parts = [s.fit.scanner.scores(s.fit.weighed.pulls, s.fit.weights) for s in self.searches]
        return np.concatenate([part[part != 0] for part in parts])

    def afresh(self, **changes: object) -> "Explanation":
        """With no sources yet, under a changed instrument."""
        instrument = replace(self.instrument, **changes)  # type: ignore[arg-type]
        return replace(self, searches=[search.afresh(instrument) for search in self.searches])

    def under(self, **changes: object) -> "Explanation":
        """With the same sources, refitted under a changed instrument."""
        instrument = replace(self.instrument, **changes)  # type: ignore[arg-type]
        return replace(self, searches=[search.under(instrument) for search in self.searches])

    def searched(self) -> "Explanation":
        for search in self.searches:
            search.run(settings.FIRST_LOOK_ROUNDS)
        return self


def as_standard(searches: list[Search], price: float = 0.0) -> Explanation:
    """An explanation whose weights, taken as white noise, will judge those that follow from it."""
    return Explanation(searches, [s.fit.weights * s.instrument.excess for s in searches], price)


def shortest(explanations: Iterable[Explanation]) -> Explanation:
    rivals = list(explanations)
    if len(rivals) == 1:
        return rivals[0]
    lengths = [rival.length() for rival in rivals]
    for rival, value in zip(rivals, lengths, strict=True):
        _LOG.debug("%+.0f: %d sources, %s", value - min(lengths), rival.count, rival.instrument)
    return rivals[int(np.argmin(np.nan_to_num(lengths, nan=np.inf)))]
