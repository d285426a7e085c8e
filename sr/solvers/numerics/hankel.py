"""The Hankel matrix of Fourier coefficients, whose rank is the number of lines."""

from collections.abc import Callable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft

from sr.arrays import Array

_ROUNDING = 1e-11  # a singular value under this share of the largest is taken for zero
_DENSE_ROWS = 128  # up to here a full decomposition is the faster
_ACCURACY = 1e-3  # of the noise floor: the error that a singular vector's equation may have
_MARGIN = 12  # quiet steps of Lanczos' method, in which a line that is still hidden would show
_BLOCK = 32  # the fewest steps between checks, and the columns that are rotated at once
_GROWTH = 8  # the rows by which the basis grows


def hankel(samples: Array, rows: int) -> Array:
    """H[i, j] = samples[i + j], as a view. Its columns are sums of the lines' exponentials."""
    return sliding_window_view(samples, len(samples) - rows + 1)


def noise_floor(level: float, gains: Array) -> float:
    """About the greatest norm of the square Hankel matrix of noise / gains."""
    return level * float(np.sqrt(np.sum(gains**-2.0) * np.log(gains.size)))


def signal_space(samples: Array, floor: float, count: int | None) -> Array:
    """The leading singular vectors of the square Hankel matrix of samples in 1D or 2D, in columns.

    They are `count` in number, or else those whose singular values pass `floor`.
    """
    window = tuple(side // 2 + 1 for side in samples.shape)
    rows = int(np.prod(window))
    if rows > _DENSE_ROWS:
        return _lanczos(_product(samples, window), rows, floor, count)
    vectors, sizes, _ = np.linalg.svd(sliding_window_view(samples, window).reshape(rows, rows))
    return vectors[:, : count or _rank(sizes, floor)]


def _rank(sizes: Array, floor: float) -> int:
    return int((sizes > max(floor, _ROUNDING * sizes[0])).sum())


def _product(samples: Array, window: tuple[int, ...]) -> Callable[[Array], Array]:
    """v ↦ H v̄, which is a correlation with the samples, by FFT."""
    shape = [fft.next_fast_len(side) for side in samples.shape]
    spectrum, corner = fft.fftn(samples, shape), tuple(slice(side) for side in window)

    # On so few samples, the overhead of the general transform would be most of the time.
    forward, back = (fft.fft, fft.ifft) if samples.ndim == 1 else (fft.fft2, fft.ifft2)
    padded = np.zeros(shape, complex)

    def product(vector: Array) -> Array:
        padded[corner] = vector.reshape(window)
        return back(spectrum * forward(padded).conj())[corner].ravel()

    return product


def _lanczos(
    product: Callable[[Array], Array], rows: int, floor: float, count: int | None
) -> Array:
    """H is its own transpose, so one orthonormal basis Q gives H Q̄ = Q T, with T tridiagonal.

    The leading singular vectors of H are near Q times those of T, after a few more steps than
    there are lines.
    """
    rng = np.random.default_rng(0)  # any start that is not special will do
    basis = np.empty((0, rows), complex)
    diagonal, beside = np.zeros(rows, complex), np.zeros(rows)
    vector, next_check = product(rng.normal(size=rows)), (count or 0) + _MARGIN
    for size in range(1, rows + 1):
        if size > len(basis):
            # In place, since a copy would double the memory. No view of it outlives a step.
            basis.resize((len(basis) + _GROWTH, rows), refcheck=False)
        if not vector.any():  # the basis spans a subspace that H keeps, so go on outside it
            vector = _outside(basis[: size - 1], rng.normal(size=rows))
        basis[size - 1] = vector / np.linalg.norm(vector)
        vector = product(basis[size - 1])
        diagonal[size - 1] = np.vdot(basis[size - 1], vector)
        vector = _outside(basis[:size], vector)
        beside[size - 1] = np.linalg.norm(vector)

        least = max(floor, _ROUNDING * max(beside.max(), abs(diagonal[0])))
        quiet = count or beside[size - _MARGIN : size].max(initial=0) <= least
        if size < rows and (size < next_check or not quiet):
            continue
        vectors, sizes = _singular(diagonal[:size], beside[: size - 1])
        found = count or _rank(sizes, floor)
        errors = beside[size - 1] * np.abs(vectors[-1])
        # The next singular value must not be able to rise above the floor.
        counted = count or (found < size and sizes[found] + errors[found] <= least)
        if counted and errors[:found].max(initial=0) <= _ACCURACY * least:
            break
        next_check = size + max(_BLOCK, size // 4)
    vectors = vectors[:, :found]
    for start in range(0, rows, _BLOCK):  # the singular vectors take the basis's place
        part = basis[:size, start : start + _BLOCK]
        part[: vectors.shape[1]] = vectors.T @ part
    return basis[: vectors.shape[1]].T


def _singular(diagonal: Array, beside: Array) -> tuple[Array, Array]:
    """The left singular vectors and the singular values of a symmetric tridiagonal matrix."""
    matrix = np.diag(diagonal)
    np.fill_diagonal(matrix[1:], beside)
    np.fill_diagonal(matrix[:, 1:], beside)
    return np.linalg.svd(matrix)[:2]


def _outside(basis: Array, vector: Array) -> Array:
    """The part of the vector that is orthogonal to the rows. The second pass removes rounding."""
    for _ in range(2):
        vector = vector - (basis @ vector.conj()).conj() @ basis
    return vector
