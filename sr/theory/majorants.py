"""Univariate polynomials Σ b_m φ_m that lie above a step function and touch it at given points.

Eftekhari et al. show that they exist (Lemma 23, Proposition 24). Those here have the least ‖b‖,
which is what the constants of Theorem 11 grow with.
"""

from contextlib import suppress

import numpy as np
from scipy.optimize import nnls

from sr.arrays import Array
from sr.errors import InputError
from sr.theory.windows import AxisWindows

_GRID = 16001
_COARSE = 16  # the first round constrains one grid point in this many
_ROUNDS = 8
_MAX_EXCESS = 10  # beyond this α is near 1 anyway
_MARGIN = 1e-3  # the clearance above the steps
_FADING = 0.1  # within this distance of a node, the clearance falls quadratically to 0
_TOUCHING = 1e-8  # the share of that clearance below which rounding would swamp a constraint


class Majorants:
    """Polynomials above steps that change `radius` from their nodes, checked on 16,001 points."""

    def __init__(self, windows: AxisWindows, radius: float) -> None:
        self.windows, self.radius = windows, radius
        self._grid = np.linspace(0, 1, _GRID)
        self._basis = windows(self._grid)

    def vanishing(self, zeros: Array) -> Array:
        """q ≥ F of (4.17): 0 at `zeros`, positive elsewhere, and 1 or more beyond the radius."""
        nodes = np.unique(zeros)
        return self._above(nodes, np.zeros(len(nodes)), elsewhere=1.0)

    def selecting(self, nodes: Array, index: int, sign: int) -> Array:
        """q ≥ F± of (4.19): `sign` at one node, 0 at the others, which are two radii apart."""
        return self._above(nodes, sign * np.eye(len(nodes))[index], elsewhere=0.0)

    def plateau(self, nodes: Array, index: int) -> Array:
        """q ≥ F⁺ that stays under the first of 1 + ε, 1 + 2ε, 1 + 4ε … that allows one.

        Here ε is two radii. The peak sets α in (E.7), and without a ceiling it does not fall to 1.
        """
        levels, excess = np.eye(len(nodes))[index], 2 * self.radius
        while excess < _MAX_EXCESS:
            with suppress(InputError):
                return self._above(nodes, levels, elsewhere=0.0, ceiling=1 + excess)
            excess *= 2
        return self.selecting(nodes, index, 1)

    def maximum(self, coefficients: Array) -> float:
        """The largest value on [0, 1], with room for a peak between two grid points."""
        values = self._basis @ coefficients
        return float(values.max() + np.abs(np.diff(values, 2)).max() / 8)

    def _above(
        self, nodes: Array, levels: Array, elsewhere: float, ceiling: float = np.inf
    ) -> Array:
        """Equal to `levels` at the nodes, no lower around them, and above `elsewhere` beyond."""
        edges = self.windows.domain.confine(
            np.r_[nodes - self.radius, nodes + self.radius, 0][:, None]
        )
        points = np.r_[self._grid, edges[:, 0]]
        basis = np.vstack([self._basis, self.windows(edges[:, 0])])
        reach = np.abs(self.windows.domain.difference(points[:, None], nodes)) / self.radius
        # Where two steps meet, the higher one counts.
        floor = np.where(reach <= 1 + 1e-9, levels, -np.inf).max(axis=1, initial=-np.inf)
        beyond = (reach >= 1 - 1e-9).all(axis=1)
        floor = np.where(beyond, np.maximum(floor, elsewhere), floor)
        fade = np.prod(np.minimum(reach * self.radius / _FADING, 1) ** 2, axis=1)

        # Touching from above fixes the value and the slope at each node.
        touching = np.vstack([self.windows(nodes), self.windows(nodes, 1)])
        start = np.linalg.pinv(touching) @ np.r_[levels, np.zeros(len(nodes))]
        free = np.linalg.svd(touching)[2][len(touching) :].T
        rows, needed = basis @ free, floor + _MARGIN * fade - basis @ start
        usable = beyond | (fade > _TOUCHING)
        chosen = usable & (
            (np.arange(len(points)) % _COARSE == 0) | (np.arange(len(points)) >= _GRID)
        )
        for _ in range(_ROUNDS):
            capped = chosen & np.isfinite(ceiling)
            coefficients = start + free @ _least_norm(
                np.vstack([rows[chosen], -rows[capped]]),
                np.r_[needed[chosen], basis[capped] @ start - ceiling],
            )
            if not (basis[capped] @ coefficients <= ceiling + _MARGIN).all():
                break
            low = usable & ~(basis @ coefficients >= floor + _MARGIN * fade / 2)
            missed = np.abs(touching[: len(nodes)] @ coefficients - levels).max(initial=0)
            if not low.any() and missed < 1e-6:
                return coefficients
            if not (low & ~chosen).any():
                break
            chosen |= low
        raise InputError(
            f"found no polynomial of these {self.windows.count} windows that touches its floor at "
            f"{len(nodes)} points; they are no Chebyshev system, or too alike for double precision"
        )


def _least_norm(rows: Array, bounds: Array) -> Array:
    """The shortest z with rows · z ≥ bounds, by nonnegative least squares on its dual.

    The dual names the constraints that bind. It is accurate only for ‖z‖ near 1, hence the
    rescaling. If no z exists, what is returned breaks a constraint.
    """
    norms = np.maximum(np.linalg.norm(rows, axis=1), 1e-100)
    rows, bounds = rows / norms[:, None], bounds / norms
    solution, scale = np.zeros(rows.shape[1]), bounds.max(initial=0)
    target = np.r_[solution, 1]
    for _ in range(3):
        if scale <= 0:
            break
        try:
            binding = nnls(np.vstack([rows.T, bounds / scale]), target)[0] > 0
        except RuntimeError:
            break
        solution = np.linalg.lstsq(rows[binding], bounds[binding])[0]
        if (length := np.linalg.norm(solution)) <= 100 * scale:
            break
        scale = length
    return solution
