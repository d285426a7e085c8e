"""The state of one frame's fit: its sources, background and weights, and their model."""

from typing import NamedTuple

import numpy as np

from sr.arrays import Array
from sr.solvers.sliding import settings
from sr.solvers.sliding.clock import Clock
from sr.solvers.sliding.drawing import largest_box, paint
from sr.solvers.sliding.family import Family
from sr.solvers.sliding.frame import Frame
from sr.solvers.sliding.likelihood import Window
from sr.solvers.sliding.moves import (
    ADD,
    EVERY_MOVE,
    REMOVE,
    SPLIT,
    Directory,
    Neighbours,
    Rules,
    sweep,
)
from sr.solvers.sliding.noise import variances
from sr.solvers.sliding.passes import weigh_frame
from sr.solvers.sliding.room import with_room
from sr.solvers.sliding.scan import Peaks, scanner_of
from sr.solvers.sliding.scene import AMPLITUDE, Canvas, NoiseLaw, Scene, Sources, Stencil, X, Y
from sr.solvers.sliding.stencil import core_radii

_IMAGE = np.array([AMPLITUDE])  # the derivative by the amplitude is the image itself
_NO_IMAGE = np.empty((0, 0, 0))
_NO_PATCHES = _NO_IMAGE, np.empty((0, 0), dtype=np.int64)


class Spots(NamedTuple):
    """By source and sample: its unit image, and the sample's flat index."""

    images: Array
    indices: Array

    def own(self, valid: Array) -> Array:
        """Which samples are valid, and well lit by the source."""
        heights = np.abs(self.images)
        is_lit = heights > settings.OWN_SAMPLES * heights.max(axis=1, keepdims=True)
        return is_lit & (valid.take(self.indices) > 0)


class Weighed(NamedTuple):
    """The samples' weights, and the `pulls` of each channel: the residual times those weights.

    `clipped` has the first channel's pulls, with the residual cut at a few deviations.
    """

    weights: Array
    pulls: Array
    clipped: Array
    chi2: float


class Fit:
    """`scene.model` is `background` plus the light of the `sources`, whose rows are all alive."""

    def __init__(
        self, frame: Frame, family: Family, background: Array, rows: Array, clock: Clock
    ) -> None:
        self.frame, self.family, self.background, self.clock = frame, family, background, clock
        whole = family.trimmed(frame.faintest)
        is_long = whole.reach > core_radii(whole)[1]
        self.has_wings = is_long and not (frame.is_exact or frame.periodic)
        amplitudes = range(AMPLITUDE, AMPLITUDE + len(frame.data))
        free = np.array([*[X, Y][: frame.ndim], *family.free_shapes, *amplitudes])
        periods = tuple(((frame.upper - frame.lower) * frame.periodic).tolist())
        self._whole = Canvas(*frame.axes, periods, whole, family.trend)
        self.scene = Scene(
            data=frame.data,
            model=np.empty_like(frame.data),
            shares=frame.valid,
            canvas=self._whole._replace(stencil=family.core) if self.has_wings else self._whole,
            limits=_limits(frame),
            prior=family.prior,
            open_prior=family.open_prior,
            free=free,
            positive=frame.kind == "positive",
            noise=frame.noise or NoiseLaw(frame.least_variance, 0.0, 0.0),
        )
        self.sources = Sources(
            rows=np.ascontiguousarray(rows),
            alive=np.ones(len(rows), dtype=bool),
            pending=np.full(len(rows), EVERY_MOVE),
            covariances=np.full((len(rows), len(free), len(free)), np.inf),
        )
        self.scanner = scanner_of(frame, family)
        self._weighed: Weighed | None = None
        self._is_painted = False
        self.repaint()

    @property
    def rows(self) -> Array:
        return self.sources.rows

    @property
    def covered(self) -> float:
        """The share of the frame. By the norm of a Gaussian, a source is √(4π) across."""
        return min(len(self.rows) * (4 * np.pi) ** (self.frame.ndim / 2) / self.frame.volume, 1.0)

    @property
    def residual(self) -> Array:
        """Of the first channel, with NaN at masked samples."""
        return np.where(self.frame.valid, self.scene.data[0] - self.scene.model[0], np.nan)

    @property
    def variances(self) -> Array:
        """Of the samples, by the noise's law alone."""
        return variances(self.scene.noise, self.scene.model[0])

    @property
    def weighed(self) -> Weighed:
        if self._weighed is None:
            scene, shape = self.scene, self.scene.shares.shape
            arrays = np.empty((1, *shape)), np.empty_like(scene.data), np.empty(shape)
            chi2 = weigh_frame(Window(scene.data, scene.shares, scene.noise), scene.model, *arrays)
            self._weighed = Weighed(arrays[0][0], *arrays[1:], chi2)
        return self._weighed

    @property
    def weights(self) -> Array:
        return self.weighed.weights

    def peaks(self, least: float) -> Peaks:
        """Where a new source would gain at least so much."""
        return self.scanner.peaks(self.weighed.pulls, self.weights, least)

    def weigh_by(self, **changes: Array | NoiseLaw) -> None:
        """Change the scene's `shares` or its `noise`."""
        self.scene = self.scene._replace(**changes)  # type: ignore[arg-type]
        self._weighed = None

    def repaint(self) -> None:
        """Draw the model anew, since a source that has moved far has left its fit's window."""
        if not self._is_painted:
            model = self.scene.model
            model[0], model[1:] = self.background, 0.0
            with_room(paint, self._whole, self.rows, _IMAGE, model, *_NO_PATCHES)
            self._is_painted, self._weighed = True, None

    def update_wings(self) -> None:
        """Moves change the sources' cores alone."""
        if self.has_wings:
            self.repaint()

    def image(self, stencil: Stencil) -> Array:
        """Of the sources under any PSF."""
        image = np.zeros_like(self.scene.data)
        canvas = self._whole._replace(stencil=stencil)
        with_room(paint, canvas, self.rows, _IMAGE, image, *_NO_PATCHES)
        return image

    def derivatives(self, columns: list[int] | Array) -> tuple[Array, Array]:
        """Of the first channel: values[source, column, sample], and the samples' flat indices."""
        columns = np.array(columns)
        values, indices = self._patches(columns)
        values[:, columns < AMPLITUDE] *= self.rows[:, AMPLITUDE, None, None]
        return values, indices

    def spots(self) -> Spots:
        images, indices = self._patches(_IMAGE)
        return Spots(images[:, 0], indices)

    def _patches(self, columns: Array) -> tuple[Array, Array]:
        canvas, rows = self.scene.canvas, self.rows
        size = largest_box(canvas, rows)
        values = np.zeros((len(rows), len(columns), size))
        indices = np.zeros((len(rows), size), dtype=np.int64)
        with_room(paint, canvas, rows, columns, _NO_IMAGE, values, indices)
        return values, indices

    def nearest_samples(self) -> tuple[Array, Array]:
        """The row and the column of each source."""
        across, down = self.scanner.borders
        return down.searchsorted(self.rows[:, Y]), across.searchsorted(self.rows[:, X])

    def spot_energies(self) -> Array:
        """The sum of squared samples of the spot that each source lies in, going by its height.

        Unlike the source's own, this does not fall when the source is split.
        """
        if self.frame.has_depth:  # its middle may be dark, as in a double helix
            return self.rows[:, AMPLITUDE] ** 2 * np.sum(self.spots().images ** 2, axis=1)
        row, column = self.nearest_samples()
        level = self.background[row, column]
        heights = np.abs(self.scene.model[0, row, column] - level)
        # A model that is far too high must not excuse itself. Under a mask, the data cannot tell.
        seen = np.abs(self.scene.data[0, row, column] - level)
        if not (valid := self.frame.valid[row, column]).all():
            seen = np.where(valid, seen, np.ptp(self.scene.data))
        heights = np.minimum(heights, settings.MOST_HIDDEN * seen)
        return self.scanner.energy * (heights / self.scanner.height) ** 2

    def set_background(self, background: Array, least: float = 0.0) -> float:
        """Returns about the change's gain. If that is under the `least`, it is not made."""
        if background is self.background:
            return 0.0
        change = background - self.background
        if (gain := float(np.vdot(change * self.weights, change))) >= least:
            self.scene.model[0] += change
            self.background, self._weighed = background, None
        return gain

    def wake(self, moves: int = EVERY_MOVE) -> None:
        """Have these moves tried again on every source."""
        self.sources.pending[:] |= moves

    def sweep(self, move: int, rules: Rules, targets: Array | None = None) -> Array:
        """Try to add each of the `targets`, or another move on each source where it is pending.

        Returns the gains of the moves that were made, and NaN for the others.
        """
        targets = self.rows[:0] if targets is None else targets
        gains = np.full(len(targets if move == ADD else self.rows), np.nan)
        due = np.arange(len(gains)) if move == ADD else (self.sources.pending & move).nonzero()[0]
        near = Neighbours(np.empty(rules.most + 1, np.int64), np.empty(rules.most + 1))
        try:
            for start in range(0, len(due), settings.TRIES_AT_ONCE):
                chosen, count = due[start : start + settings.TRIES_AT_ONCE], len(self.rows)
                order = self.rows[:, X].argsort(kind="stable")
                directory = Directory(order, self.rows[order, X])
                grows = move in (ADD, SPLIT)
                sources = _with_vacancies(self.sources, len(chosen)) if grows else self.sources
                arguments = sources, directory, move, chosen, targets, rules, near, gains
                with_room(sweep, self.scene, *arguments)
                if grows:
                    count = int(np.count_nonzero(sources.alive))
                    self.sources = Sources(*(array[:count] for array in sources))
                self.clock.tick(count)
        finally:
            if len(due) and np.count_nonzero(np.isfinite(gains)):
                self._is_painted, self._weighed = False, None
                if move == REMOVE:
                    self._drop_dead()
        return gains

    def keep(self, chosen: Array) -> None:
        if not chosen.all():
            self.sources.alive[:] = chosen
            self._drop_dead()
            self._is_painted = False
            self.repaint()

    def _drop_dead(self) -> None:
        if not (alive := self.sources.alive).all():
            self.sources = Sources(*(array[alive] for array in self.sources))


def no_sources(frame: Frame) -> Array:
    return np.empty((0, AMPLITUDE + len(frame.data)))


def _with_vacancies(sources: Sources, more: int) -> Sources:
    spare = (np.zeros((more, *array.shape[1:]), array.dtype) for array in sources)
    return Sources(*map(np.concatenate, zip(sources, spare, strict=True)))


def _limits(frame: Frame) -> Array:
    # A simulation's sources lie in its domain. An instrument sees some light from beyond its field.
    margin = np.inf if frame.periodic else settings.OUTSIDE if frame.width_error else 0.0
    layers = frame.stencil.layers
    places, depths = (
        [frame.lower - margin, frame.upper + margin],
        [[layers.lowest], [layers.highest]],
    )
    return np.hstack([places, settings.SHAPE_LIMITS, depths])
