"""Corollary 1.6 of Candès and Fernandez-Granda: a periodic spline from its low frequencies."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import bernoulli, comb

from sr.arrays import Array
from sr.errors import InputError, check_integer
from sr.model.domain import Domain
from sr.model.kernels.bandlimited import Dirichlet
from sr.model.measure import Measure
from sr.model.noise import GaussianNoise
from sr.model.observation import Observation
from sr.model.operator import Operator
from sr.model.sampling import Fourier
from sr.model.solution import Solution
from sr.model.spectral import fourier_factor
from sr.solvers.base import Solver


@dataclass(frozen=True, eq=False)
class PeriodicSpline:
    """A piecewise polynomial of period 1 and degree ℓ, with ℓ − 1 continuous derivatives.

    `jumps` is its derivative of order ℓ + 1: the knots, and the steps of the ℓth derivative there.
    They must sum to 0, or the pieces would not close up.

    >>> PeriodicSpline(Measure([0.25, 0.75], [2, -2]), degree=0, mean=1)([0.1, 0.5]).round(9) + 0
    array([0., 2.])
    """

    jumps: Measure
    degree: int
    mean: complex = 0.0

    def __post_init__(self) -> None:
        check_integer("degree", self.degree)
        if self.jumps.ndim != 1 or abs(self.jumps.amplitudes.sum()) > 1e-9 * self.jumps.mass:
            raise InputError("a periodic spline needs jumps in 1D that sum to 0")

    def __call__(self, t: ArrayLike) -> Array:
        """Its values, as a sum of Bernoulli polynomials; at a step, the value on the right."""
        order = self.degree + 1
        polynomial = comb(order, np.arange(order + 1)) * bernoulli(order) / math.factorial(order)
        offsets = np.subtract.outer(t, self.jumps.positions[:, 0]) % 1
        return np.asarray(self.mean - np.polyval(polynomial, offsets) @ self.jumps.amplitudes)

    def coefficients(self, cutoff: int) -> Array:
        """Its Fourier coefficients y_k, from −cutoff to cutoff."""
        check_integer("cutoff", cutoff, 1)
        derivative = self.jumps.amplitudes @ fourier_factor(self.jumps.positions[:, 0], cutoff)
        gain = _gain(cutoff, self.degree)
        return np.divide(derivative, gain, out=np.full_like(gain, self.mean), where=gain != 0)


def _gain(cutoff: int, degree: int) -> Array:
    """(2πik)^(ℓ + 1) in (1.23)."""
    return (2j * np.pi * np.arange(-cutoff, cutoff + 1)) ** (degree + 1)


def recover_spline(
    coefficients: ArrayLike, degree: int, solver: Solver
) -> tuple[PeriodicSpline, Solution]:
    """The spline with these Fourier coefficients, from −cutoff to cutoff, and the solver's account
    of its jumps, whose status says whether to trust it.

    With a solver that minimises total variation this is (1.22), which is exact if the knots are
    2/cutoff apart. The estimated jumps are shifted by their mean, so that they sum to 0.
    """
    check_integer("degree", degree)
    y = np.asarray(coefficients, dtype=complex)
    if y.ndim != 1 or len(y) < 3 or len(y) % 2 == 0:
        raise InputError(f"give the 2·cutoff + 1 coefficients as a list, not the shape {y.shape}")
    cutoff = len(y) // 2
    data = y * _gain(cutoff, degree)
    real = all(np.abs(z - z[::-1].conj()).max() <= 1e-10 * np.abs(z).max() for z in (y, data))
    operator = Operator(Domain.cube(1, periodic=True), Dirichlet(cutoff), Fourier(cutoff))
    solution = solver(
        Observation(data, operator, GaussianNoise(0), amplitudes="signed" if real else "complex")
    )
    found = solution.estimate
    steps = found.amplitudes - found.amplitudes.sum() / max(len(found), 1)
    mean = y[cutoff].real if real else y[cutoff]
    return PeriodicSpline(Measure(found.positions, steps), degree, mean), solution
