"""(1.11) and (1.15) as cone programs, with their normal equations.

A cell is a cone (t, real part) or (t, real part, imaginary part), and the cost is Σ t.
A nonnegative cell is t itself, and the rest of its cone stays zero.
"""

from collections.abc import Callable

import numpy as np
from scipy import linalg

from sr.arrays import Array
from sr.solvers.l1.band import Band, cholesky
from sr.solvers.l1.cones import Scaling


class _Form:
    def __init__(self, band: Band, parts: Array, positive: bool, cones: int) -> None:
        self.band = band
        self.rows = slice(0, 1) if positive else slice(1, None)
        self.cost = np.zeros((1 + len(parts), cones))
        self.cost[0, : band.size] = 1

    def signal(self, x: Array) -> Array:
        return x[self.rows, : self.band.size]

    def _lift(self, parts: Array) -> Array:
        """The adjoint of `signal`."""
        x = np.zeros_like(self.cost)
        x[self.rows, : self.band.size] = parts
        return x

    def _signal_factor(self, squared: Array) -> Array:
        return cholesky(self.band.gram(squared[self.rows, self.rows, : self.band.size]))


class Exact(_Form):
    """(1.11), as B x = B s."""

    def __init__(self, band: Band, parts: Array, positive: bool) -> None:
        super().__init__(band, parts, positive, band.size)
        self.target = band.analyse(parts)

    def start(self) -> tuple[Array, Array]:
        return self.cost.copy(), np.zeros_like(self.target)

    def dual(self, y: Array) -> Array:
        return self.band.synthesise(y)

    def apply(self, x: Array) -> Array:
        return self.band.analyse(self.signal(x))

    def adjoint(self, y: Array) -> Array:
        return self._lift(self.band.synthesise(y))

    def normal_solver(self, scaling: Scaling) -> Callable[[Array], Array]:
        factor = self._signal_factor(scaling.squared())
        return lambda right: linalg.cho_solve((factor, True), right, check_finite=False)


class Relaxed(_Form):
    """(1.15), as Q x + r = s with Q = Bᵀ diag(gains) B.

    N more cones hold r, and their t sum to δ. That equation comes last, scaled by −1.
    """

    def __init__(
        self, band: Band, parts: Array, positive: bool, gains: Array, delta: float
    ) -> None:
        super().__init__(band, parts, positive, 2 * band.size)
        self.gains = np.tile(gains, len(parts))
        self.target = np.r_[parts.ravel(), -delta]

    def start(self) -> tuple[Array, Array]:
        x, y = self.cost.copy(), np.zeros_like(self.target)
        x[0, self.band.size :], y[-1] = -self.target[-1] / self.band.size, 1.0
        return x, y

    def dual(self, y: Array) -> Array:
        return y[:-1].reshape(-1, self.band.size)

    def apply(self, x: Array) -> Array:
        misfit = x[:, self.band.size :]
        return np.r_[(self._blur(self.signal(x)) + misfit[1:]).ravel(), -misfit[0].sum()]

    def adjoint(self, y: Array) -> Array:
        x = self._lift(self._blur(self.dual(y)))
        x[0, self.band.size :], x[1:, self.band.size :] = -y[-1], self.dual(y)
        return x

    def normal_solver(self, scaling: Scaling) -> Callable[[Array], Array]:
        """The matrix is [[C + BᵀLLᵀB, −e], [−eᵀ, a]], with a small block of C for each cell.

        Woodbury's identity leaves a system of the band's size, and the border is eliminated last.
        """
        band, squared = self.band, scaling.squared()
        factor = self.gains[:, None] * self._signal_factor(squared)
        w, gain = scaling.point[1:, band.size :], scaling.gain[band.size :]
        length, identity = (w**2).sum(axis=0), np.eye(len(w))[..., None]
        inverse = (identity + 2 * (length * identity - w[:, None] * w)) / (1 + 2 * length) / gain**2
        core = factor.T @ band.gram(inverse) @ factor
        core = cholesky(core + np.eye(len(core)))

        def divide(parts: Array) -> Array:
            return (inverse * parts).sum(axis=1)

        def reduce(parts: Array) -> Array:
            right = factor.T @ band.analyse(parts)
            return linalg.solve_triangular(core, right, lower=True, check_finite=False)

        def expand(divided: Array, reduced: Array) -> Array:
            inner = linalg.solve_triangular(core, reduced, trans=1, lower=True, check_finite=False)
            u = divided - divide(band.synthesise(factor @ inner))
            # That difference cancels within the band when δ is small, but B u = L⁻ᵀ inner.
            low = linalg.solve_triangular(factor, inner, trans=1, lower=True, check_finite=False)
            return u + band.synthesise(low - band.analyse(u))

        # a − eᵀC⁻¹e is summed from its closed form, since the difference cancels to nothing.
        border = divide(squared[0, 1:, band.size :])
        reduced_border = reduce(border)
        pivot = (gain**2 / (1 + 2 * length)).sum() + reduced_border @ reduced_border

        def solve(right: Array) -> Array:
            parts = self.dual(right)
            divided = divide(parts)
            reduced = reduce(divided)
            last = (right[-1] + (border * parts).sum() - reduced_border @ reduced) / pivot
            rest = expand(divided + last * border, reduced + last * reduced_border)
            return np.r_[rest.ravel(), last]

        return solve

    def _blur(self, parts: Array) -> Array:
        return self.band.synthesise(self.gains * self.band.analyse(parts))
