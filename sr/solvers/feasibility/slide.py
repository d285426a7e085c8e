"""Lower ‖y − Φz‖ by moving the atoms of z, with their masses solved for: variable projection."""

from typing import NamedTuple

import numpy as np
from scipy import optimize

from sr.arrays import Array
from sr.model.atoms import Atoms
from sr.model.operator import Operator
from sr.solvers.numerics.gram import Gram
from sr.solvers.numerics.lasso import Lasso
from sr.solvers.numerics.stacking import stacked

# Up to this many samples × atoms, work with the matrix itself. Its Gram matrix is much cheaper,
# but loses half the digits, and exact data of close sources need them all.
_SMALL = 30_000


class Fit(NamedTuple):
    positions: Array
    masses: Array
    residual: Array

    @property
    def misfit(self) -> float:
        return float(np.linalg.norm(self.residual))


def best_masses(operator: Operator, data: Array, positions: Array, start: Array) -> Fit:
    """Nonnegative least squares at these positions. Those that get no mass are dropped."""
    atoms = operator.atoms(positions)
    if data.size * len(positions) <= _SMALL:
        matrix, target = _real(atoms.matrix()), _real(data.ravel())
        masses = optimize.nnls(matrix, target, maxiter=50 * len(start))[0]
    else:
        lasso = Lasso(atoms, data, np.arange(len(start)), positive=True)
        masses = lasso.solve(0 * start, start).coefficients
    return Fit(positions[masses > 0], masses[masses > 0], data - atoms.apply(masses))


def slide(operator: Operator, data: Array, fit: Fit, enough: float, steps: int, gain: float) -> Fit:
    """Levenberg–Marquardt steps, until the misfit is `enough` or gains under the share `gain`."""
    damping, slow = 1e-3, 0
    for _ in range(steps):
        if fit.misfit <= enough or len(fit.masses) == 0 or slow == 3:
            break
        small = data.size * len(fit.masses) <= _SMALL
        moves = (_Exact if small else _Normal)(operator, fit)
        for _ in range(12):
            move = np.clip(moves(damping), -operator.width, operator.width)
            trial = best_masses(
                operator, data, operator.domain.confine(fit.positions + move), fit.masses
            )
            if trial.misfit < fit.misfit:
                break
            damping *= 6
        else:
            break
        slow = slow + 1 if trial.misfit > (1 - gain) * fit.misfit else 0
        fit, damping = trial, max(damping / 10, 1e-28 if small else 1e-12)
    return fit


def split_by_moments(operator: Operator, data: Array, fit: Fit) -> Fit:
    """Each atom in two, as far apart as the residual's second moment about it says.

    A very close pair leaves its trace there, and an atom added further off would never slide in.
    """
    ndim, count = operator.domain.ndim, len(fit.masses)
    unit = np.eye(ndim, dtype=int)
    pairs = [(a, b) for a in range(ndim) for b in range(a + 1)]
    orders = [0 * unit[0], *unit, *(unit[a] + unit[b] for a, b in pairs)]
    matrix = _real(np.hstack([operator.atoms(fit.positions, tuple(o)).matrix() for o in orders]))
    norms = np.linalg.norm(matrix, axis=0) + np.finfo(float).tiny
    weights = np.linalg.lstsq(matrix / norms, _real(fit.residual.ravel()))[0] / norms
    moments = np.zeros((count, ndim, ndim))
    for (a, b), row in zip(pairs, weights.reshape(-1, count)[1 + ndim :], strict=True):
        moments[:, a, b] = row * (2 if a == b else 1) / fit.masses
    sizes, directions = np.linalg.eigh(moments)
    wide = sizes[:, -1] > max(sizes.max(), 0) / 1e4
    half = np.minimum(np.sqrt(sizes[wide, -1:]), operator.width) * directions[wide, :, -1]
    positions = np.vstack(
        [fit.positions[~wide], fit.positions[wide] + half, fit.positions[wide] - half]
    )
    return best_masses(operator, data, operator.domain.confine(positions), np.zeros(len(positions)))


def _free(operator: Operator, fit: Fit, slopes: list[Atoms]) -> Array:
    """Each coordinate's mass, or 0 where the residual presses it against an edge. Axis first."""
    domain, pull = operator.domain, np.array([s.adjoint(fit.residual).real for s in slopes]).T
    held = ((fit.positions <= domain.lower) & (pull < 0)) | (
        (fit.positions >= domain.upper) & (pull > 0)
    )
    return (fit.masses[:, None] * (domain.periodic | ~held)).T.ravel()


class _Exact:
    """Damped steps from the singular values of Kaufman's Jacobian."""

    def __init__(self, operator: Operator, fit: Fit) -> None:
        slopes, self._shape = operator.slopes(fit.positions), fit.positions.shape[::-1]
        basis = np.linalg.qr(_real(operator.atoms(fit.positions).matrix()))[0]
        jacobian = _real(np.hstack([s.matrix() for s in slopes])) * _free(operator, fit, slopes)
        self._norms = np.linalg.norm(jacobian, axis=0) + np.finfo(float).tiny
        jacobian = (jacobian - basis @ (basis.T @ jacobian)) / self._norms
        left, self._sizes, self._right = np.linalg.svd(jacobian, full_matrices=False)
        self._pull = left.T @ _real(fit.residual.ravel())

    def __call__(self, damping: float) -> Array:
        step = (self._sizes / (self._sizes**2 + damping) * self._pull) @ self._right
        return (
            np.where(self._norms > 1e-300, step / np.maximum(self._norms, 1e-300), 0)
            .reshape(self._shape)
            .T
        )


class _Normal:
    """Damped steps from the normal equations of masses and positions together."""

    def __init__(self, operator: Operator, fit: Fit) -> None:
        slopes, self._count = operator.slopes(fit.positions), len(fit.masses)
        both = stacked([operator.atoms(fit.positions), *slopes])
        factors = np.r_[np.ones(self._count), _free(operator, fit, slopes)]
        norms = np.sqrt(both.energies()) + np.finfo(float).tiny
        self._back, unit = (
            np.divide(1 / norms, factors, where=factors > 0, out=0 * norms),
            (factors > 0) / norms,
        )
        self._gram = Gram(both.gram().real * unit * unit[:, None])
        self._pull = unit * both.adjoint(fit.residual).real

    def __call__(self, damping: float) -> Array:
        ridge = np.r_[np.full(self._count, 1e-12), np.full(len(self._pull) - self._count, damping)]
        step = self._gram.factorised(np.arange(len(ridge)), ridge)(self._pull)
        return (self._back * step)[self._count :].reshape(-1, self._count).T


def _real(values: Array) -> Array:
    """Real and imaginary parts as separate rows, so that masses stay real."""
    return np.concatenate([values.real, values.imag]) if np.iscomplexobj(values) else values
