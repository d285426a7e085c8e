"""The sums over the observed coefficients that a fit needs.

An atom is the data of a unit source. The *basis* of some sources is their atoms, followed by the
atoms' derivatives along each axis. Data are flat, and 0 where a coefficient is missing.
"""

import math
from typing import Protocol

import numpy as np
from scipy import fft

from sr.arrays import Array
from sr.model.observation import Observation
from sr.model.sampling import Fourier
from sr.model.spectral import transfer_function

# Between the table's nodes the fastest wave turns by under π/16, so that the first term which
# Taylor's series leaves out is 1e-12.
_NODES = 8  # for each coefficient
_TERMS = 9
_AT_ONCE = 3000  # offsets that are looked up together, so that their terms stay in the cache


class Products(Protocol):
    def data_of(self, positions: Array, amplitudes: Array) -> Array:
        """The data of these sources."""

    def correlations(self, positions: Array, values: Array) -> Array:
        """⟨basis, values⟩, a row for the atoms and one for each derivative."""

    def gram(self, positions: Array) -> Array:
        """⟨basis, basis⟩."""

    def with_atoms(self, positions: Array, others: Array) -> Array:
        """⟨basis, atoms of the others⟩."""


def products_of(observation: Observation) -> Products:
    operator = observation.operator
    is_line = isinstance(operator.sampling, Fourier) and operator.domain.ndim == 1
    return LineProducts(observation) if is_line else DenseProducts(observation)


class DenseProducts:
    """For any operator, from its matrices. K sources in n samples cost O(n K²)."""

    def __init__(self, observation: Observation) -> None:
        self._operator = observation.masked_operator

    def data_of(self, positions: Array, amplitudes: Array) -> Array:
        return self._operator.atoms(positions).matrix() @ amplitudes

    def correlations(self, positions: Array, values: Array) -> Array:
        return (values @ self._basis(positions).conj()).reshape(1 + positions.shape[1], -1)

    def gram(self, positions: Array) -> Array:
        basis = self._basis(positions)
        return basis.conj().T @ basis

    def with_atoms(self, positions: Array, others: Array) -> Array:
        return self._basis(positions).conj().T @ self._operator.atoms(others).matrix()

    def _basis(self, positions: Array) -> Array:
        parts = self._operator.atoms(positions), *self._operator.slopes(positions)
        return np.hstack([part.matrix() for part in parts])


class LineProducts:
    """For Fourier coefficients in 1D, where an atom is gainsₖ exp(−iωₖx).

    The product of two atoms is g(x − x′) = Σ |gainsₖ|² exp(iωₖ(x − x′)), and those of their
    derivatives are derivatives of g. These are tabulated once by FFT, so a Gram matrix costs O(K²).
    """

    def __init__(self, observation: Observation) -> None:
        operator = observation.operator
        size = operator.shape[0]
        cutoff = size // 2
        self._lower, self._period = operator.domain.lower[0], operator.domain.extent[0]
        k = np.arange(-cutoff, cutoff + 1)
        self._rates = 2j * np.pi * k / self._period
        self._gains = observation.masked(
            transfer_function(operator.domain, operator.kernel, cutoff)
        )
        self._side = math.isqrt(size) + 1
        self._factored: Array | None = None

        self._nodes = fft.next_fast_len(_NODES * size, real=True)
        weights = np.abs(self._gains) ** 2
        # Row m is the m-th derivative of g, with the nodes' spacing as the unit of length.
        spectra = weights * np.vander(2j * np.pi * k / self._nodes, _TERMS + 2, increasing=True).T
        if np.allclose(weights, weights[::-1], rtol=1e-12, atol=0):
            # Then g is real, and so is all the linear algebra, at a quarter of the cost.
            table = fft.irfft(spectra[:, cutoff:], self._nodes, norm="forward")
        else:
            padded = np.zeros((len(spectra), self._nodes), complex)
            padded[:, k] = spectra
            table = fft.ifft(padded, norm="forward")
        self._table = np.ascontiguousarray(table.T)

    def data_of(self, positions: Array, amplitudes: Array) -> Array:
        coarse, fine = self._factors(positions)
        return self._gains * ((coarse.T * amplitudes) @ fine).ravel()[: len(self._gains)]

    def correlations(self, positions: Array, values: Array) -> Array:
        coarse, fine = self._factors(positions)
        terms = np.zeros((2, self._side**2), complex)
        terms[0, : len(values)] = self._gains * values.conj()
        terms[1, : len(values)] = -self._rates * terms[0, : len(values)]
        sums = coarse @ terms.reshape(2, self._side, self._side)
        return np.sum(sums * fine, axis=2).conj()

    def gram(self, positions: Array) -> Array:
        count, x = len(positions), positions[:, 0]
        # g(−d) is the conjugate of g(d), so one triangle is enough.
        upper = np.tri(count, dtype=bool).T
        halves = self._derivatives(np.subtract.outer(x, x)[upper], 3)
        gram = np.empty((2 * count, 2 * count), halves.dtype)
        atoms, slopes = slice(count), slice(count, None)
        blocks = gram[atoms, atoms], gram[slopes, atoms], gram[slopes, slopes]
        for block, half, parity in zip(blocks, halves, (1, -1, 1), strict=True):
            block.T[upper] = parity * half.conj()
            block[upper] = half
        gram[slopes, slopes] *= -1
        gram[atoms, slopes] = -gram[slopes, atoms]
        return gram

    def with_atoms(self, positions: Array, others: Array) -> Array:
        offsets = np.subtract.outer(positions[:, 0], others[:, 0])
        return self._derivatives(offsets.ravel(), 2).reshape(-1, len(others))

    def _factors(self, positions: Array) -> tuple[Array, Array]:
        """With k + cutoff = side · i + j, the wave of a source is coarse[i] · fine[j]."""
        if positions is not self._factored:  # a fit asks for its own several times in a row
            turns = -2j * np.pi * (positions[:, 0] - self._lower) / self._period
            coarse = np.vander(np.exp(self._side * turns), self._side, increasing=True)
            coarse *= np.exp(-(len(self._gains) // 2) * turns)[:, None]
            fine = np.vander(np.exp(turns), self._side, increasing=True)
            self._factored, self._last_factors = positions, (coarse, fine)
        return self._last_factors

    def _derivatives(self, offsets: Array, count: int) -> Array:
        """g and its next derivatives at these offsets, `count` rows in all."""
        per_length = self._nodes / self._period
        values = np.empty((count, len(offsets)), self._table.dtype)
        for start in range(0, len(offsets), _AT_ONCE):
            part = slice(start, start + _AT_ONCE)
            places = per_length * offsets[part]
            nodes = np.rint(places)
            rest = places - nodes
            rows = self._table.take(nodes.astype(int), axis=0, mode="wrap").T.copy()
            series = rows[_TERMS - 1 : _TERMS - 1 + count].copy()
            for power in range(_TERMS - 1, 0, -1):  # Horner's rule, for all derivatives at once
                series *= rest / power
                series += rows[power - 1 : power - 1 + count]
            values[:, part] = series
        return values * per_length ** np.arange(count)[:, None]
