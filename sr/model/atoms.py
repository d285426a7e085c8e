"""The data that unit sources at fixed positions would give, as a linear map of their amplitudes."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from scipy import sparse

from sr.arrays import Array


class Atoms(ABC):
    """Unit sources at fixed positions, as a linear map from their amplitudes to data.

    It is a matrix A with a column for each source and a row for each sample, held in whichever form
    is cheapest. `Operator.atoms` makes one.
    """

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def __getitem__(self, index: Array) -> "Atoms":
        """The chosen columns."""

    @abstractmethod
    def apply(self, amplitudes: Array) -> Array:
        """Sum the atoms, each times its amplitude.

        Parameters
        ----------
        amplitudes : ndarray of shape (n,)
            The vector c, with an entry for each source.

        Returns
        -------
        ndarray
            A c, in the shape of the data.
        """

    @abstractmethod
    def adjoint(self, data: Array) -> Array:
        """Correlate data with each atom.

        Parameters
        ----------
        data : ndarray
            The values y, in the shape of the data.

        Returns
        -------
        ndarray of shape (n,)
            Aᴴ y.
        """

    @abstractmethod
    def gram(self) -> Any:
        """Aᴴ A: an array, or a sparse array where sources are far apart."""

    @abstractmethod
    def energies(self) -> Array:
        """The diagonal of Aᴴ A."""

    @abstractmethod
    def matrix(self) -> Array:
        """A itself, dense, with the samples flattened."""

    def weighted(self, weights: Array) -> "Atoms":
        """Multiply each sample by its weight.

        Parameters
        ----------
        weights : ndarray
            The weights w, in the shape of the data.

        Returns
        -------
        Atoms
            diag(w) A.
        """
        return MatrixAtoms(self.matrix().T * weights.ravel(), weights.shape)


@dataclass(frozen=True, eq=False)
class MatrixAtoms(Atoms):
    """Aᵀ held entry by entry, in a dense or a sparse (CSR) array."""

    rows: Any
    shape: tuple[int, ...]

    def __len__(self) -> int:
        return self.rows.shape[0]

    def __getitem__(self, index: Array) -> Atoms:
        return MatrixAtoms(self.rows[index], self.shape)

    def apply(self, amplitudes: Array) -> Array:
        return (self.rows.T @ amplitudes).reshape(self.shape)

    def adjoint(self, data: Array) -> Array:
        return (self.rows @ data.ravel().conj()).conj()

    def gram(self) -> Any:
        return (self.rows.conj() if np.iscomplexobj(self.rows) else self.rows) @ self.rows.T

    def energies(self) -> Array:
        if not sparse.issparse(self.rows):
            return np.einsum("km,km->k", self.rows.conj(), self.rows).real
        # Every row holds the same number of samples.
        values = self.rows.data.reshape(len(self), self.rows.nnz // max(len(self), 1))
        return np.einsum("km,km->k", values.conj(), values).real

    def matrix(self) -> Array:
        return (self.rows.toarray() if sparse.issparse(self.rows) else self.rows).T

    def weighted(self, weights: Array) -> Atoms:
        if not sparse.issparse(self.rows):
            return super().weighted(weights)
        values = self.rows.data * weights.ravel()[self.rows.indices]
        rows = sparse.csr_array((values, self.rows.indices, self.rows.indptr), self.rows.shape)
        return MatrixAtoms(rows, self.shape)


@dataclass(frozen=True, eq=False)
class SeparableAtoms(Atoms):
    """Images Σₜ y[t, j] ⊗ x[t, j]: both factors are indexed by term, source and sample."""

    x: Array
    y: Array

    def __len__(self) -> int:
        return self.x.shape[1]

    def __getitem__(self, index: Array) -> Atoms:
        return SeparableAtoms(self.x[:, index], self.y[:, index])

    def apply(self, amplitudes: Array) -> Array:
        return np.tensordot(self.y * amplitudes[:, None], self.x, axes=([0, 1], [0, 1]))

    def adjoint(self, data: Array) -> Array:
        return np.einsum("tkm,tkm->k", self.y @ data.conj(), self.x).conj()

    def gram(self) -> Array:
        terms = list(zip(self.x, self.y, strict=True))
        products = ((x.conj() @ u.T) * (y.conj() @ v.T) for x, y in terms for u, v in terms)
        return reduce(np.add, products)

    def energies(self) -> Array:
        along_x, along_y = (np.einsum("skm,tkm->stk", f.conj(), f) for f in (self.x, self.y))
        return (along_x * along_y).sum(axis=(0, 1)).real

    def matrix(self) -> Array:
        images = self.y.transpose(1, 2, 0) @ self.x.transpose(1, 0, 2)
        return images.reshape(len(self), self.y.shape[2] * self.x.shape[2]).T


def product_atoms(factors: Sequence[Array]) -> Atoms:
    """Atoms from one factor an axis, each indexed by term, source and sample."""
    if len(factors) == 2:
        return SeparableAtoms(*factors)
    return MatrixAtoms(factors[0].sum(axis=0), factors[0].shape[2:])


def sparse_atoms(values: Array, samples: Array, shape: tuple[int, ...]) -> MatrixAtoms:
    """Atoms from a row of `values` each, which lie at these `samples` of the flattened data."""
    count, patch = values.shape
    starts = np.arange(count + 1) * patch
    rows = sparse.csr_array((values.ravel(), samples.ravel(), starts), (count, math.prod(shape)))
    return MatrixAtoms(rows, shape)
