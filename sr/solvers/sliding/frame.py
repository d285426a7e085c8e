"""Any observation as real samples in space, with a tabulated PSF and lengths in its widths."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial

import numpy as np

from sr.arrays import Array
from sr.model.kernels.stack import Stack
from sr.model.observation import AmplitudeKind, Observation
from sr.model.operator import Operator
from sr.model.sampling import SpatialSampling
from sr.model.spectral import fourier_factor
from sr.solvers.numerics.lowpass import is_mirrored, lowpass
from sr.solvers.sliding import settings
from sr.solvers.sliding.depth import layered_stencil
from sr.solvers.sliding.noise import stated_law
from sr.solvers.sliding.samples import glance, median
from sr.solvers.sliding.scene import NoiseLaw, Stencil
from sr.solvers.sliding.stencil import Terms, binned, tabulate, terms_of

_WEAKEST = 1e-9  # of the singular values of a spectrum, the least that is no rounding


@dataclass(frozen=True, eq=False, kw_only=True)
class Frame:
    """`data` is indexed [channel, y, x], and `valid`, which is 0 at masked samples, [y, x].

    `background` and `noise` are None if they are unknown. The PSF matters down to the share
    `faintest` of its peak. The kind of the amplitudes and the PSF's errors are the observation's.
    """

    data: Array
    valid: Array
    axes: tuple[Array, Array]
    lower: Array
    upper: Array
    periodic: bool
    stencil: Stencil
    faintest: float
    background: Array | None
    noise: NoiseLaw | None
    least_variance: float
    kind: AmplitudeKind
    width_error: float
    response_error: float

    @property
    def ndim(self) -> int:
        return self.stencil.ndim

    @cached_property
    def volume(self) -> float:
        """Its length or its area."""
        return math.prod((self.upper - self.lower).tolist()[: self.ndim])

    @property
    def has_depth(self) -> bool:
        return len(self.stencil.layers.starts) > 0

    @property
    def is_exact(self) -> bool:
        """Whether the PSF is said to be."""
        return not (self.width_error or self.response_error)

    def part(self, columns: slice, rows: slice) -> "Frame":
        """Some of the samples. Sources may lie a little beyond a cut, as they do in the whole."""
        axes = self.axes[0][columns], self.axes[1][rows]
        return replace(
            self,
            data=np.ascontiguousarray(self.data[:, rows, columns]),
            valid=np.ascontiguousarray(self.valid[rows, columns]),
            axes=axes,
            lower=np.maximum([axis[0] - settings.OUTSIDE for axis in axes], self.lower),
            upper=np.minimum([axis[-1] + settings.OUTSIDE for axis in axes], self.upper),
            background=None if self.background is None else self.background[rows, columns],
        )


def tells_depth(observation: Observation) -> bool:
    """Whether z is sought. With another kind of amplitude, or on a torus, only x and y are."""
    operator = observation.operator
    is_image = isinstance(operator.sampling, SpatialSampling) and not operator.domain.periodic
    return isinstance(operator.kernel, Stack) and is_image and observation.amplitudes == "positive"


def frame_of(observation: Observation) -> Frame:
    operator = observation.operator
    domain, width = operator.domain, operator.width
    spatial = isinstance(operator.sampling, SpatialSampling)
    periodic = domain.periodic or not spatial
    reach = float(domain.extent.max()) / (2 if periodic else 1)
    if spatial:
        data, axes, background = observation.data, operator.axes, observation.background
        noise = stated_law(observation)
        reach = reach if periodic else min(reach, operator.kernel.reach)
        bins = _bins(axes, width, reach if periodic else min(reach, settings.SCAN_REACH * width))
        if tells_depth(observation):
            # What is dropped for speed must be small beside the error that the PSF has anyway.
            tolerance = max(settings.LAYER_ERROR, observation.response_error / 16)
            bins, stencil = 1, layered_stencil(operator, tolerance)
        else:
            stencil = _spatial_stencil(operator, reach, bins)
    else:
        data, axes, terms, noise = _from_coefficients(observation)
        background, bins = 0.0, _bins(axes, width, reach)
        stencil = tabulate(_binned_terms(terms, axes, bins), width, reach)

    channels = [data.real, data.imag] if observation.amplitudes == "complex" else [data.real]
    stack = np.array(channels, dtype=float).reshape(len(channels), -1, data.shape[-1])
    valid = np.atleast_2d(observation.masked(np.ones(data.shape)))
    level = (
        None if background is None else np.broadcast_to(np.asarray(background).real, valid.shape)
    )
    least = (settings.ROUNDING * max(float(stack.max()), -float(stack.min()))) ** 2 or 1.0
    faintest = 0.0 if periodic else _faintest(stack, noise, least)
    if bins > 1:
        axes = tuple(axis.reshape(-1, bins).mean(axis=1) for axis in axes)
        stack, valid = _means(stack, bins), np.floor(_means(valid, bins))
        level = None if level is None else _means(level, bins)
        noise = noise and NoiseLaw(noise.floor / bins**2, noise.gain / bins**2, noise.dark)

    def in_widths(values: Sequence[float]) -> Array:
        return np.array([*values, 0.0][:2]) / width

    return Frame(
        data=stack,
        valid=valid,
        axes=(axes[0] / width, axes[1] / width if domain.ndim == 2 else np.zeros(1)),
        lower=in_widths(domain.lower),
        upper=in_widths(domain.upper),
        periodic=periodic,
        stencil=stencil,
        faintest=faintest,
        background=level,
        noise=noise and noise._replace(floor=max(noise.floor, least)),
        least_variance=least,
        kind=observation.amplitudes,
        # On a torus a stretched PSF would not join up with itself.
        width_error=0.0 if periodic else observation.width_error,
        response_error=observation.response_error,
    )


@lru_cache(maxsize=8)
def _spatial_stencil(operator: Operator, reach: float, bins: int) -> Stencil:
    return tabulate(_binned_terms(terms_of(operator), operator.axes, bins), operator.width, reach)


def _binned_terms(terms: Terms, axes: Sequence[Array], bins: int) -> Terms:
    if bins == 1:
        return terms
    steps = [axis[1] - axis[0] for axis in axes]
    return [[partial(binned, f, bins, s) for f, s in zip(t, steps, strict=True)] for t in terms]


def _faintest(stack: Array, noise: NoiseLaw | None, least: float) -> float:
    typical = median(glance(stack[0]))
    peak = float(max(stack.max() - typical, typical - stack.min())) or 1.0
    steps = glance(stack[0, :, 1:]) - glance(stack[0, :, :-1])
    variance = noise.floor if noise else median(steps**2)
    share = settings.FAINTEST * math.sqrt(max(variance, least)) / peak
    return min(max(share, settings.FAINTEST_SHARES[0]), settings.FAINTEST_SHARES[1])


def _from_coefficients(
    observation: Observation,
) -> tuple[Array, tuple[Array, ...], Terms, NoiseLaw]:
    """As many samples as there are coefficients, by a unitary transform that keeps noise white."""
    domain, (cutoff, data, gains, level, _) = observation.operator.domain, lowpass(observation)
    count = 2 * cutoff + 1
    back = fourier_factor(np.arange(count) / count, cutoff).conj() / math.sqrt(count)
    data = back @ data if domain.ndim == 1 else back @ data @ back.T
    axes = tuple(
        start + length * np.arange(count) / count
        for start, length in zip(domain.lower, domain.extent, strict=True)
    )
    spectra: list[tuple[Array, ...]] = [(gains,)]
    if domain.ndim == 2:
        left, sizes, right = np.linalg.svd(gains)
        rank = (sizes > _WEAKEST * sizes[0]).sum()
        spectra = [(right[i], sizes[i] * left[:, i]) for i in range(rank)]

    def profile(spectrum: Array, length: float) -> Callable[[Array, int], Array]:
        def values(offsets: Array, order: int) -> Array:
            waves = fourier_factor(offsets / length, cutoff, order) / length**order
            return (waves @ spectrum).real / math.sqrt(count)

        return values

    terms = [list(map(profile, term, domain.extent)) for term in spectra]
    parts = 2 if np.iscomplexobj(observation.data) and not is_mirrored(observation) else 1
    return data, axes, terms, NoiseLaw(level**2 / parts, 0.0, 0.0)


def _bins(axes: Sequence[Array], width: float, reach: float) -> int:
    """How many samples an axis to average, where a source touches very many."""
    steps = np.array([(axis[-1] - axis[0]) / max(len(axis) - 1, 1) for axis in axes])
    touched = np.prod(np.minimum(2 * reach / steps, [len(axis) for axis in axes]))
    if len(axes) == 1 or touched <= settings.MOST_TOUCHED:
        return 1
    options = range(1, max(int(settings.WIDEST_BIN * width / steps.max()), 1) + 1)
    return max(n for n in options if all(len(axis) % n == 0 for axis in axes))


def _means(values: Array, bins: int) -> Array:
    *channels, rows, columns = values.shape
    return values.reshape(*channels, rows // bins, bins, columns // bins, bins).mean(axis=(-1, -3))
