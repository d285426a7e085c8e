"""Compiled: small normal equations. Unlike LAPACK's, this factorisation passes a singular one."""

import math

from numpy import uint64

from sr.arrays import Array
from sr.solvers.sliding.compiling import compiled

SINGULAR = 1e-13  # the share of a diagonal entry below which a pivot is rounding
_TINY = 1e-200  # the pivot of a column with no information at all


@compiled
def _dot(first: Array, second: Array, start: int, stop: int) -> float:
    total = 0.0
    for k in range(uint64(start), uint64(stop)):
        total += first[k] * second[k]
    return total


@compiled
def factorise(matrix: Array, damping: float, factor: Array) -> None:
    """From the lower triangle, with a damped diagonal. The factor's diagonal is kept inverted."""
    for j in range(len(matrix)):
        rest = (1 + damping) * matrix[j, j] - _dot(factor[j], factor[j], 0, j)
        factor[j, j] = 1 / math.sqrt(max(rest, SINGULAR * matrix[j, j] + _TINY))
        for i in range(j + 1, len(matrix)):
            factor[i, j] = (matrix[i, j] - _dot(factor[i], factor[j], 0, j)) * factor[j, j]


@compiled
def solve(factor: Array, right: Array, x: Array) -> float:
    """Fill in the solution `x`, and return its product with the right side."""
    product = 0.0
    for i in range(len(x)):
        x[i] = (right[i] - _dot(factor[i], x, 0, i)) * factor[i, i]
        product += x[i] * x[i]
    for i in range(len(x) - 1, -1, -1):
        x[i] *= factor[i, i]
        for k in range(uint64(i)):
            x[k] -= factor[i, k] * x[i]
    return product


@compiled
def inverse_block(factor: Array, start: int, work: Array, block: Array) -> None:
    """Fill in the diagonal block of the matrix's inverse that begins at the index `start`."""
    size = len(factor)
    for p in range(len(block)):
        for i in range(start, size):  # a column of the factor's inverse
            unit = 1.0 if i == start + p else 0.0
            work[p, i] = (unit - _dot(factor[i], work[p], start, i)) * factor[i, i]
        for q in range(p + 1):
            block[p, q] = block[q, p] = _dot(work[p], work[q], start, size)
