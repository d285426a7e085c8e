"""Atoms of a kernel sampled at points: separable factors, or a patch of samples a source."""

import itertools
import math
from collections.abc import Callable, Sequence
from functools import partial, reduce

import numpy as np

from sr.arrays import Array
from sr.errors import InputError
from sr.model.atoms import Atoms, MatrixAtoms, SeparableAtoms, product_atoms, sparse_atoms
from sr.model.domain import Domain
from sr.model.kernels.base import Kernel, Orders, Term
from sr.model.kernels.stack import Stack
from sr.model.tiled import LARGEST_SIDE, TiledAtoms

MAX_ENTRIES = 400_000_000
# A sparse product costs about as much an entry as this many entries of a dense one.
_SPARSE_COST = 25
# Handling a tile costs about as much as making and using this many entries of a sparse matrix.
_TILE_COST = 10_000


def sampled_atoms(
    domain: Domain,
    kernel: Kernel,
    axes: Sequence[Array],
    positions: Array,
    orders: Orders,
    scale: float,
    factored: bool = True,
) -> Atoms:
    """scale · (∂ kernel)(sample − position), summed over a torus's images of each source.

    A third column of `positions` is each source's depth in a stack.
    """
    evaluate: Callable[..., Array] = kernel
    if isinstance(kernel, Stack) and positions.shape[1] == 3:
        evaluate = partial(kernel._patches, positions[:, 2])
        positions, factored = positions[:, :2], False
    near = [
        _near(axis, positions[:, d], kernel.reach, domain.extent[d] if domain.periodic else None)
        for d, axis in enumerate(axes)
    ]
    shape = tuple(len(axis) for axis in reversed(axes))
    patch = math.prod(index.shape[1] for index in near)
    terms = kernel.terms(domain.ndim) if factored else None
    if terms is not None and len(terms) * math.prod(shape) <= _SPARSE_COST * patch:
        return product_atoms(_factors(domain, kernel, terms, axes, positions, orders, scale))
    if terms is not None and domain.ndim == 2 and not domain.periodic:
        tiles = math.prod(shape) / LARGEST_SIDE**2
        if len(positions) * patch > _TILE_COST * tiles:
            samples = [axis[index] for axis, index in zip(axes, near, strict=True)]
            factors = _factors(domain, kernel, terms, samples, positions, orders, scale)
            corners = np.stack([index[:, 0] for index in near], axis=1)
            return TiledAtoms(SeparableAtoms(*factors), corners, shape)

    if len(positions) * patch > MAX_ENTRIES:
        raise InputError(
            f"{len(positions)} sources that each touch {patch} samples do not fit in memory; "
            "use fewer samples, or a kernel that reaches less far"
        )
    if domain.ndim == 2:
        near = [near[0][:, None, :], near[1][:, :, None]]
    centres = positions.reshape(len(positions), *[1] * domain.ndim, domain.ndim)
    offsets = [_images(domain, d, kernel, axes[d][i] - centres[..., d]) for d, i in enumerate(near)]
    copies = itertools.product(*offsets)
    values = reduce(np.add, (evaluate(*at, derivative=orders) for at in copies))
    values *= scale
    values = np.reshape(values, (len(positions), patch))
    if patch == math.prod(shape):
        return MatrixAtoms(values, shape)
    columns = near[0] if domain.ndim == 1 else near[0] + near[1] * len(axes[0])
    return sparse_atoms(values, columns, shape)


def _factors(
    domain: Domain,
    kernel: Kernel,
    terms: Sequence[Term],
    samples: Sequence[Array],
    positions: Array,
    orders: Orders,
    scale: float,
) -> list[Array]:
    """Each axis's profiles at its `samples`, which all sources share or each has a row of."""
    factors = []
    for d, points in enumerate(samples):
        images = _images(domain, d, kernel, points - positions[:, d, None])
        rows = [sum(term.profiles[d](image, orders[d]) for image in images) for term in terms]
        factors.append(np.array(rows))
    factors[0] *= scale * np.array([term.weight for term in terms])[:, None, None]
    return factors


def _near(axis: Array, centres: Array, reach: float, period: float | None) -> Array:
    """For each centre, the indices of an equally long run of samples that covers its reach."""
    count = len(axis)
    line = axis if period is None else np.concatenate([axis - period, axis, axis + period])
    length = int((np.searchsorted(line, line + 2 * reach, "right") - np.arange(len(line))).max())
    if length >= count:
        return np.broadcast_to(np.arange(count), (len(centres), count))
    if period is not None:
        centres = axis[0] + (centres - axis[0]) % period
    first = np.minimum(np.searchsorted(line, centres - reach), len(line) - length)
    return (first[:, None] + np.arange(length)) % count


def _images(domain: Domain, axis: int, kernel: Kernel, offsets: Array) -> list[Array]:
    """The offsets to each periodic image within reach; of an endless kernel, to the nearest."""
    if not domain.periodic:
        return [offsets]
    period = domain.extent[axis]
    nearest = offsets - period * np.round(offsets / period)
    turns = round(kernel.reach / period) if math.isfinite(kernel.reach) else 0
    return [nearest + turn * period for turn in range(-turns, turns + 1)]
