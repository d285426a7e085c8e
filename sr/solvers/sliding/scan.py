"""Where a new source would gain the most."""

import math
from typing import Any

import numpy as np
from scipy import sparse

from sr.arrays import Array
from sr.solvers.sliding.frame import Frame
from sr.solvers.sliding.scene import Scene

_LEAST_SEEN = 1e-4  # the share of a new source's energy that must fall on unmasked samples


class Scanner:
    """The gain of a new source at each node of a lattice, from the kernel's leading term."""

    def __init__(self, frame: Frame) -> None:
        stencil, self._periodic = frame.stencil, frame.periodic
        offsets = (np.arange(stencil.tables.shape[2]) - stencil.tables.shape[2] // 2) * stencil.step
        values, middle = stencil.tables[..., 0], len(offsets) // 2
        # The cuts through the kernel's centre along x and along y; their product stands for it.
        cuts = [values[0].sum(axis=0), np.ones_like(offsets)]
        if stencil.ndim == 2:
            cuts = [values[1, :, middle] @ values[0], values[0, :, middle] @ values[1]]
            cuts[1] = cuts[1] / cuts[1][middle]
        self._nodes, self._filters = [], []
        for axis, low, high, cut in zip(frame.axes, frame.lower, frame.upper, cuts, strict=True):
            nodes = np.linspace(low, high, math.ceil(high - low) + 1, endpoint=not frame.periodic)
            gaps = axis - nodes[:, None]
            if frame.periodic and high > low:
                gaps -= (high - low) * np.round(gaps / (high - low))
            near = np.abs(gaps) <= (np.inf if frame.periodic else min(stencil.reach, 6))
            self._nodes.append(nodes)
            self._filters.append(
                sparse.csr_array(
                    (np.interp(gaps[near], offsets, cut), np.nonzero(near)), gaps.shape
                )
            )
        self._squares = [matrix.power(2) for matrix in self._filters]
        self.energy = math.prod(float(np.median(s.sum(axis=1))) for s in self._squares)
        """The sum of a unit source's squared samples."""

    def peaks(self, scene: Scene, weights: Array, least: float) -> tuple[Array, Array, Array]:
        """Rows for the local maxima from `least` up, their gains and nodes, the strongest first."""

        def filtered(filters: list[Any], image: Array) -> Array:
            return filters[0] @ (filters[1] @ image).T

        pulls = np.array([filtered(self._filters, weights * r) for r in scene.data - scene.model])
        energy = np.maximum(filtered(self._squares, weights), 1e-300)
        gains = (np.maximum(pulls, 0) ** 2 if scene.positive else pulls**2).sum(axis=0) / energy
        if not scene.valid.all():  # deep in a masked area, any amplitude would do
            gains *= filtered(self._squares, np.sign(scene.valid)) > _LEAST_SEEN * self.energy
        i, j = np.nonzero(gains > least)
        keep = np.ones(len(i), dtype=bool)
        for di, dj in ((0, 1), (1, 0), (1, 1), (1, -1), (0, -1), (-1, 0), (-1, -1), (-1, 1)):
            beside = np.ravel_multi_index(
                (i + di, j + dj), gains.shape, "wrap" if self._periodic else "clip"
            )
            keep &= gains[i, j] >= gains.flat[beside]
        order = np.argsort(-gains[i, j][keep], kind="stable")
        i, j = i[keep][order], j[keep][order]
        columns = [
            self._nodes[0][i],
            self._nodes[1][j],
            np.full(len(i), scene.usual_width),
            *(pulls[:, i, j] / energy[i, j]),
        ]
        return np.stack(columns, axis=1), gains[i, j], i * gains.shape[1] + j
