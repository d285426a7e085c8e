"""Where a new source would gain the most: the Frank–Wolfe step."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from scipy.interpolate import BSpline

from sr.arrays import Array
from sr.solvers.sliding import settings
from sr.solvers.sliding.family import Family
from sr.solvers.sliding.frame import Frame
from sr.solvers.sliding.passes import correlate, gains_of, local_maxima
from sr.solvers.sliding.quads import LANES
from sr.solvers.sliding.scene import AMPLITUDE, DEPTH, SHAPE, Stencil, X, Y
from sr.solvers.sliding.stencil import compressed, offsets_of

_SCANNERS: "WeakKeyDictionary[Family, dict[bytes, Scanner]]" = WeakKeyDictionary()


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
        self.energy = float(np.median(self._filtered(square, np.ones_like(frame.valid))))

    def _filtered(self, filters: _Filter, image: Array) -> Array:
        """At the nodes, and at up to three more along each axis."""
        out = np.empty((LANES * len(filters.tops), LANES * len(filters.lefts)))
        correlate(image, *filters, np.empty((image.shape[1], LANES)), out)
        return out

    def _scan(self, template: _Template, pulls: Array, weights: Array) -> tuple[Array, Array]:
        """⟨residual, PSF⟩ by channel, y and x; and ⟨PSF, PSF⟩."""
        products = [self._filtered(template.spot, pull) for pull in pulls]
        energies = self._filtered(template.square, weights)
        if not energies.min() > settings.LEAST_SEEN * energies.max():
            # Deep in a masked area, nothing is to be found.
            seen = self._filtered(template.square, np.sign(weights))
            energies[(seen <= settings.LEAST_SEEN * self.energy) | (energies <= 0)] = np.inf
        return np.array(products) if len(products) > 1 else products[0][None], energies

    def scores(self, pulls: Array, weights: Array) -> Array:
        """The residual's correlation with a source, in deviations of white noise; 0 if masked."""
        products, energies = self._scan(self._templates[len(self._templates) // 2], pulls, weights)
        return (products[0] / np.sqrt(energies))[: len(self._nodes[Y]), : len(self._nodes[X])]

    def peaks(self, pulls: Array, weights: Array, least: float) -> Peaks:
        """The local maxima of the gain, from `least` up."""
        scans = [self._scan(template, pulls, weights) for template in self._templates]
        gains = np.zeros(scans[0][1].shape)
        for products, energies in scans:
            gains_of(products, energies, self._is_positive, gains)
        nodes, shape = np.empty(gains.size, np.int64), (len(self._nodes[Y]), len(self._nodes[X]))
        nodes = nodes[: local_maxima(gains, *shape, self._periodic, float(least), nodes)]
        nodes = nodes[(-gains.take(nodes)).argsort(kind="stable")]

        i, j = np.unravel_index(nodes, gains.shape)
        rows = np.empty((len(nodes), AMPLITUDE + len(pulls)))
        rows[:, X], rows[:, Y] = self._nodes[X][j], self._nodes[Y][i]
        if len(nodes):
            # By template, channel and peak. Only a positive amplitude has several templates.
            amplitudes = np.array(
                [products[:, i, j] / energies[i, j] for products, energies in scans]
            )
            scores = [products[0, i, j] / np.sqrt(energies[i, j]) for products, energies in scans]
            best = np.argmax(scores, axis=0)
            rows[:, SHAPE] = self._shapes[best]
            rows[:, AMPLITUDE:] = amplitudes[best, :, np.arange(len(nodes))]
        return Peaks(rows, gains.take(nodes), nodes)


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
