"""What every kernel offers."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sr.arrays import Array

Orders = tuple[int, ...]
"""How often to differentiate along x and y. The empty tuple means not at all."""

Profile = Callable[[Array, int], Array]
"""A function of one variable: (offsets, order of the derivative) to values."""

FWHM_PER_SIGMA = math.sqrt(8 * math.log(2))


class Term(NamedTuple):
    """weight · f(x) · g(y), one summand of a separable kernel."""

    weight: float
    profiles: Sequence[Profile]


class Kernel(ABC):
    """The image of a unit source at the origin. It integrates to 1.

    Call it with the offsets along x, or along x and y, which broadcast against each other.
    Every kernel has derivatives up to the second.
    """

    @abstractmethod
    def __call__(self, *offsets: ArrayLike, derivative: Orders = ()) -> Array: ...

    @property
    def reach(self) -> float:
        """Beyond this offset along an axis, the kernel is under 1e-10 of its peak."""
        return math.inf

    def terms(self, ndim: int) -> Sequence[Term] | None:
        """The kernel as a sum of products, if it is one. The operator is much faster then."""
        return None


class SeparableKernel(Kernel):
    """A kernel that is given by its `terms`."""

    @abstractmethod
    def terms(self, ndim: int) -> Sequence[Term]: ...

    def __call__(self, *offsets: ArrayLike, derivative: Orders = ()) -> Array:
        axes = [np.asarray(offset, dtype=float) for offset in offsets]
        orders = derivative or (0,) * len(axes)

        def value(term: Term) -> Array:
            factors = (f(t, n) for f, t, n in zip(term.profiles, axes, orders, strict=True))
            return reduce(np.multiply, factors, np.asarray(term.weight))

        return reduce(np.add, map(value, self.terms(len(axes))))


class ProductKernel(SeparableKernel):
    """f(x) in one dimension and f(x) · f(y) in two."""

    @abstractmethod
    def profile(self, offsets: Array, order: int = 0) -> Array:
        """f, or its derivative of that order."""

    def terms(self, ndim: int) -> Sequence[Term]:
        return [Term(1.0, [self.profile] * ndim)]
