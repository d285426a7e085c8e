"""Linear systems in a Gram matrix of atoms, which is sparse if the kernel's reach is short."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from sr.arrays import Array

Solve = Callable[[Array], Array]

_ROUNDING = 1e-14  # as a share of the largest entry
_DENSE_LIMIT = 300  # up to this many unknowns, a dense factorisation beats a sparse one
# A band is factorised in BLAS, many times faster an entry than by SuperLU. But its width grows
# with the image's, and past this many entries for each of the matrix, SuperLU's less fill wins.
_MOST_FILL = 40


class Gram:
    """A real Gram matrix in its cheapest form, without the entries that are at rounding level."""

    def __init__(self, matrix: Any) -> None:
        self.diagonal = matrix.diagonal()
        self.matrix = _cheapest(matrix, _ROUNDING * self.diagonal.max())
        if sparse.issparse(self.matrix):
            entries = self.matrix.tocoo()
            self._order = _narrowest_order(self.matrix)
            rank = np.argsort(self._order)
            rows, columns = rank[entries.row], rank[entries.col]
            lower = rows >= columns
            self._lower = rows[lower], columns[lower], entries.data[lower]

    def pairs(self, cosine: float) -> tuple[Array, Array]:
        """The rows and columns at which two atoms have more than this cosine, in either sign."""
        norms = np.sqrt(self.diagonal)
        if not sparse.issparse(self.matrix):
            rows, columns = np.nonzero(abs(self.matrix) > cosine * norms * norms[:, None])
            return rows, columns
        entries = self.matrix.tocoo()
        alike = abs(entries.data) > cosine * norms[entries.row] * norms[entries.col]
        return entries.row[alike], entries.col[alike]

    def factorised(self, index: Array, ridge: Array | float) -> Solve:
        """The inverse of the block of these rows and columns, with `ridge` on its diagonal."""
        if not sparse.issparse(self.matrix):
            block = self.matrix[index][:, index]
            block.flat[:: len(index) + 1] += ridge
            factor, failed = linalg.lapack.dpotrf(block, clean=False)
            if failed:  # rounding has left it indefinite
                return partial(np.linalg.solve, block)
            return lambda right: linalg.lapack.dpotrs(factor, right)[0]
        if solve := self._as_band(index, ridge):
            return solve
        block = self.matrix[index][:, index] + sparse.diags_array(ridge * np.ones(len(index)))
        symmetric = {"SymmetricMode": True}  # and so its transpose has it in columns
        return splu(block.T, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=symmetric).solve

    def _as_band(self, index: Array, ridge: Array | float) -> Solve | None:
        """By a banded Cholesky factorisation, unless the band is too wide or that fails."""
        chosen = np.full(len(self._order), -1)
        chosen[index] = np.arange(len(index))
        chosen = chosen[self._order]
        inside = chosen >= 0
        order = chosen[inside]  # the block's unknowns, in the band's order
        place = np.cumsum(inside) - 1
        rows, columns, values = self._lower
        kept = np.flatnonzero(inside[rows] & inside[columns])
        columns = place[columns[kept]]
        depths = place[rows[kept]] - columns
        width = depths.max(initial=0) + 1
        if width * len(index) > _MOST_FILL * len(kept):
            return None
        band = np.zeros((width, len(index)), order="F")
        band[depths, columns] = values[kept]
        band[0] += np.broadcast_to(ridge, len(index))[order]
        factor, failed = linalg.lapack.dpbtrf(band, lower=True, overwrite_ab=True)
        if failed:
            return None

        def solve(right: Array) -> Array:
            solution = np.empty(len(right))
            solution[order] = linalg.lapack.dpbtrs(factor, right[order], lower=True)[0]
            return solution

        return solve


def _narrowest_order(matrix: sparse.csr_array) -> Array:
    """The given order or Cuthill and McKee's, whichever has the narrower band.

    An order that keeps neighbours together does so for any subset of them too.
    """
    counts = np.diff(matrix.indptr)

    def width(order: Array) -> int:
        rank = np.argsort(order)
        return int((np.repeat(rank, counts) - rank[matrix.indices]).max(initial=0))

    return min(np.arange(len(counts)), reverse_cuthill_mckee(matrix, True), key=width)


def _cheapest(matrix: Any, least: float) -> Any:
    """Sparse, with only the entries over `least`, if few remain. Otherwise dense."""
    size = matrix.shape[0]
    if size > _DENSE_LIMIT:
        if sparse.issparse(matrix):
            kept = sparse.csr_array(matrix, copy=True)
            kept.data[abs(kept.data) <= least] = 0
            kept.eliminate_zeros()
            if kept.nnz < size**2 / 8:
                return kept
        elif (large := abs(matrix) > least).sum() < size**2 / 8:
            return sparse.csr_array(matrix * large)
    return matrix.toarray() if sparse.issparse(matrix) else matrix
