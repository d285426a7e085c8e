"""The three kinds of background: known, smooth, or rough with edges."""

import math
from functools import cached_property

import numpy as np
from scipy import ndimage

from sr.arrays import Array
from sr.solvers.sliding import settings
from sr.solvers.sliding.fit import Fit
from sr.solvers.sliding.frame import Frame
from sr.solvers.sliding.linear import Linearised
from sr.solvers.sliding.samples import glance, quantile
from sr.solvers.sliding.splines import Basis, ladder_of

_QUARTILE = 0.45  # the lower one of |a − b|, for standard normal a and b
_MOST_STEPS = 4  # toward the best background in a space; one is enough where weights are even
_AT_ONCE = 1000  # samples whose neighbourhoods fit in the processor's cache together
_PLANE = 4  # coefficients of a bilinear surface


class Background:
    """One that is known. `basis` spans the changes that it could make."""

    basis: Basis | None = None
    is_curved = False

    def __init__(self, frame: Frame) -> None:
        self._frame = frame

    @property
    def freedom(self) -> float:
        """The number of coefficients that it has taken from the data."""
        return 0 if self.basis is None else self.basis.size

    def first(self) -> Array:
        """A guess from the data alone."""
        return np.array(self._frame.background)

    def chosen(self, fit: Fit) -> Array:
        """The background in the space that suits the present sources best."""
        return fit.background

    def wants_more(self, fit: Fit) -> bool:
        """Whether a larger space may be worth its price, going by even weights."""
        return False

    def clutter(self, level: Array) -> float:
        """How much that is smooth the data show beyond this level, in variances of the noise."""
        return 0.0

    def improved(self, fit: Fit) -> Array:
        """One step toward the best background in that space."""
        return fit.background

    def variance(self, fit: Fit) -> Array | None:
        """Its own error, if that adds to the noise."""
        return None


class Smooth(Background):
    """A constant, a plane or a spline, whichever explains most for its size.

    It begins in the `basis`, or else in the finest.
    """

    basis: Basis

    def __init__(self, frame: Frame, basis: Basis | None) -> None:
        super().__init__(frame)
        self._ladder = ladder_of(frame.axes)
        self._bases = self._ladder.bases
        self.basis = basis or self._bases[-1]
        # Under a bright source, a supple background could sink without limit as the source grows.
        data = frame.data[0]
        darkest, dark = data.min(), quantile(glance(data), 0.25)
        self._deepest = darkest - (dark - darkest) / 2 if frame.kind == "positive" else -np.inf

    @property
    def is_curved(self) -> bool:  # type: ignore[override]
        return self.basis.size > _PLANE

    def first(self) -> Array:
        """A fit with the sources clipped off. A plain one rings, and sources would fill dips."""
        data, deviation = self._frame.data[0], self._deviation
        above = settings.FIRST_CLIP * deviation
        below = -np.inf if self._frame.kind == "positive" else -above
        if self.basis.size == 1:  # a few samples tell it
            data = glance(data)
        background = self.basis.project(data)
        for _ in range(settings.FIRST_ROUNDS):
            background += (step := self.basis.project((data - background).clip(below, above)))
            if np.vdot(step, step) <= step.size * (settings.BACKGROUND_MOVED * deviation) ** 2:
                break
        if self.basis.size == 1:
            return np.full(self._frame.valid.shape, background[0, 0])
        return background

    @cached_property
    def _deviation(self) -> float:
        """Of the noise, roughly."""
        data = self._frame.data[0]
        return quantile(np.abs(glance(data[:, 1:]) - glance(data[:, :-1])), 0.25) / _QUARTILE

    def clutter(self, level: Array) -> float:
        # Sources light few samples, so they count for little once they are clipped.
        most = settings.CLUTTER_CLIP * self._deviation
        energies = self._ladder.energies((self._frame.data[0] - level).clip(-most, most))
        return float(energies[-1] - energies[0]) / (level.size * self._deviation**2 or 1)

    def chosen(self, fit: Fit) -> Array:
        if self._frame.ndim == 1 and len(fit.rows):
            return np.maximum(self._chosen_with_sources(fit), self._deepest)
        rest, weights = fit.background + _clipped_residual(fit), fit.weights

        def misfit(level: Array) -> float:
            return float(np.vdot((rest - level) ** 2, weights))

        # Each starts from the last, so where samples weigh nothing it stays as plain as it can.
        levels = [np.zeros_like(rest)]
        for basis in self._bases:
            level = _fitted(basis, rest, weights, levels[-1])
            if basis.size == self.basis.size:  # the present one has had more steps
                level = min(level, basis.project(fit.background), key=misfit)
            levels.append(level)
        levels = levels[1:]
        best = self._cheapest(list(map(misfit, levels)), settings.CROWDED_PRICE**fit.covered)
        self.basis = self._bases[best]
        return np.maximum(levels[best], self._deepest)

    def wants_more(self, fit: Fit) -> bool:
        weights, _, clipped, chi2 = fit.weighed
        gains = self._ladder.energies(clipped) * weights.size / (weights.sum() or 1)
        gains[self._ladder.sizes < self.basis.size] = -np.inf
        best = self._cheapest(chi2 - gains, settings.CROWDED_PRICE**fit.covered)
        return self._bases[best].size > self.basis.size

    def _chosen_with_sources(self, fit: Fit) -> Array:
        """On a line: the best basis and the background in it, given that the sources will follow.

        Fitted in turns, a supple background would keep the foot of a bright line.
        """
        level, linearised = np.median(fit.background), Linearised(fit)
        rest = (fit.background - level + _clipped_residual(fit)).reshape(-1, 1)
        fits = [linearised.fitted(basis, rest) for basis in self._bases]
        best = self._cheapest([misfit.item() for misfit, _ in fits], 1.0)
        self.basis = self._bases[best]
        return level + fits[best][1][-self.basis.size :].T @ self.basis.matrix

    def _cheapest(self, misfits: list[float] | Array, dearness: float) -> int:
        """While even the best misfit is above the noise, a coefficient costs as much more."""
        unexplained = max(min(misfits) / self._frame.valid.size, 1)
        price = settings.COEFFICIENT_PRICE * dearness * unexplained
        return int(np.argmin(misfits + price * self._ladder.sizes))

    def improved(self, fit: Fit) -> Array:
        step = _descent(self.basis, fit.weighed.clipped, fit.weights)
        return np.maximum(fit.background + step, self._deepest)


class Rough(Background):
    """The running median of the data less the sources.

    A median over a disc gives back an edge of any profile, since half the disc lies on each side of
    the line through its centre. A spot curves both ways, and is left out.
    """

    def __init__(self, frame: Frame) -> None:
        super().__init__(frame)
        self.basis = ladder_of(frame.axes).bases[-1]  # which stands for it while the PSF is learnt
        self._step = float(np.median(np.diff(frame.axes[0])))
        radius = max(settings.MEDIAN_RADIUS / self._step, 2.0)
        y, x = np.ogrid[-int(radius) : int(radius) + 1, -int(radius) : int(radius) + 1]
        self._disc = np.hypot(x, y) <= radius
        stride = math.ceil(radius / settings.MEDIAN_SAMPLES)
        self._footprint = self._disc & (x % stride == 0) & (y % stride == 0)

    @property
    def freedom(self) -> float:
        return float(self._frame.valid.sum() / self._disc.sum())

    def first(self) -> Array:
        return self._median(self._frame.data[0])

    def improved(self, fit: Fit) -> Array:
        rest = fit.background + np.nan_to_num(fit.residual)
        background = self._median(rest)
        # In noise, the median rounds an edge's shoulders off. What it leaves runs along the edge.
        down, across = self._gradient(background)
        slopes = np.hypot(down, across)
        steep = slopes > settings.STEEP * np.sqrt(fit.variances)
        tangents = np.array([across[steep], -down[steep]]) / slopes[steep]
        steps = (
            np.linspace(-1, 1, 2 * settings.MEDIAN_SAMPLES + 1) * settings.ALONG_EDGE / self._step
        )
        lines = np.array(np.nonzero(steep))[..., None] + tangents[..., None] * steps
        along = ndimage.map_coordinates(rest - background, lines, order=1, mode="nearest")
        background[steep] += np.median(along, axis=1)
        return background

    def _gradient(self, image: Array) -> list[Array]:
        """Down and across, a width, at the PSF's scale."""
        orders = ((1, 0), (0, 1))
        return [ndimage.gaussian_filter(image, 1 / self._step, o) / self._step for o in orders]

    def variance(self, fit: Fit) -> Array:
        return (settings.EDGE_ERROR * np.hypot(*self._gradient(fit.background))) ** 2

    def _median(self, image: Array) -> Array:
        """As `ndimage.median_filter`, which is a few times slower than NumPy's sort."""
        padded = np.pad(image, len(self._footprint) // 2, mode="edge")
        windows = np.lib.stride_tricks.sliding_window_view(padded, self._footprint.shape)
        medians, lines = np.empty_like(image), max(_AT_ONCE // image.shape[1], 1)
        for top in range(0, len(image), lines):
            values = np.ascontiguousarray(windows[top : top + lines][..., self._footprint])
            values.sort()
            medians[top : top + lines] = values[..., values.shape[-1] // 2]
        return medians


def background_of(frame: Frame, rough: bool, basis: Basis | None = None) -> Background:
    if frame.background is not None:
        return Background(frame)
    return Rough(frame) if rough else Smooth(frame, basis)


def _fitted(basis: Basis, image: Array, weights: Array, start: Array) -> Array:
    """By weighted least squares, to within what the coefficients cost."""
    level = basis.project(start)
    for _ in range(_MOST_STEPS):
        step = _descent(basis, weights * (image - level), weights)
        level = level + step
        if np.vdot(step * weights, step) < settings.COEFFICIENT_PRICE * basis.size:
            break
    return level


def _descent(basis: Basis, pull: Array, weights: Array) -> Array:
    """A step of steepest descent in a space of backgrounds, as long as its direction allows."""
    if basis.size == 1:
        return np.broadcast_to(pull.sum() / (weights.sum() or 1), pull.shape)
    direction = basis.project(pull)
    if basis.size > _PLANE:  # then the direction can make up for uneven weights
        typical = np.maximum(basis.project(weights), weights.mean() / 10)
        direction = basis.project(direction / typical)
    return direction * np.vdot(direction, pull) / (np.vdot(direction * weights, direction) or 1)


def _clipped_residual(fit: Fit) -> Array:
    """Zero at masked samples."""
    return fit.weighed.clipped / np.where(fit.weights > 0, fit.weights, 1)
