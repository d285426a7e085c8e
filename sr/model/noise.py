"""Noise models: how data scatter about their expected values. A solver may know all of this."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from sr.arrays import Array
from sr.errors import check_number


class Noise(ABC):
    @abstractmethod
    def draw(self, expected: Array, rng: np.random.Generator) -> Array:
        """Noisy data whose mean is `expected`."""

    @abstractmethod
    def variance(self, expected: Array) -> Array:
        """E|data − expected|² of each sample."""


@dataclass(frozen=True)
class GaussianNoise(Noise):
    """White noise of standard deviation `level`; 0 means exact data.

    In complex data, the real and the imaginary part each carry half the variance.
    """

    level: float

    def __post_init__(self) -> None:
        check_number("the noise level", self.level, at_least=0)

    def draw(self, expected: Array, rng: np.random.Generator) -> Array:
        return expected + self.level * white(expected, rng)

    def variance(self, expected: Array) -> Array:
        return np.full(expected.shape, float(self.level) ** 2)


def white(like: Array, rng: np.random.Generator) -> Array:
    """Gaussian noise of unit variance, complex if `like` is."""
    real = rng.standard_normal(like.shape)
    if np.iscomplexobj(like):
        return (real + 1j * rng.standard_normal(like.shape)) / math.sqrt(2)
    return real
