"""Any observation of a band-limited periodic signal, as Fourier coefficients."""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import chdtri

from sr.arrays import Array
from sr.model.kernels.bandlimited import BandLimited
from sr.model.noise import BoundedNoise
from sr.model.observation import Observation
from sr.model.sampling import Fourier, GridNodes, LowpassWindows, Pixels
from sr.model.spectral import fourier_factor, transfer_function

_MISS = 0.01  # the chance that random noise is longer than `radius`
_SAME = 1e-12  # of the largest coefficient: two that differ by less differ by rounding


class Lowpass(NamedTuple):
    """data = gains · F x + noise, with each axis running from −cutoff to cutoff.

    F x is Σ aⱼ exp(−2πi k·tⱼ), where t is the position as a share of the domain. The gains are
    positive and even in k. `level` is the noise's standard deviation in each coefficient, and
    `radius` a bound on its ℓ2 norm: the given one, or for random noise the 99% quantile.
    """

    cutoff: int
    data: Array
    gains: Array
    level: float
    radius: float


class Coefficients(NamedTuple):
    """As in `Lowpass`. The transform makes noise `stretch` times as strong."""

    cutoff: int
    data: Array
    gains: Array
    stretch: float


def not_lowpass(observation: Observation) -> str | None:
    """Why `lowpass` does not apply, or None."""
    operator = observation.operator
    kernel, sampling = operator.kernel, operator.sampling
    if not isinstance(sampling, Fourier | LowpassWindows):
        periodic = (
            isinstance(kernel, BandLimited) and (operator.domain.extent == kernel.period).all()
        )
        if not (periodic and isinstance(sampling, Pixels | GridNodes)):
            return "needs Fourier coefficients, or even samples of a periodic band-limited kernel"
        if min(operator.shape) < 2 * cutoff_of(observation) + 1:
            return "the samples are too few for the kernel's cutoff, so its frequencies alias"
    if observation.noise is None or observation.background is None:
        return "needs a known noise level and background"
    return None


def is_mirrored(observation: Observation) -> bool:
    """Whether y₋ₖ only repeats the conjugate of yₖ, noise and all, as in the spectrum of real data.

    The two are then one measurement. Taken for two, their noise would pass for sources.
    """
    y = observation.data
    if not (isinstance(observation.operator.sampling, Fourier) and np.iscomplexobj(y)):
        return False
    return bool(np.abs(y - np.flip(y).conj()).max() <= _SAME * np.abs(y).max())


def cutoff_of(observation: Observation) -> int:
    parts = observation.operator.kernel, observation.operator.sampling
    return min(p.cutoff for p in parts if isinstance(p, BandLimited | Fourier | LowpassWindows))


def lowpass(observation: Observation) -> Lowpass:
    """The transform keeps white noise white, so that distances keep their meaning.

    Missing coefficients have no part in `radius`. `data` holds zeros for them, which a solver that
    takes masks must leave out, as sdp/missing.py does.
    """
    noise = observation.noise
    assert noise is not None
    assert observation.background is not None
    signal = observation.masked(observation.data - observation.background)
    cutoff, data, gains, stretch = coefficients(observation, signal)
    count = data.size
    if observation.mask is not None:
        # The transform is unitary, so this counts the missing coefficients within the band.
        count -= round(np.linalg.norm(coefficients(observation, 1.0 * observation.mask).data) ** 2)

    level = stretch * math.sqrt(noise.variance(observation.data).mean())
    degrees = max(count, 1) * (2 if np.iscomplexobj(observation.data) else 1)
    radius = level * math.sqrt(count * chdtri(degrees, _MISS) / degrees)
    if isinstance(noise, BoundedNoise):
        radius = stretch * noise.bound
    return Lowpass(cutoff=cutoff, data=data, gains=gains, level=level, radius=radius)


def coefficients(observation: Observation, values: Array) -> Coefficients:
    """The linear map that `lowpass` applies to the data, for any values in their shape."""
    operator = observation.operator
    domain, cutoff = operator.domain, cutoff_of(observation)
    transfer = transfer_function(domain, operator.kernel, cutoff)
    while cutoff > 0 and np.abs(transfer).min() < 1e-10:  # nothing of the sources is left there
        cutoff, transfer = cutoff - 1, transfer[(slice(1, -1),) * domain.ndim]
    k = np.arange(-cutoff, cutoff + 1)

    data, gains, stretch = values, np.abs(transfer), 1.0
    for axis, points in enumerate(operator.axes):
        if isinstance(operator.sampling, Fourier):
            data = data.take(operator.sampling.cutoff + k, axis=-1 - axis)
            continue
        if isinstance(operator.sampling, LowpassWindows):
            cosines = np.equal.outer(points, abs(k))
            sines = np.equal.outer(points, operator.sampling.cutoff + abs(k)) * np.sign(k)
            weights = np.where(k == 0, 1, math.sqrt(0.5))
            matrix = (cosines - 1j * sines) * weights
            gains = gains * weights.reshape(-1, *[1] * axis)
        else:
            matrix = fourier_factor((points - domain.lower[axis]) / domain.extent[axis], cutoff)
            stretch *= math.sqrt(len(points))
        data = data @ matrix if axis == 0 else matrix.T @ data
    return Coefficients(cutoff, data * np.sign(transfer).conj(), gains, stretch)
