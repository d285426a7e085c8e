"""Where a new source would gain the most: the Frank–Wolfe step."""

import itertools
import math
from collections.abc import Iterator
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from scipy.interpolate import BSpline

from sr.arrays import Array
from sr.solvers.sliding import settings
from sr.solvers.sliding.family import Family
from sr.solvers.sliding.frame import Frame
from sr.solvers.sliding.passes import correlate
from sr.solvers.sliding.quads import LANES
from sr.solvers.sliding.scene import AMPLITUDE, DEPTH, SHAPE, Stencil, X, Y
from sr.solvers.sliding.stencil import compressed, offsets_of

_SCANNERS: "WeakKeyDictionary[Family, dict[bytes, Scanner]]" = WeakKeyDictionary()
_BESIDE = np.mgrid[-1:2, -1:2].reshape(2, -1, 1)  # the steps from a node to its neighbours


class Peaks(NamedTuple):
    """New sources, the strongest first, with their gains and the numbers of their nodes."""

    rows: Array
    gains: Array
    nodes: Array


class _Filter(NamedTuple):
    """A sum of products of a band along x and one along y, as `correlate` takes it."""

    lefts: Array
    across: Array
    tops: Array
    down: Array


class _Template(NamedTuple):
    """A spot of one shape, and its square."""

    spot: _Filter
    square: _Filter


class Scanner:
    """The gain ⟨residual, PSF⟩² / ⟨PSF, PSF⟩ of a new source, on a lattice one width apart.

    It tries the usual spot, or one at each depth of a grid. For a spot that is the same at all
    depths, `energy` is the sum of a unit source's squared samples, and `height` its largest sample.
    `borders` lie midway between the samples of each axis.
    """

    def __init__(self, frame: Frame, family: Family) -> None:
        self._periodic, stencil = frame.periodic, family.whole
        self._is_positive = frame.kind == "positive"
        self.borders = [(axis[1:] + axis[:-1]) / 2 for axis in frame.axes]
        self._nodes = [
            np.linspace(low, high, math.ceil(high - low) + 1, endpoint=not frame.periodic)
            for low, high in zip(frame.lower, frame.upper, strict=True)
        ]
        usual = family.prior.means[0]
        stretches = np.exp(family.trend.coefficients[0] + usual[:2])
        stretches[frame.ndim :] = 1
        offsets, furthest = offsets_of(stencil), settings.SCAN_REACH * stencil.layers.size

        def as_filter(terms: Array, power: int) -> _Filter:
            heights = np.abs(terms[: frame.ndim]).max(axis=1)
            seen = (heights > settings.SCAN_FAINTEST * heights.max(axis=1, keepdims=True)).any(0)
            reach = min(np.abs(offsets[seen]).max(initial=0), furthest)
            bands = (
                _band(
                    frame, axis, self._nodes[axis], offsets * s, terms[axis] / s**power, reach * s
                )
                for axis, s in enumerate(stretches)
            )
            return _Filter(*itertools.chain(*bands))

        spots = list(_at_depths(stencil)) if frame.has_depth else [(usual, _cuts(stencil))]
        self._shapes = np.array([shape for shape, _ in spots])
        self._templates = [_Template(as_filter(t, 1), as_filter(_squared(t), 2)) for _, t in spots]
        spot, square = self._templates[0]
        self.height = float(np.abs(spot.across[0]).max() * np.abs(spot.down[0]).max()) or 1.0
        self.energy = float(np.median(self._filtered([square], np.ones_like(frame.valid))))

    def _filtered(self, filters: list[_Filter], image: Array) -> Array:
        """Indexed [filter, y, x]."""
        out = np.empty((len(filters), LANES * len(filters[0].tops), LANES * len(filters[0].lefts)))
        lines = np.empty((image.shape[1], LANES))
        for own, part in zip(filters, out, strict=True):
            correlate(image, *own, lines, part)
        return out[:, : len(self._nodes[Y]), : len(self._nodes[X])]

    def _scan(
        self, templates: list[_Template], pulls: Array, weights: Array
    ) -> tuple[Array, Array]:
        """⟨residual, PSF⟩ by channel, template, y and x; and ⟨PSF, PSF⟩ by the last three."""
        spots, squares = map(list, zip(*templates, strict=True))
        products = [self._filtered(spots, pull) for pull in pulls]
        energies = self._filtered(squares, weights)
        if not weights.min() > 0:  # deep in a masked area, nothing is to be found
            seen = self._filtered(squares, np.sign(weights))
            energies[(seen <= settings.LEAST_SEEN * self.energy) | (energies <= 0)] = np.inf
        return np.array(products) if len(products) > 1 else products[0][None], energies

    def scores(self, pulls: Array, weights: Array) -> Array:
        """The residual's correlation with a source, in deviations of white noise; 0 if masked."""
        middle = self._templates[len(self._templates) // 2]
        products, energies = self._scan([middle], pulls[:1], weights)
        return products[0, 0] / np.sqrt(np.abs(energies[0]))

    def peaks(self, pulls: Array, weights: Array, least: float) -> Peaks:
        """The local maxima of the gain, from `least` up."""
        products, energies = self._scan(self._templates, pulls, weights)
        by_shape = np.maximum(products[0], 0) if self._is_positive else products[0].copy()
        by_shape *= by_shape
        for imaginary in products[1:]:
            by_shape += imaginary**2
        by_shape /= energies
        gains = by_shape.max(axis=0) if len(by_shape) > 1 else by_shape[0]

        nodes = np.flatnonzero(gains > least)
        i, j = np.divmod(nodes, gains.shape[1])
        edges: Any = "wrap" if self._periodic else "clip"
        beside = np.ravel_multi_index((i + _BESIDE[Y], j + _BESIDE[X]), gains.shape, edges)
        heights = gains.take(nodes)
        chosen = np.flatnonzero(heights >= gains.take(beside).max(axis=0))
        chosen = chosen[np.argsort(-heights[chosen], kind="stable")]
        i, j = i[chosen], j[chosen]

        best = by_shape[:, i, j].argmax(axis=0)
        rows = np.empty((len(chosen), AMPLITUDE + len(pulls)))
        rows[:, X], rows[:, Y] = self._nodes[X][j], self._nodes[Y][i]
        rows[:, SHAPE] = self._shapes[best]
        rows[:, AMPLITUDE:] = (products[:, best, i, j] / energies[best, i, j]).T
        return Peaks(rows, heights[chosen], nodes[chosen])


def scanner_of(frame: Frame, family: Family) -> Scanner:
    """The frames of a movie share one."""
    known = _SCANNERS.setdefault(family, {})
    key = b"".join(array.tobytes() for array in (*frame.axes, frame.lower, frame.upper))
    if key not in known:
        known[key] = Scanner(frame, family)
    return known[key]


def _band(
    frame: Frame, axis: int, nodes: Array, offsets: Array, profiles: Array, reach: float
) -> tuple[Array, Array]:
    """Along one axis: the first sample of each block of nodes, and the profiles at its samples."""
    samples = frame.axes[axis]
    blocks = np.pad(nodes, (0, -len(nodes) % LANES), mode="edge").reshape(-1, 1, LANES)
    reach = np.inf if frame.periodic or axis >= frame.ndim else reach
    starts, stops = np.searchsorted(samples, [blocks[:, 0, 0] - reach, blocks[:, 0, -1] + reach])
    length = max(int((stops - starts).max()), 1)
    starts = np.minimum(starts, len(samples) - length)
    gaps = samples[starts[:, None] + np.arange(length), None] - blocks
    if frame.periodic and (period := frame.upper[axis] - frame.lower[axis]):
        gaps -= period * np.round(gaps / period)
    return starts, np.array([np.interp(gaps, offsets, profile, 0, 0) for profile in profiles])


def _cuts(stencil: Stencil) -> Array:
    """Through the mean PSF's centre, along x and along y. Their product stands for it."""
    across, down = stencil.tables[..., 0][:, stencil.modes == AMPLITUDE]
    if stencil.ndim == 1:
        return np.array([[across.sum(axis=0)], [np.ones(across.shape[1])]])
    middle = across.shape[1] // 2
    along_y = across[:, middle] @ down
    return np.array([[down[:, middle] @ across], [along_y / along_y[middle]]])


def _at_depths(stencil: Stencil) -> Iterator[tuple[Array, Array]]:
    """For each depth of the grid, that shape and the main terms of its spot: [axis, term, node]."""
    layers = stencil.layers
    knots = layers.lowest + layers.step * np.arange(-3, len(layers.starts))
    for depth, splines in zip(
        layers.grid, BSpline.design_matrix(layers.grid, knots, 3).toarray(), strict=True
    ):
        row = np.zeros(AMPLITUDE)
        row[DEPTH] = depth
        weights = splines.repeat(np.diff(layers.starts))
        terms = stencil.tables[..., 0][:, weights > 0]
        terms[X] *= weights[weights > 0, None]
        yield row[SHAPE], _main(terms, settings.TEMPLATE_ERROR)


def _squared(terms: Array) -> Array:
    squares = (terms[:, :, None] * terms[:, None]).reshape(2, -1, terms.shape[2])
    return squares if squares.shape[1] == 1 else _main(squares, settings.TEMPLATE_ERROR / 2)


def _main(terms: Array, tolerance: float) -> Array:
    stencil = Stencil(terms[..., None], np.full(terms.shape[1], AMPLITUDE), 0.0, 2)
    return compressed(stencil, tolerance).tables[..., 0]
