"""From a signal on a fine grid to an estimate and to sources, in 1D and 2D."""

import itertools

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from sr.arrays import Array, groups
from sr.model.domain import Domain
from sr.model.measure import Measure
from sr.model.solution import Solution

_UNFINISHED = 1e-4  # of the largest cell: fainter ones of an iterate would only slow its scoring


def drop_negligible(signal: Array, share: float) -> tuple[Array, float]:
    """Zero the weakest cells, up to `share` of the mass in all. Also gives the share they held."""
    sizes = np.abs(signal).ravel()
    order = np.argsort(sizes, kind="stable")
    held = np.r_[0.0, np.cumsum(sizes[order])]
    count = np.searchsorted(held, share * held[-1], side="right") - 1
    kept = signal.flatten()
    kept[order[:count]] = 0
    return kept.reshape(signal.shape), float(held[count] / held[-1]) if held[-1] else 0.0


def grid_measure(signal: Array, domain: Domain) -> Measure:
    """The nonzero cells of a signal indexed [x] or [y, x]. Cell l of N is at l / N of its axis."""
    cells = np.argwhere(signal)
    return Measure(
        domain.lower + domain.extent * (cells / signal.shape)[:, ::-1], signal[signal != 0]
    )


def merge_neighbours(signal: Array, domain: Domain, faintest: float = 0.0) -> Measure:
    """A source for each group of touching cells: their sum, at the centroid of their sizes.

    Cells touch along an edge or at a corner, and across the seam of a torus, unless their phases
    are a quarter turn or more apart. A source under `faintest` of the largest is left out.
    """
    cells = grid_measure(signal, domain)
    if len(cells) == 0:
        return cells
    positions, amplitudes = [], []
    for own in groups(_labels(signal, domain.periodic)):
        places, sizes = cells.positions[own], np.abs(cells.amplitudes[own])
        anchor = places[sizes.argmax()]
        positions.append(anchor + sizes @ domain.difference(places, anchor) / sizes.sum())
        amplitudes.append(cells.amplitudes[own].sum())
    sources = Measure(domain.confine(np.array(positions)), amplitudes)
    return sources[np.abs(amplitudes) >= faintest * np.abs(amplitudes).max()]


def grid_iterate(signal: Array, domain: Domain) -> Solution:
    """An unfinished signal as `record_iterate` takes it. Most of its cells are faint, but not 0."""
    strong = signal * (np.abs(signal) > _UNFINISHED * np.abs(signal).max())
    return Solution(grid_measure(strong, domain), sources=merge_neighbours(strong, domain))


def _labels(signal: Array, periodic: bool) -> Array:
    """The group of each nonzero cell."""
    cells, phases = np.argwhere(signal), np.sign(signal[signal != 0])
    number = np.full(signal.shape, -1)
    number[signal != 0] = np.arange(len(cells))
    links = []
    for step in itertools.product((-1, 0, 1), repeat=signal.ndim):
        wrapped = (cells + step) % signal.shape
        other = number[tuple(wrapped.T)]
        touching = (other >= 0) & ((phases * phases[other].conj()).real > 0)
        if not periodic:
            touching &= (wrapped == cells + step).all(axis=1)
        links.append([np.flatnonzero(touching), other[touching]])
    first, second = np.hstack(links)
    graph = sparse.coo_array((np.ones(len(first)), (first, second)), shape=(len(cells),) * 2)
    return connected_components(graph, directed=False)[1]
