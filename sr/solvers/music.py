"""Root-MUSIC: the lines are where an exponential is orthogonal to the noise subspace.

With P the projector on that subspace and v(z) = (1, z, z², …), the polynomial v(1/z)ᵀ P v(z) is
‖P v(z)‖² on the unit circle. Its roots nearest to the circle give the lines.
"""

from dataclasses import dataclass

import numpy as np

from sr.arrays import Array
from sr.errors import check_number
from sr.model.solution import Solution
from sr.solvers.numerics.hankel import hankel
from sr.solvers.numerics.hankel_solver import HankelSolver
from sr.solvers.numerics.lines import Lines, shares_of


@dataclass(frozen=True)
class Music(HankelSolver):
    """Root-MUSIC, on the forward–backward covariance of windows of the Fourier coefficients.

    It works in 1D, and needs every coefficient. See docs/solvers/lines.md.

    Parameters
    ----------
    count : int, optional
        The number of lines. By default it is the number of singular values of the coefficients'
        Hankel matrix that stand above the noise.
    threshold : float, default 1.0
        The least such singular value, in multiples of the largest that noise would give.
    window : float, default 0.4
        The order of the covariance matrix, as a share of the coefficients. It gives way where the
        number of lines needs another.

    References
    ----------
    A. J. Barabell, "Improving the Resolution Performance of Eigenstructure-Based Direction-Finding
    Algorithms", Proc. ICASSP, 336–339 (1983).
    """

    window: float = 0.4

    _max_cutoff = 1000  # the roots cost O(cutoff³)

    def __post_init__(self) -> None:
        super().__post_init__()
        check_number("window", self.window, above=0, below=1)

    def _find(self, lines: Lines, count: int) -> Solution:
        samples = lines.data / lines.gains
        order = np.clip(round(self.window * len(samples)), count + 1, len(samples) - count + 1)
        forward = hankel(samples, order)
        # An undamped line, reversed and conjugated, is the same line. The covariance's eigenvectors
        # are the windows' singular vectors, which lose only half as many digits.
        windows = np.hstack([forward, forward[::-1].conj()])
        signal = np.linalg.svd(windows, full_matrices=False)[0][:, :count]
        projector = np.eye(order) - signal @ signal.conj().T
        polynomial = [projector.trace(offset) for offset in range(order - 1, -order, -1)]
        return Solution(lines.fitted(shares_of(_nearest_pairs(np.roots(polynomial), count))))


def _nearest_pairs(roots: Array, count: int) -> Array:
    """One root for each of the `count` pairs z, 1 / z̄ that are nearest to the unit circle.

    With exact data a pair is a double root, which rounding splits in any direction. So the roots
    inside the circle need not be one of each pair, but the mean of two neighbours is accurate.
    """
    inside = roots / np.maximum(np.abs(roots), 1) ** 2
    left = inside[np.argsort(-np.abs(inside))]
    pairs: list[complex] = []
    while len(pairs) < count and len(left) > 1:
        partner = 1 + np.abs(left[1:] - left[0]).argmin()
        pairs.append((left[0] + left[partner]) / 2)
        left = np.delete(left, [0, partner])
    return np.array(pairs)
