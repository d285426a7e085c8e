"""Inputs of the semidefinite program, and its dual polynomial as a curve."""

import numpy as np

from sr import Domain, Observation, Operator
from sr.arrays import Array
from sr.model import Dirichlet, Fourier, GaussianNoise
from sr.model.spectral import fourier_factor


def random_data(cutoff: int, seed: int) -> Observation:
    """Independent complex Gaussian coefficients, which come from no sparse signal."""
    y = np.random.default_rng([cutoff, seed]).normal(size=(2 * cutoff + 1, 2)) @ [1, 1j]
    operator = Operator(Domain.cube(1, periodic=True), Dirichlet(cutoff), Fourier(cutoff))
    return Observation(y, operator, GaussianNoise(0), amplitudes="complex")


def polynomial(coefficients: Array | None, t: Array) -> Array:
    """(Fₙ* c)(t)."""
    assert coefficients is not None
    return fourier_factor(t, len(coefficients) // 2).conj() @ coefficients
