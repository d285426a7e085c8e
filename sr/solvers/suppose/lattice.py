"""A cloud's image at a cost that hardly grows with N.

A source's data are a smooth function of its position, so a cubic spline through their values on a
lattice stands for them. The cloud is spread onto that lattice, which two matrix products blur.
"""

from collections.abc import Callable

import numpy as np
from scipy import ndimage
from scipy.interpolate import CubicSpline

from sr.arrays import Array
from sr.model.operator import Operator
from sr.solvers.suppose.stamps import Stamp, tabulate

Blurred = tuple[Array, Callable[[Array], Array]]
"""A cloud's image at unit intensity, and the map from data y to ∂⟨y, image⟩ / ∂positions."""

_STEPS = 6  # nodes a kernel's width
_MARGIN = 10  # nodes beyond each edge, over which the spline forgets its end conditions
_ACCURACY = 1e-4  # of a source's peak
_KERNEL_COST = 300  # multiplications in a matrix product that take as long as one kernel value
_MAX_ENTRIES = 2**24
_WEIGHTS = np.array([[1, 4, 1, 0], [-3, 0, 3, 0], [3, -6, 3, 0], [-1, 3, -3, 1]]) / 6
_SLOPES = _WEIGHTS[1:] * [[1], [2], [3]]


def fastest_blur(operator: Operator, count: int) -> Callable[[Array], Blurred]:
    """The lattice, unless the operator itself is cheaper or the kernel too rough for a spline."""

    def exact(positions: Array) -> Blurred:
        def pull(data: Array) -> Array:
            return np.stack([atoms.adjoint(data) for atoms in operator.slopes(positions)], axis=1)

        return operator.atoms(positions).apply(np.ones(len(positions))), pull

    domain, samples = operator.domain, np.flip(operator.shape)
    nodes = _STEPS * domain.extent / operator.width + 2 * _MARGIN
    patch = np.prod(np.minimum(2 * operator.kernel.reach / domain.extent, 1) * samples)
    cheap = nodes.prod() * samples[0] < _KERNEL_COST * count * patch
    if not cheap or max(nodes.prod(), nodes @ samples) > _MAX_ENTRIES:
        return exact
    lattice = Lattice(operator)
    probes = domain.lower + domain.extent * np.random.default_rng(0).random((8, domain.ndim))
    wanted = exact(probes)[0]
    return (
        lattice if np.abs(lattice(probes)[0] - wanted).max() < _ACCURACY * wanted.max() else exact
    )


class Lattice:
    def __init__(self, operator: Operator) -> None:
        self._domain, self._step = operator.domain, operator.width / _STEPS
        self._origin = np.subtract(self._domain.lower, _MARGIN * self._step)
        self._counts = (self._domain.extent / self._step).astype(int) + 2 * _MARGIN + 1
        stamp = tabulate(operator)
        self._factors = [
            _coefficients(stamp, d, axis, self._origin[d] + self._step * np.arange(self._counts[d]))
            for d, axis in enumerate(operator.axes)
        ]

    def __call__(self, positions: Array) -> Blurred:
        places = (self._domain.confine(positions) - self._origin).T / self._step
        cells = places.astype(int)
        # Only the part of the lattice under the cloud takes part.
        first, last = cells.min(axis=1) - 1, cells.max(axis=1) + 3
        factors = [f[:, a:b] for f, a, b in zip(self._factors, first, last, strict=True)]
        nodes = (cells - first[:, None])[:, None] + np.arange(-1, 3)[:, None]
        t = places - cells
        powers = np.stack([np.ones_like(t), t, t * t, t * t * t], axis=1)
        weights, slopes = _WEIGHTS.T @ powers, _SLOPES.T @ powers[:, :3] / self._step
        if len(factors) == 1:
            line = factors[0][0]
            image = np.bincount(nodes.ravel(), weights.ravel()) @ line
            return image, lambda data: ((line @ data)[nodes] * slopes).sum(axis=1).T

        (x, y), (columns, rows) = factors, last - first
        index = nodes[1][:, None] * columns + nodes[0]
        spread = np.bincount(
            index.ravel(), (weights[1][:, None] * weights[0]).ravel(), rows * columns
        )

        def pull(data: Array) -> Array:
            near = np.tensordot(y @ data, x, axes=([0, 2], [0, 2])).ravel()[index]
            along_x = np.einsum("yxk,yk,xk->k", near, weights[1], slopes[0])
            along_y = np.einsum("yxk,yk,xk->k", near, slopes[1], weights[0])
            return np.stack([along_x, along_y], axis=1)

        return (y.transpose(0, 2, 1) @ spread.reshape(rows, columns) @ x).sum(axis=0), pull


def _coefficients(stamp: Stamp, d: int, samples: Array, nodes: Array) -> Array:
    """The spline's coefficients along the axis `d`, indexed by term, node and sample."""
    reach, period = stamp.reach[d], stamp.periods[d]
    knots = np.linspace(-reach, reach, stamp.profiles.shape[2])
    profiles = CubicSpline(knots, stamp.profiles[d], axis=1)
    offsets, turns = samples - nodes[:, None], 0
    if period:
        offsets, turns = (offsets + period / 2) % period - period / 2, round(reach / period)
    values = np.zeros((stamp.profiles.shape[1], *offsets.shape))
    for turn in range(-turns, turns + 1):
        lit = np.abs(offsets + turn * period) <= reach
        values[:, lit] += profiles(offsets[lit] + turn * period)
    return ndimage.spline_filter1d(values, axis=1)
