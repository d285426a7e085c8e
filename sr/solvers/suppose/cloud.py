"""Views of a cloud of virtual sources: its histogram, and its peaks."""

import math

import numpy as np

from sr.arrays import Array
from sr.errors import InputError
from sr.model.domain import Domain
from sr.model.measure import Measure
from sr.model.neighbours import close_pairs
from sr.model.operator import Operator

MAX_BINS = 2**24
_BRIGHT = 8  # sources in a peak


def pixel_sizes(operator: Operator) -> Array:
    """d_p along x and then y."""
    return np.array([np.median(np.diff(axis)) for axis in operator.axes])


def default_superpixel(operator: Operator) -> float:
    """The largest of d_p, d_p / 2, … within a third of the kernel's width, if memory allows."""
    size = float(pixel_sizes(operator).min())
    while size > operator.width / 3 and _bin_counts(operator.domain, size / 2).prod() <= MAX_BINS:
        size /= 2
    return size


def check_superpixel(domain: Domain, size: float) -> None:
    if _bin_counts(domain, size).prod() > 4 * MAX_BINS:
        raise InputError(f"superpixels of {size:g} make over {4 * MAX_BINS} bins; take larger ones")


def histogram(cloud: Measure, domain: Domain, size: float) -> Array:
    """The intensity in square bins from the domain's lower corner, indexed [x] or [y, x]."""
    image = np.zeros(_bin_counts(domain, size).astype(int)[::-1])
    np.add.at(image, tuple(_bin_indices(cloud, domain, size).T[::-1]), cloud.amplitudes)
    return image


def binned(cloud: Measure, domain: Domain, size: float) -> Measure:
    """The histogram's occupied bins: their centres y_p, and their intensities R_p."""
    occupied, labels = np.unique(_bin_indices(cloud, domain, size), axis=0, return_inverse=True)
    return Measure(domain.lower + (occupied + 0.5) * size, np.bincount(labels, cloud.amplitudes))


def peaks(cloud: Measure, domain: Domain, radius: float) -> Measure:
    """A peak for each mode of the cloud's density, at the centroid of the sources that climb to it.

    The density is smoothed by a Gaussian of standard deviation `radius` / 2. A source climbs by
    stepping to the densest place within `radius`, until it stands there.
    """
    # Merging near neighbours first bounds the number of pairs, however tight the cloud is.
    cells = np.floor((cloud.positions - domain.lower) / (radius / 8))
    _, members, labels = np.unique(cells, axis=0, return_index=True, return_inverse=True)
    merged = _centroids(cloud, domain, members, labels)
    pairs = close_pairs(merged.positions, 1.5 * radius, domain)
    here, there = np.concatenate([pairs, pairs[:, ::-1]]).T
    offsets = domain.difference(merged.positions[here], merged.positions[there]) / radius
    squares = np.sum(offsets**2, axis=1)
    shares = merged.amplitudes / merged.mass
    density = shares + np.bincount(here, shares[there] * np.exp(-2 * squares), len(merged))
    order = np.argsort(density, kind="stable")
    rank = np.argsort(order)
    best = rank.copy()
    np.maximum.at(best, here[squares <= 1], rank[there[squares <= 1]])
    parents = order[best]
    for _ in range(math.ceil(math.log2(len(merged)))):
        parents = parents[parents]
    return _centroids(merged, domain, *np.unique(parents, return_inverse=True))


def without_strays(found: Measure, domain: Domain, intensity: float, radius: float) -> Measure:
    """Join each peak of one source to a bright peak within `radius`.

    Whole sources cannot share the light out exactly, and the odd one stands aside to do least harm.
    """
    counts, owners = np.rint(found.amplitudes / intensity), np.arange(len(found))
    pairs = close_pairs(found.positions, radius, domain)
    stray, host = np.concatenate([pairs, pairs[:, ::-1]]).T
    joins = (counts[stray] == 1) & (counts[host] >= _BRIGHT)
    owners[stray[joins]] = host[joins]
    return _centroids(found, domain, *np.unique(owners, return_inverse=True))


def _centroids(cloud: Measure, domain: Domain, members: Array, labels: Array) -> Measure:
    """`members` names one source with each label, from which a torus is unwrapped."""
    anchors, masses = cloud.positions[members], np.bincount(labels, cloud.amplitudes)
    offsets = domain.difference(cloud.positions, anchors[labels])
    shifts = [np.bincount(labels, cloud.amplitudes * offset) / masses for offset in offsets.T]
    return Measure(domain.confine(anchors + np.stack(shifts, axis=1)), masses)


def _bin_counts(domain: Domain, size: float) -> Array:
    return np.ceil(domain.extent / size * (1 - 1e-9))


def _bin_indices(cloud: Measure, domain: Domain, size: float) -> Array:
    index = np.floor((cloud.positions - domain.lower) / size)
    return np.clip(index, 0, _bin_counts(domain, size) - 1).astype(int)
