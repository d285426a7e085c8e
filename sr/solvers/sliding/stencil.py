"""Any kernel as tables of separable terms, which the compiled loops can evaluate."""

import math
from collections.abc import Sequence
from functools import lru_cache, partial

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.linalg import svd

from sr.arrays import Array
from sr.model.kernels.base import Profile
from sr.model.operator import Operator
from sr.model.sampling import SpatialSampling
from sr.solvers.sliding.scene import AMPLITUDE, Stencil
from sr.solvers.sliding.settings import CORE, DEEP_CORE, NODES

Terms = Sequence[Sequence[Profile]]
# For a kernel that is no sum of products:
_SAMPLED = 12  # nodes a width, at which it is sampled
_MOST_SAMPLED = 600  # nodes on each side of the centre
_WEAKEST, _MOST_TERMS = 1e-6, 24  # the least share of a term that is kept, and their number


@lru_cache(maxsize=8)
def terms_of(operator: Operator) -> Terms:
    """The kernel's own terms, or those of its singular value decomposition."""
    domain, kernel = operator.domain, operator.kernel
    assert isinstance(operator.sampling, SpatialSampling)
    scale, own = operator.sampling.scale(domain, kernel), kernel.terms(domain.ndim)
    weighted: list[tuple[float, Sequence[Profile]]]
    if own is not None:
        weighted = [(term.weight, term.profiles) for term in own]
    else:
        reach = min(kernel.reach, float(domain.extent.max()))
        half = min(math.ceil(_SAMPLED * reach / operator.width), _MOST_SAMPLED)
        nodes = np.linspace(-reach, reach, 2 * half + 1)
        if domain.ndim == 1:
            weighted = [(1.0, [lambda t, order: kernel(t, derivative=(order,))])]
        else:
            sizes, vectors = np.linalg.eigh(kernel(nodes, nodes[:, None]))
            count = min((np.abs(sizes) > _WEAKEST * sizes.max()).sum(), _MOST_TERMS)
            order = np.argsort(-np.abs(sizes))[:count]
            weighted = [(sizes[i], [CubicSpline(nodes, vectors[:, i])] * 2) for i in order]
    turns = (
        round(kernel.reach / domain.extent.min())
        if domain.periodic and math.isfinite(kernel.reach)
        else 0
    )
    return [
        [
            partial(
                _wrapped,
                profile,
                scale * weight if axis == 0 else 1.0,
                np.arange(-turns, turns + 1) * domain.extent[axis],
            )
            for axis, profile in enumerate(profiles)
        ]
        for weight, profiles in weighted
    ]


def _wrapped(profile: Profile, factor: float, shifts: Array, offsets: Array, order: int) -> Array:
    return factor * np.sum([profile(offsets + shift, order) for shift in shifts], axis=0)


def binned(profile: Profile, bins: int, step: float, offsets: Array, order: int) -> Array:
    return _wrapped(profile, 1 / bins, (np.arange(bins) - (bins - 1) / 2) * step, offsets, order)


def offsets_of(stencil: Stencil) -> Array:
    nodes = stencil.tables.shape[2]
    return (np.arange(nodes) - nodes // 2) / NODES


def tabulate(terms: Terms, width: float, reach: float) -> Stencil:
    half = math.ceil(NODES * reach / width) + 1
    offsets = np.arange(-half, half + 1) / NODES
    tables = np.zeros((2, len(terms), len(offsets), 2))
    for t, term in enumerate(terms):
        for axis, profile in enumerate(term):
            for order in (0, 1):
                tables[axis, t, :, order] = profile(offsets * width, order) * width**order
    return Stencil(tables, np.full(len(terms), AMPLITUDE), half / NODES, len(terms[0]))


def envelope_of(stencil: Stencil) -> Array:
    """At each offset along either axis: a bound on the PSF at any depth, as a share of its peak."""
    layers = np.split(np.abs(stencil.tables[..., 0]), stencil.layers.starts[1:-1], axis=1)
    envelope = np.max([_envelope(sizes, stencil.ndim) for sizes in layers], axis=0)
    return envelope / envelope.max()


def _envelope(sizes: Array, ndim: int) -> Array:
    if ndim == 1:
        return sizes[0].sum(axis=0)
    return np.maximum(sizes[1].max(axis=1) @ sizes[0], sizes[0].max(axis=1) @ sizes[1])


def summed(stencils: Sequence[Stencil], weights: Sequence[float] | Array) -> Stencil:
    """Their weighted sum, with all their terms."""
    nodes, parts = max(stencil.tables.shape[2] for stencil in stencils), []
    for stencil, weight in zip(stencils, weights, strict=True):
        margin = (nodes - stencil.tables.shape[2]) // 2
        parts.append(np.pad(stencil.tables, ((0, 0), (0, 0), (margin, margin), (0, 0))))
        parts[-1][0] *= weight
    modes = np.concatenate([stencil.modes for stencil in stencils])
    reach = max(stencil.reach for stencil in stencils)
    return Stencil(np.concatenate(parts, axis=1), modes, reach, stencils[0].ndim)


def compressed(stencil: Stencil, tolerance: float) -> Stencil:
    """The PSF, which has no modes, without its singular terms under this share of the first."""
    across, down = stencil.tables
    if stencil.ndim == 1:
        tables = stencil.tables.sum(axis=1, keepdims=True)
    else:
        # The PSF is across.T @ down. With both factors orthonormal, a small matrix is left.
        first, second = (np.linalg.qr(table[..., 0].T).R for table in (across, down))
        # It has many singular values near 0, on which the usual driver may fail to converge.
        left, sizes, right = svd(first @ second.T, lapack_driver="gesvd")
        kept = sizes > tolerance * sizes[0]
        to_across = right[kept] @ second
        to_down = left[:, kept].T @ first / sizes[kept, None]
        tables = np.array([np.tensordot(to_across, across, 1), np.tensordot(to_down, down, 1)])
    return stencil._replace(tables=tables, modes=stencil.modes[: tables.shape[1]])


def core_radii(stencil: Stencil) -> tuple[float, float]:
    """Between which `core_of` fades the PSF out."""
    inner, outer = DEEP_CORE if len(stencil.layers.starts) else CORE[stencil.ndim]
    return inner * stencil.layers.size, outer * stencil.layers.size


def core_of(stencil: Stencil) -> Stencil:
    """The PSF, faded out along each axis by half a wave of a cosine."""
    inner, outer = core_radii(stencil)
    offsets, rate = offsets_of(stencil), math.pi / (outer - inner)
    near = np.abs(offsets) <= outer
    phase = rate * np.maximum(np.abs(offsets[near]) - inner, 0)
    fade, fade_slope = (1 + np.cos(phase)) / 2, -np.sign(offsets[near]) * rate * np.sin(phase) / 2
    values, slopes = np.moveaxis(stencil.tables[:, :, near], -1, 0)
    tables = np.stack([values * fade, slopes * fade + values * fade_slope], axis=-1)
    return stencil._replace(tables=np.ascontiguousarray(tables), reach=min(outer, stencil.reach))
