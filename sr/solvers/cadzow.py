"""Prony's method after Cadzow's denoising.

The Hankel matrix of K lines has rank K. Cadzow projects in turn on the matrices of that rank and on
the Hankel matrices, until one is both. The filter of K + 1 taps that annihilates its samples then
has a zero at each line.
"""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from sr.arrays import Array
from sr.errors import check_integer, check_number
from sr.model.measure import Measure
from sr.model.solution import Solution, Status
from sr.solvers.iterates import record_iterate
from sr.solvers.numerics.hankel import hankel
from sr.solvers.numerics.hankel_solver import HankelSolver
from sr.solvers.numerics.lines import Lines, shares_of

_AMBIGUOUS = 1e-3  # with the two least singular values this close, the filter's roots are unsure


@dataclass(frozen=True)
class Cadzow(HankelSolver):
    """Prony's annihilating filter, after Cadzow's denoising of the Fourier coefficients.

    It works in 1D, and needs every coefficient. See docs/solvers/lines.md.

    Parameters
    ----------
    count : int, optional
        The number of lines. By default it is the number of singular values of the coefficients'
        Hankel matrix that stand above the noise.
    threshold : float, default 1.0
        The least such singular value, in multiples of the largest that noise would give.
    tolerance : float, default 1e-12
        The denoising ends when the first singular value past the lines' is under this share of the
        largest. The short filter amplifies whatever noise is left.
    max_iterations : int, default 500
        The most rounds of the two projections.

    References
    ----------
    J. A. Cadzow, "Signal Enhancement: A Composite Property Mapping Algorithm", IEEE Trans. Acoust.
    Speech Signal Process. 36, 49–62 (1988).

    T. Blu, P.-L. Dragotti, M. Vetterli, P. Marziliano and L. Coulot, "Sparse Sampling of Signal
    Innovations", IEEE Signal Process. Mag. 25(2), 31–40 (2008), for the two together.
    """

    tolerance: float = 1e-12
    max_iterations: int = 500

    _max_cutoff = 600  # each of some 50 iterations costs O(cutoff³)

    def __post_init__(self) -> None:
        super().__post_init__()
        check_number("tolerance", self.tolerance, above=0, below=1)
        check_integer("max_iterations", self.max_iterations, 1)

    def _find(self, lines: Lines, count: int) -> Solution:
        samples, converged = self._denoised(lines, count)
        estimate, sizes = _prony(lines, samples, count)
        if not converged:
            reason = "the denoising has not converged; raise solver.max_iterations"
            return Solution(estimate, Status.STOPPED, reason)
        if sizes[-1] > _AMBIGUOUS * sizes[-2]:
            reason = (
                "several filters annihilate the data, as the lines are too crowded or fewer than "
                "their count; use solver=pencil"
            )
            return Solution(estimate, Status.STOPPED, reason)
        return Solution(estimate)

    def _denoised(self, lines: Lines, count: int) -> tuple[Array, bool]:
        samples = lines.data / lines.gains
        rows = len(samples) // 2 + 1
        entries = np.convolve(np.ones(rows), np.ones(rows))  # on each antidiagonal
        for _ in range(self.max_iterations):
            left, sizes, right = np.linalg.svd(hankel(samples, rows))
            if sizes[count] <= self.tolerance * sizes[0]:
                return samples, True
            # The antidiagonals of an outer product sum to the convolution of its two vectors.
            spectra = fft.fft([left.T[:count], right[:count]], len(samples))
            samples = fft.ifft(sizes[:count] @ spectra.prod(axis=0)) / entries
            record_iterate(lambda denoised: _prony(lines, denoised, count)[0], samples)
        return samples, False


def _prony(lines: Lines, samples: Array, count: int) -> tuple[Measure, Array]:
    """The lines at the zeros of the annihilating filter, and the singular values behind it."""
    # Total least squares: the filter is the singular vector of the least singular value.
    _, sizes, right = np.linalg.svd(hankel(samples, len(samples) - count), full_matrices=False)
    return lines.fitted(shares_of(np.roots(right[-1, ::-1].conj()))), sizes
