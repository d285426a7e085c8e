"""Where the sources are."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from sr.arrays import Array
from sr.errors import InputError, check_integer, check_number
from sr.model.domain import Domain
from sr.model.measure import Measure

MAX_SOURCES = 1_000_000


class Support(ABC):
    def check(self, domain: Domain) -> None:
        """Refuse a request that this domain cannot meet."""
        return

    @abstractmethod
    def draw(self, domain: Domain, rng: np.random.Generator) -> Array:
        """Positions, a row a source."""


@dataclass(frozen=True)
class Listed(Support):
    """The same `positions` for every seed: numbers in 1D, pairs [x, y] in 2D."""

    positions: tuple[tuple[float, ...], ...]

    def __post_init__(self) -> None:
        rows = Measure(self.positions).positions.tolist()
        object.__setattr__(self, "positions", tuple(map(tuple, rows)))

    def check(self, domain: Domain) -> None:
        if any(len(row) != domain.ndim for row in self.positions):
            raise InputError(f"the listed positions do not fit a domain in {domain.ndim}D")
        points = np.reshape(self.positions, (-1, domain.ndim))
        if ((points < domain.lower) | (points > domain.upper)).any():
            raise InputError(f"listed positions must lie from {domain.lower} to {domain.upper}")

    def draw(self, domain: Domain, rng: np.random.Generator) -> Array:
        return np.reshape(self.positions, (-1, domain.ndim))


@dataclass(frozen=True)
class Uniform(Support):
    """`count` independent uniform positions, at least `margin` from the edges."""

    count: int
    margin: float = 0.0

    def __post_init__(self) -> None:
        check_integer("count", self.count, 0, MAX_SOURCES)
        check_number("margin", self.margin, at_least=0)

    def check(self, domain: Domain) -> None:
        inset(domain, self.margin)

    def draw(self, domain: Domain, rng: np.random.Generator) -> Array:
        box = inset(domain, self.margin)
        return rng.uniform(box.lower, box.upper, (self.count, domain.ndim))


def inset(domain: Domain, margin: float) -> Domain:
    """The part of the domain at least `margin` from its edges."""
    if 2 * margin >= domain.extent.min():
        raise InputError(f"a margin of {margin:g} leaves no room in the domain; lower it")
    if margin == 0:
        return domain
    return Domain(tuple(np.add(domain.lower, margin)), tuple(np.subtract(domain.upper, margin)))
