"""Any kernel as tables of separable terms, which the compiled loops can evaluate."""

import math
from collections.abc import Sequence
from functools import lru_cache, partial

import numpy as np
from scipy.interpolate import CubicSpline

from sr.arrays import Array
from sr.model.kernels.base import Profile
from sr.model.operator import Operator
from sr.model.sampling import SpatialSampling
from sr.solvers.sliding.scene import Stencil

Terms = Sequence[Sequence[Profile]]
_NODES = 48  # of a table, a kernel width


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
        nodes = np.linspace(
            -reach, reach, min(2 * math.ceil(12 * reach / operator.width) + 1, 1201)
        )
        if domain.ndim == 1:
            weighted = [(1.0, [lambda t, order: kernel(t, derivative=(order,))])]
        else:
            sizes, vectors = np.linalg.eigh(kernel(nodes, nodes[:, None]))
            order = np.argsort(-np.abs(sizes))[
                : min((np.abs(sizes) > 1e-6 * sizes.max()).sum(), 24)
            ]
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


def tabulate(terms: Terms, width: float, reach: float, faintest: float) -> Stencil:
    half = math.ceil(_NODES * reach / width) + 1
    offsets = np.arange(-half, half + 1) / _NODES
    tables = np.zeros((2, len(terms), len(offsets), 2))
    for t, term in enumerate(terms):
        for axis, profile in enumerate(term):
            for order in (0, 1):
                tables[axis, t, :, order] = profile(offsets * width, order) * width**order
    sizes, ndim = np.abs(tables[..., 0]), len(terms[0])
    envelope = sizes[0].sum(axis=0)
    if ndim == 2:
        envelope = np.maximum(sizes[1].max(axis=1) @ sizes[0], sizes[0].max(axis=1) @ sizes[1])
    seen = np.abs(offsets[envelope >= faintest * envelope.max()]).max()
    return Stencil(tables, 1 / _NODES, float(seen), ndim)
