"""The `sliding` solver, and its `oracle`."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from sr.arrays import Array
from sr.errors import check_integer, check_number
from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.sampling import SpatialSampling
from sr.model.solution import Solution, Status
from sr.solvers.background import cannot_estimate
from sr.solvers.base import Solver
from sr.solvers.lowpass import not_lowpass
from sr.solvers.sliding.frame import Frame, frame_of
from sr.solvers.sliding.scene import AMPLITUDE

if TYPE_CHECKING:
    from sr.solvers.sliding.search import Search

_TILE = {1: 3000, 2: 300}  # kernel widths a side, by the number of dimensions


@dataclass(frozen=True)
class Sliding(Solver):
    """Grid-free maximum likelihood, in the family of sliding Frank–Wolfe.

    It adds sources at the residual's peaks and refines them together with their neighbours. It
    splits, merges and removes them by likelihood-ratio tests, and fits an unknown background and
    noise along with them. See docs/solvers/sliding.md.

    false_alarms: the expected number of ghosts in a frame's empty space, and the expected share
        of sources that are split without need.
    count: the number of sources, if it is known.
    """

    false_alarms: float = 0.01
    count: int | None = None

    takes_masks = True

    def __post_init__(self) -> None:
        check_number("false_alarms", self.false_alarms, at_least=1e-30, below=1)
        if self.count is not None:
            check_integer("count", self.count, 1)

    def declines(self, observation: Observation) -> str | None:
        if (
            self.count
            and self.count * (observation.operator.domain.ndim + 1) > observation.data.size
        ):
            return f"{observation.data.size} samples cannot determine {self.count} sources"
        return _declines(observation)

    def prepare(self) -> None:
        """Compile the loops, or load them from the cache, so that no solve is timed with that."""
        from sr.solvers.sliding.warm import warm_up

        warm_up()

    def solve(self, observation: Observation) -> Solution:
        from sr.solvers.sliding.search import Search  # numba is slow to load

        frame, parts, settled = frame_of(observation), [], True
        for window, core in _tiles(frame, whole=self.count is not None):
            tile = frame.part(*window)
            if tile.valid.mean() < 0.01 and tile.data.size < frame.data.size:
                continue
            search = Search(
                tile,
                observation,
                self.false_alarms,
                tile.data.size / frame.data.size,
            )
            settled &= search.run() or self.count is not None  # a given count ends the search
            if self.count is not None:
                search.force_count(self.count)
            search.polish()
            parts.append(_Part(search, frame, window, core, keep_all=self.count is not None))
        return _solution(
            observation,
            frame,
            parts,
            None if settled else "sources were still being added and removed after the last round",
        )


@dataclass(frozen=True)
class Oracle(Solver):
    """The fit of `Sliding`, started from the true sources and with their number. Not a method.

    It marks the limit of what maximum likelihood can do, and is never ranked. A run gives it the
    truth through `given`.
    """

    _truth: Measure | None = field(default=None, init=False, repr=False, compare=False)

    takes_masks = True

    def given(self, truth: Measure) -> "Oracle":
        informed = Oracle()
        object.__setattr__(informed, "_truth", truth)
        return informed

    def declines(self, observation: Observation) -> str | None:
        return "the oracle needs the truth" if self._truth is None else _declines(observation)

    prepare = Sliding.prepare

    def solve(self, observation: Observation) -> Solution:
        from sr.solvers.sliding.search import Search

        assert self._truth is not None
        frame, truth = frame_of(observation), self._truth
        places = np.pad(
            truth.positions / observation.operator.width, ((0, 0), (0, AMPLITUDE - truth.ndim))
        )
        search = Search(frame, observation, 0.01, 1.0)
        search.start_from(
            np.c_[places, truth.amplitudes.real, truth.amplitudes.imag][
                :, : AMPLITUDE + len(frame.data)
            ]
        )
        search.polish()
        ((window, core),) = _tiles(frame, whole=True)
        return _solution(
            observation, frame, [_Part(search, frame, window, core, keep_all=True)], None
        )


def _declines(observation: Observation) -> str | None:
    if isinstance(observation.operator.sampling, SpatialSampling):
        return cannot_estimate(observation)
    return not_lowpass(observation)


def _tiles(frame: Frame, whole: bool) -> Iterator[tuple[tuple[slice, ...], tuple[slice, ...]]]:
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


class _Part:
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


def _solution(
    observation: Observation, frame: Frame, parts: list[_Part], reason: str | None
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
    return Solution(
        Measure(operator.domain.confine(positions), amplitudes),
        Status.STOPPED if reason else Status.CONVERGED,
        reason,
        background=background,
        errors=np.minimum(np.sqrt(variances[:, :ndim]) * operator.width, operator.domain.extent),
        details={
            name: float(np.mean([p.figures[name] for p in parts])) for name in parts[0].figures
        },
    )
