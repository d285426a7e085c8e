"""A primal-dual interior-point method for min ‖s − Qx‖₁ over x ≥ 0, where Q = S Bᵀ has low rank.

With s − Qx = u − v, the program is min Σ(u + v) over x, u, v ≥ 0. Its dual is max sᵀy with the
slacks −B w, 1 − y and 1 + y, where w = Sᵀy. A Newton step comes down to a system of the size of Q's
rank. Solving that for dw, and not for dy by Woodbury's identity, avoids a cancellation that would
end the progress near a gap of 1e-4.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy import linalg

from sr.arrays import Array
from sr.solvers.numerics.lowrank import Factor

_MAX_ITERATIONS = 150
# The most correctors of a step, and the greatest share of the duality gap that it aims to leave.
# Where a factorisation costs many correctors, bolder steps with more of them take fewer in all.
_SMALL_STEPS = (2, 0.7)
_LARGE_STEPS = (3, 0.3)
# Nearly all cells end at zero, and a full barrier on each would hold the mass back from gathering.
_CELL_SHARE = 0.1
_SINGLE_FROM_RANK = 400  # from here on, factorising in single precision saves time
# Of G and of the whole system, tried in turn. G takes three quarters of the work, and stays well
# conditioned for longer.
_PRECISIONS = ((np.float32, np.float32), (np.float32, np.float64), (np.float64, np.float64))


class _Step(NamedTuple):
    primal: Array
    slack: Array
    w: Array
    along_primal: float
    along_dual: float


def iterates(
    sample_axes: Sequence[Array], grid_axes: Sequence[Array], spectrum: Array, signal: Array
) -> Iterator[tuple[Array, Array]]:
    """Ever better (x, y), until rounding stops the progress.

    The axes, x and then y, are evenly spaced shares of the period. `spectrum` is the kernel's
    q(k) for k = 0 … cutoff. The steps are Mehrotra's, with Gondzio's centrality correctors.
    """
    scale = float(np.abs(signal).mean()) or 1.0
    state = _State(sample_axes, grid_axes, np.trim_zeros(spectrum, "b"), signal / scale)
    for _ in range(_MAX_ITERATIONS):
        step = state.step()
        if step is None or max(step.along_primal, step.along_dual) < 1e-3:
            return
        state.take(step)
        yield scale * state.parts(state.primal)[0], state.y
        if state.primal @ state.slack < 1e-12 * signal.size:
            return


class _State:
    """An iterate. `primal` holds x, u and v in a row, and `slack` their dual slacks."""

    def __init__(
        self,
        sample_axes: Sequence[Array],
        grid_axes: Sequence[Array],
        spectrum: Array,
        signal: Array,
    ) -> None:
        self._samples = Factor(
            sample_axes, np.full(len(spectrum), signal.size ** (-1 / signal.ndim))
        )
        self._grid, self._signal = Factor(grid_axes, spectrum), signal
        x = np.ones([len(axis) for axis in reversed(grid_axes)])
        self._grid_shape = x.shape
        self._shares = _row(_CELL_SHARE * x * signal.size / x.size, np.ones(2 * signal.size))
        x *= signal.size / x.size
        residual, y = (
            signal - self._samples.apply(self._grid.adjoint(x)),
            np.full(signal.shape, -0.5),
        )
        self._w = self._samples.adjoint(y)
        self.primal = _row(x, np.maximum(residual, 0) + 1, np.maximum(-residual, 0) + 1)
        self.slack = _row(-self._grid.apply(self._w), 1 - y, 1 + y)
        self._matrices: list[Array] = []
        is_large = len(self._w) >= _SINGLE_FROM_RANK
        self._precisions = list(_PRECISIONS if is_large else _PRECISIONS[-1:])
        self._correctors, self._most_centring = _LARGE_STEPS if is_large else _SMALL_STEPS

    @property
    def y(self) -> Array:
        _, below, above = self.parts(self.slack)
        return (above - below) / 2

    def parts(self, vector: Array) -> tuple[Array, Array, Array]:
        cells, samples = np.split(vector, [len(vector) - 2 * self._signal.size])
        first, second = samples.reshape(2, *self._signal.shape)
        return cells.reshape(self._grid_shape), first, second

    def take(self, step: _Step) -> None:
        self.primal = _moved(self.primal, min(0.99 * step.along_primal, 1), step.primal)
        along = min(0.99 * step.along_dual, 1)
        self.slack, self._w = _moved(self.slack, along, step.slack), self._w + along * step.w

    def step(self) -> _Step | None:
        """None if even double precision cannot factorise the system."""
        x, u, v = self.parts(self.primal)
        self._ratio, products = self.primal / self.slack, self.primal * self.slack
        self._primal_error = self._signal - self._samples.apply(self._grid.adjoint(x)) - u + v
        self._dual_error = self._samples.adjoint(self.y) - self._w
        step = self._predictor(products)
        while step is None and len(self._precisions) > 1:
            del self._precisions[0]
            self._matrices = []
            step = self._predictor(products)
        if step is None:
            return None
        total = products.sum()
        goal = (
            self._shares
            * total
            / self._shares.sum()
            * float(np.clip((self._ahead(step, 0).sum() / total) ** 2, 0.01, self._most_centring))
        )
        aim = (
            goal - products - step.primal * step.slack * min(step.along_primal, step.along_dual, 1)
        )
        step = self._direction(aim)
        for _ in range(self._correctors):
            if _length(step) > 1.8:
                break
            ahead = self._ahead(step, 0.25)
            aim += np.maximum(np.clip(ahead, 0.1 * goal, 10 * goal) - ahead, -10 * goal)
            better = self._direction(aim)
            if _length(better) < _length(step) + 0.02:
                return max(step, better, key=_length)
            step = better
        return step

    def _predictor(self, products: Array) -> _Step | None:
        try:
            self._factorise()
        except linalg.LinAlgError:
            return None
        step = self._direction(-products)
        if len(self._precisions) == 1:
            return step
        # Single precision serves while its errors are small beside the duality gap.
        dx, du, dv = self.parts(step.primal)
        primal = self._primal_error - self._samples.apply(self._grid.adjoint(dx)) - du + dv
        dual = self._samples.adjoint(self.parts(step.slack)[2]) + self._dual_error - step.w
        error = (
            np.abs(primal).sum() + np.abs(self._grid.apply(dual)).max() * np.abs(self._signal).sum()
        )
        return step if error < 0.5 * products.sum() else None

    def _ahead(self, step: _Step, further: float) -> Array:
        """The complementary products after the step, if it could go a little further."""
        products = _moved(self.primal, min(step.along_primal + further, 1), step.primal)
        products *= _moved(self.slack, min(step.along_dual + further, 1), step.slack)
        return products

    def _factorise(self) -> None:
        """Of G = Sᵀ W S and of G⁻¹ + Bᵀ Θ B, for diagonal W and Θ. Only lower triangles count."""
        of_x, of_u, of_v = self.parts(self._ratio)
        self._weights = 1 / (of_u + of_v)
        if not self._matrices:
            of_inner, of_system = self._precisions[0]
            types = of_inner, of_system, of_system
            self._matrices = [np.zeros((len(self._w),) * 2, dtype, "F") for dtype in types]
        inner, inverse, system = self._matrices
        invert = linalg.get_lapack_funcs("potri", (inner,))
        self._samples.gram(self._weights, inner.T)
        self._grid.gram(of_x, system.T)
        _cholesky(inner)
        if inner.dtype == inverse.dtype:
            inverse[:] = inner
            invert(inverse, lower=1, overwrite_c=1)
        else:
            inverse[:] = invert(inner, lower=1, overwrite_c=1)[0]
        system += inverse
        system[np.diag_indices_from(system)] *= 1 + 4 * np.finfo(system.dtype).eps
        _cholesky(system)

    def _over_inner(self, right: Array) -> Array:
        """G⁻¹ right."""
        inner, inverse, _ = self._matrices
        if inner.dtype == inverse.dtype:
            return _solve(inner, right)
        # The very inverse that the system holds, or its rounding would spoil the primal equations.
        return linalg.blas.dsymv(1.0, inverse, right, lower=1)

    def _direction(self, aim: Array) -> _Step:
        """The step that changes the complementary products by `aim`, to first order."""
        system = self._matrices[-1]
        primal = aim / self.slack
        of_x, of_u, of_v = self.parts(primal)
        rest = self._primal_error - of_u + of_v - self._samples.apply(self._grid.adjoint(of_x))
        right = self._samples.adjoint(self._weights * rest) + self._dual_error
        dw = _solve(system, self._over_inner(right))
        c = self._over_inner(right - dw)
        if len(dw) < _SINGLE_FROM_RANK:  # small systems can afford a step of refinement
            spread = self._grid.adjoint(self.parts(self._ratio)[0] * self._grid.apply(dw))
            correction = _solve(system, c - spread)
            dw, c = dw + correction, c - self._over_inner(correction)
        dy = self._weights * (rest - self._samples.apply(c))
        slack = _row(-self._grid.apply(dw), -dy, dy)
        primal -= self._ratio * slack
        return _Step(
            primal=primal,
            slack=slack,
            w=dw,
            along_primal=_reach(self.primal, primal),
            along_dual=_reach(self.slack, slack),
        )


def _cholesky(matrix: Array) -> None:
    """In place."""
    if linalg.get_lapack_funcs("potrf", (matrix,))(matrix, lower=1, clean=0, overwrite_a=1)[1]:
        raise linalg.LinAlgError


def _solve(factor: Array, right: Array) -> Array:
    divide = linalg.get_blas_funcs("trsv", (factor,))
    half = divide(factor, right.astype(factor.dtype), lower=1)
    return divide(factor, half, lower=1, trans=1).astype(float)


def _moved(start: Array, length: float, step: Array) -> Array:
    return linalg.blas.daxpy(step, start.copy(), a=length)


def _row(*parts: Array) -> Array:
    return np.concatenate([part.ravel() for part in parts])


def _reach(values: Array, change: Array) -> float:
    """How far along the change the values stay positive, up to 2."""
    return -1 / min(float((change / values).min()), -0.5)


def _length(step: _Step) -> float:
    return min(step.along_primal, 1) + min(step.along_dual, 1)
