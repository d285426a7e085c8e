"""The low frequencies of a grid, in a real basis."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft, linalg

from sr.arrays import Array


@dataclass(frozen=True)
class Band:
    """The matrix B with the orthonormal rows (cos + sin)(2πkt/N) / √N, |k| ≤ `cutoff`.

    BᵀB is the paper's Pₙ. Signals have a row for their real part and, if complex, one for their
    imaginary part. Coefficients are flat, part after part.
    """

    cutoff: int
    size: int

    def analyse(self, parts: Array) -> Array:
        spectrum = fft.fft(parts, norm="ortho")[:, np.arange(-self.cutoff, self.cutoff + 1)]
        return (spectrum.real - spectrum.imag).ravel()

    def synthesise(self, coefficients: Array) -> Array:
        rows = coefficients.reshape(-1, 2 * self.cutoff + 1)
        padded = np.zeros((len(rows), self.size))
        padded[:, np.arange(-self.cutoff, self.cutoff + 1)] = rows
        spectrum = fft.fft(padded, norm="ortho")
        return spectrum.real - spectrum.imag

    def gram(self, weights: Array) -> Array:
        """B D Bᵀ, for weights D indexed [part, part, cell].

        Entry (k, l) of a block is the mean of D (cos 2π(k − l)t/N + sin 2π(k + l)t/N): a Toeplitz
        plus a Hankel matrix, both from one FFT.
        """
        parts, count = len(weights), 2 * self.cutoff + 1
        spectrum = fft.fft(weights, norm="forward")[..., np.arange(1 - count, count)]
        windows = sliding_window_view(spectrum, count, axis=-1).transpose(0, 2, 1, 3)
        blocks = np.subtract(windows.real[:, ::-1], windows.imag, order="C")
        return blocks.reshape(parts * count, parts * count)


def cholesky(matrix: Array) -> Array:
    """The lower factor, after the least shift of the diagonal that rounding makes necessary."""
    diagonal = matrix.diagonal().copy()
    for shift in (0, 1e-15, 1e-14, 1e-13, 1e-11):
        np.fill_diagonal(matrix, diagonal * (1 + shift))
        factor, failed = linalg.lapack.dpotrf(matrix.T, lower=True)
        if not failed:
            return factor
    raise np.linalg.LinAlgError("the normal equations are singular")
