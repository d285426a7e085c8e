"""Cut a large frame into overlapping tiles, and join their fits into one solution."""

import itertools
import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from sr.arrays import Array
from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.solution import Solution, Status
from sr.solvers.sliding.frame import Frame
from sr.solvers.sliding.scene import AMPLITUDE

if TYPE_CHECKING:
    from sr.solvers.sliding.search import Search

_TILE = {1: 3000, 2: 300}  # kernel widths a side, by the number of dimensions


def tiles(frame: Frame, whole: bool) -> Iterator[tuple[tuple[slice, ...], tuple[slice, ...]]]:
    """Overlapping windows (columns, rows), each with the core that it answers for."""
    side, margin = _TILE[frame.stencil.ndim], frame.stencil.reach + 6
    spans = []
    for axis in frame.axes:
        pieces = (
            1 if whole or frame.periodic else max(round(np.ptp(axis) / max(side, 8 * margin)), 1)
        )
        cuts = np.linspace(0, len(axis), pieces + 1).astype(int)
        spans.append(
            [
                (
                    slice(*np.searchsorted(axis, [axis[a] - margin, axis[b - 1] + margin])),
                    slice(a, b),
                )
                for a, b in itertools.pairwise(cuts)
            ]
        )
    for columns, rows in itertools.product(*spans):
        yield (columns[0], rows[0]), (columns[1], rows[1])


class Part:
    """What one tile found in its core. Sources from beyond the frame's edge are left out."""

    def __init__(
        self,
        search: "Search",
        frame: Frame,
        window: tuple[slice, ...],
        core: tuple[slice, ...],
        keep_all: bool,
    ) -> None:
        rows, scene = search.rows, search.scene
        inside = np.ones(len(rows), dtype=bool)
        if not (keep_all or frame.periodic):
            for d, (axis, span) in enumerate(zip(frame.axes, core, strict=True)):
                low = axis[span.start] if span.start else frame.lower[d] - 0.5
                high = axis[span.stop] if span.stop < len(axis) else frame.upper[d] + 0.5
                inside &= (low <= rows[:, d]) & (rows[:, d] < high)
        self.rows, self.variances, self.core = rows[inside], search.variances[inside], core[::-1]
        own = tuple(
            slice(c.start - w.start, c.stop - w.start) for c, w in zip(core, window, strict=True)
        )
        self.background = search.background[own[::-1]]
        self.light = (scene.model[0] - search.background)[own[::-1]]
        chi2 = ((scene.data - scene.model) ** 2 / search.sample_variances()).mean(axis=0)
        self.figures = {
            "noise_level": math.sqrt(
                scene.floor + scene.gain * max(float(self.background.mean()) - scene.dark, 0)
            ),
            "gain": scene.gain,
            "reduced_chi2": float(np.average(chi2, weights=scene.valid)),
            "width_ratio": math.exp(scene.usual_width),
            "width_spread": scene.width_spread,
        }


def joined(
    observation: Observation, frame: Frame, parts: list[Part], reason: str | None
) -> Solution:
    operator, ndim = observation.operator, observation.operator.domain.ndim
    rows, variances = (
        np.vstack([getattr(p, name) for p in parts]) for name in ("rows", "variances")
    )
    amplitudes = (
        rows[:, AMPLITUDE:] @ np.array([1, 1j]) if len(frame.data) == 2 else rows[:, AMPLITUDE]
    )
    positions = rows[:, :ndim] * operator.width
    if frame.periodic:
        positions = (
            positions - operator.domain.lower
        ) % operator.domain.extent + operator.domain.lower
    background: Array | None = None
    if observation.background is None:
        background = frame.data[0].copy()  # which stays where a whole tile is masked
        for part in parts:
            background[part.core] = part.background
        bins = observation.data.shape[-1] // frame.data.shape[2]
        background = background.repeat(bins, 0).repeat(bins, 1).reshape(observation.data.shape)
    light, unbinned = None, frame.data.size == observation.data.size
    if unbinned and observation.width_error and not frame.periodic:  # each has its own width
        light = np.zeros(frame.data.shape[1:])
        for part in parts:
            light[part.core] = part.light
        light = light.reshape(observation.data.shape)
    return Solution(
        Measure(operator.domain.confine(positions), amplitudes),
        Status.STOPPED if reason else Status.CONVERGED,
        reason,
        background=background,
        light=light,
        errors=np.minimum(np.sqrt(variances[:, :ndim]) * operator.width, operator.domain.extent),
        details={
            name: float(np.mean([p.figures[name] for p in parts])) for name in parts[0].figures
        },
    )
