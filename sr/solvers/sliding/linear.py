"""A fit, linearised in all its sources' unknowns and in the background at once."""

import math
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from sr.arrays import Array
from sr.solvers.sliding.fit import Fit
from sr.solvers.sliding.scene import AMPLITUDE, SHAPE
from sr.solvers.sliding.splines import Basis

_DAMPING = 1e-8  # keeps the unknowns of two sources at one place from being singular
_DENSE = 600_000  # entries: a frame of 64² with twenty flexible sources


def derivative_matrix(fit: Fit, columns: list[int] | Array) -> sparse.csr_array:
    """`Fit.derivatives` with a column for each sample, and the rows of one source after another."""
    values, indices = fit.derivatives(columns)
    count, free, size = values.shape
    samples, starts = indices.repeat(free, axis=0).ravel(), size * np.arange(count * free + 1)
    return sparse.csr_array((values.ravel(), samples, starts), (count * free, fit.background.size))


class Linearised:
    """Weighted least squares, with the prior of the shapes."""

    def __init__(self, fit: Fit) -> None:
        self._roots = np.sqrt(fit.weights).ravel()
        self._sources = self._weighted(derivative_matrix(fit, fit.scene.free))
        stiffness, self._pull = _prior_terms(fit)
        self._normal = self._sources @ self._sources.T + stiffness

    def _weighted(self, matrix: sparse.csr_array) -> Any:
        """Dense if it is small, since sparse products are many times slower for each entry."""
        if math.prod(matrix.shape) <= _DENSE:
            return matrix.toarray() * self._roots
        return matrix.multiply(self._roots).tocsr()

    def fitted(self, basis: Basis | None, columns: Array) -> tuple[Array, Array]:
        """Fit each of the flattened images in `columns`, the last of which is a residual.

        Returns the Gram matrix of what is left of them, and for each the change of the unknowns:
        the sources' free columns, and then the background's coefficients.
        """
        columns = columns * self._roots[:, None]
        blocks, crossed = [[self._normal]], self._sources @ columns
        crossed[:, -1] += self._pull
        if basis is not None:
            splines = self._weighted(basis.matrix)
            mixed = self._sources @ splines.T
            blocks = [[self._normal, mixed], [mixed.T, splines @ splines.T]]
            crossed = np.vstack([crossed, splines @ columns])
        solution = _solved(blocks, crossed)
        return columns.T @ columns - crossed.T @ solution, solution


def _solved(blocks: list[list[Any]], right: Array) -> Array:
    is_dense = not any(sparse.issparse(block) for row in blocks for block in row)
    matrix = (
        np.block(blocks)
        if is_dense
        else sparse.block_array([list(map(sparse.coo_array, row)) for row in blocks])
    )
    # Amplitudes and positions have units of their own, so the diagonal is scaled to 1.
    diagonal = matrix.diagonal()
    scales = np.where(diagonal > 0, diagonal, 1)[:, None] ** -0.5
    matrix = matrix * scales * scales.T
    if is_dense:
        return scales * np.linalg.solve(matrix + _DAMPING * np.eye(len(right)), scales * right)
    matrix = matrix + _DAMPING * sparse.eye_array(len(right))
    return scales * splu(matrix.tocsc()).solve(scales * right)


def _prior_terms(fit: Fit) -> tuple[sparse.bsr_array, Array]:
    """What the prior of the shapes adds to the sources' information and to their score."""
    prior, free, rows = fit.scene.prior, fit.scene.free, fit.rows
    away = rows[:, None, SHAPE] - prior.means
    kinds = np.argmin(np.einsum("nkp,kpq,nkq->nk", away, prior.precisions, away) + prior.offsets, 1)
    precisions = np.zeros((len(rows), AMPLITUDE + 1, AMPLITUDE + 1))
    precisions[:, SHAPE, SHAPE] = prior.precisions[kinds]
    pulls = np.einsum("npq,nq->np", precisions[:, :, SHAPE], prior.means[kinds] - rows[:, SHAPE])
    order, size = np.arange(len(rows) + 1), len(rows) * len(free)
    blocks = sparse.bsr_array((precisions[:, free][:, :, free], order[:-1], order), (size, size))
    return blocks, pulls[:, free].ravel()
