"""The matrix pencil: the lines are the z at which Y₁ − z Y₀ loses rank.

Y₀ and Y₁ are the coefficients' Hankel matrix without its last and without its first column. With
Y₀ ≈ U Σ Vᴴ cut to the number of lines, those z are the eigenvalues of Σ⁻¹ Uᴴ Y₁ V.
"""

from dataclasses import dataclass

import numpy as np

from sr.errors import check_number
from sr.model.solution import Solution
from sr.solvers.numerics.hankel import hankel
from sr.solvers.numerics.hankel_solver import HankelSolver
from sr.solvers.numerics.lines import Lines, shares_of


@dataclass(frozen=True)
class Pencil(HankelSolver):
    """The matrix pencil method, with a truncated pseudoinverse.

    It works in 1D, and needs every Fourier coefficient. See docs/solvers/lines.md.

    Parameters
    ----------
    count : int, optional
        The number of lines. By default it is the number of singular values of the coefficients'
        Hankel matrix that stand above the noise.
    threshold : float, default 1.0
        The least such singular value, in multiples of the largest that noise would give.
    window : float, default 0.33
        The pencil parameter L, as a share of the coefficients. A third gives a lone line its least
        variance. It gives way where the number of lines needs another.

    References
    ----------
    Y. Hua and T. K. Sarkar, "Matrix Pencil Method for Estimating Parameters of Exponentially
    Damped/Undamped Sinusoids in Noise", IEEE Trans. Acoust. Speech Signal Process. 38, 814 (1990).
    """

    window: float = 0.33

    _max_cutoff = 2000  # the singular vectors cost O(cutoff³)

    def __post_init__(self) -> None:
        super().__post_init__()
        check_number("window", self.window, above=0, below=1)

    def _find(self, lines: Lines, count: int) -> Solution:
        samples = lines.data / lines.gains
        columns = np.clip(round(self.window * len(samples)), count, len(samples) - count)
        matrix = hankel(samples, len(samples) - columns)
        left, sizes, right = np.linalg.svd(matrix[:, :-1], full_matrices=False)
        count = min(count, int(np.count_nonzero(sizes)))
        reduced = left[:, :count].conj().T @ matrix[:, 1:] @ right[:count].conj().T
        return Solution(lines.fitted(shares_of(np.linalg.eigvals(reduced / sizes[:count, None]))))
