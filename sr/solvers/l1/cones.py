"""A primal-dual interior-point method over many small second-order cones.

It solves min ⟨c, x⟩ subject to A x = b, where each column (t, v) of x has ‖v‖ ≤ t, with
Nesterov–Todd scaling and Mehrotra's corrector. The dual is max ⟨b, y⟩ with c − Aᵀy in the cones.
"""

from collections.abc import Callable, Iterator
from typing import Protocol

import numpy as np

from sr.arrays import Array

_STEP = 0.98  # of the way to the cones' boundary
_REFINEMENTS = 2


class Scaling:
    """The symmetric map W of each cone with W z = W⁻¹ x. W² is `gain`² (2wwᵀ − J), w = `point`."""

    def __init__(self, x: Array, z: Array) -> None:
        x_size, z_size = np.sqrt(_determinant(x)), np.sqrt(_determinant(z))
        x, z = x / x_size, z / z_size
        self.point = (x + _reflect(z)) / np.sqrt(2 + 2 * _dot(x, z))
        self.gain = np.sqrt(x_size / z_size)

    def __call__(self, v: Array) -> Array:
        w = self.point
        along = _dot(w[1:], v[1:])
        rest = v[1:] + w[1:] * (v[0] + along / (1 + w[0]))
        return self.gain * np.vstack([w[0] * v[0] + along, rest])

    def squared(self) -> Array:
        """W², indexed [row, column, cone]."""
        w = self.point
        return self.gain**2 * (2 * w[:, None] * w - _reflect(np.eye(len(w)))[..., None])


class ConeProgram(Protocol):
    cost: Array
    target: Array

    def start(self) -> tuple[Array, Array]:
        """An x and a y with x and c − Aᵀy inside the cones."""

    def apply(self, x: Array) -> Array: ...

    def adjoint(self, y: Array) -> Array: ...

    def normal_solver(self, scaling: Scaling) -> Callable[[Array], Array]:
        """The inverse of A W² Aᵀ."""


def iterates(program: ConeProgram) -> Iterator[tuple[Array, Array]]:
    """Ever better pairs (x, y), until rounding leaves no step to take. The caller judges them."""
    x, y = program.start()
    z = program.cost - program.adjoint(y)
    while True:
        yield x, y
        try:
            with np.errstate(divide="raise", invalid="raise", over="raise"):
                x, y, z = _advance(program, x, y, z)
        except (FloatingPointError, np.linalg.LinAlgError):
            return


def _advance(program: ConeProgram, x: Array, y: Array, z: Array) -> tuple[Array, Array, Array]:
    scale = Scaling(x, z)
    solve, middle = program.normal_solver(scale), scale(z)
    shortfall = program.target - program.apply(x)

    def direction(total: Array, refinements: int) -> tuple[Array, Array, Array]:
        """The step with W⁻¹dx + W dz = total that removes the shortfall."""
        dx, dy, dz = scale(total), np.zeros_like(y), np.zeros_like(z)
        for _ in range(1 + refinements):
            change = solve(shortfall - program.apply(dx))
            lifted = program.adjoint(change)
            dx, dy, dz = dx + scale(scale(lifted)), dy + change, dz - lifted
        return dx, dy, dz

    dx, _, dz = direction(-middle, 0)
    length = min(1, _reach(x, dx), _reach(z, dz))
    scaled = scale(dz)
    wanted = _product(middle + scaled, scaled)
    wanted[0] += (1 - length) ** 3 * _dot(x, z).mean()
    dx, dy, dz = direction(_quotient(wanted, middle) - middle, _REFINEMENTS)
    length = min(1, _STEP * _reach(x, dx), _STEP * _reach(z, dz))
    return x + length * dx, y + length * dy, z + length * dz


def _dot(u: Array, v: Array) -> Array:
    return (u * v).sum(axis=0)


def _reflect(v: Array) -> Array:
    """J v."""
    return np.vstack([v[0], -v[1:]])


def _determinant(v: Array) -> Array:
    radius = np.sqrt(_dot(v[1:], v[1:]))
    return (v[0] - radius) * (v[0] + radius)


def _product(u: Array, v: Array) -> Array:
    """The Jordan product u ∘ v."""
    return np.vstack([_dot(u, v), u[0] * v[1:] + v[0] * u[1:]])


def _quotient(v: Array, u: Array) -> Array:
    """The q with u ∘ q = v."""
    first = _dot(_reflect(u), v) / _determinant(u)
    return np.vstack([first, (v[1:] - first * u[1:]) / u[0]])


def _reach(v: Array, step: Array) -> float:
    """The largest multiple of `step` that keeps v in the cones."""
    size = np.sqrt(_determinant(v))
    v, step = v / size, step / size
    first = _dot(_reflect(v), step)
    rest = step[1:] - v[1:] * (first + step[0]) / (1 + v[0])
    rate = float((np.sqrt(_dot(rest, rest)) - first).max())
    return 1 / rate if rate > 0 else np.inf
