"""The noise as a law, variance = floor + gain · light: as it is stated, or from the residual."""

import math
from typing import NamedTuple

import numpy as np
from scipy import ndimage
from scipy.special import ndtr

from sr.arrays import Array
from sr.errors import InputError
from sr.model.detectors import EMCCDNoise
from sr.model.noise import CameraNoise
from sr.model.observation import Observation
from sr.solvers.sliding import settings
from sr.solvers.sliding.samples import glance, median, quantile
from sr.solvers.sliding.scene import NoiseLaw

MEDIAN_CHI2 = 0.4549  # with one degree of freedom
# A law goes on below the darkest sample, since a model may dip there: down to this share of it.
_LEAST_SHARE = 0.1
_DARKEST = 0.05  # the quantile of the data that stands for their darkest part
_STRAY_PHOTON = 0.01  # the variance, in photons², of a sample that expects no light
_REWEIGHTINGS = 3


class Roughness(NamedTuple):
    """Squared second differences of a residual, scaled to its variance, and the model's level.

    Second differences along both axes let little through of the sources that are still missing.
    """

    squares: Array
    levels: Array


def variances(law: NoiseLaw, levels: Array) -> Array:
    return law.floor + law.gain * np.maximum(levels - law.dark, 0)


def law_through(level: float, variance: float, gain: float) -> NoiseLaw:
    """The law of this gain that has this variance at this level."""
    if not gain:
        return NoiseLaw(variance, 0.0, 0.0)
    return NoiseLaw(_LEAST_SHARE * variance, gain, level - (1 - _LEAST_SHARE) * variance / gain)


def stated_law(observation: Observation) -> NoiseLaw | None:
    """Exact for a camera, and otherwise the straight line that is nearest to the noise model."""
    noise, data = observation.noise, observation.data.real
    if noise is None:
        return None
    variance = noise.variance(data)
    if np.iscomplexobj(observation.data):
        return NoiseLaw(float(variance.mean()) / 2, 0.0, 0.0)
    if isinstance(noise, CameraNoise | EMCCDNoise):
        gain = float(noise.gain) * (2 if isinstance(noise, EMCCDNoise) else 1)  # its excess noise
        unlit = max(noise.read_noise**2, _STRAY_PHOTON * gain**2)
        # A first guess of the background may dip far too low, so the law levels off below the data.
        floor = max(quantile(glance(np.atleast_2d(variance)), _DARKEST) / 2, unlit)
        return NoiseLaw(floor, gain, noise.offset + (floor - unlit) / gain)
    if np.ptp(variance) == 0:
        return NoiseLaw(float(variance.flat[0]), 0.0, 0.0)
    gain = max(float(np.polyfit(data.ravel(), variance.ravel(), 1)[0]), 0.0)
    dark = float(data.min() - _LEAST_SHARE * np.ptp(data))
    floor = float(np.mean(variance - gain * (data - dark)))
    if floor > 0:
        return NoiseLaw(floor, gain, dark)
    return NoiseLaw(float(variance.min()), gain, float(data.min()))


def roughness(residual: Array, model: Array) -> Roughness:
    """The residual is NaN at masked samples, and so are the squares near them."""
    for _ in range(2):
        if len(residual) >= 3:
            residual = np.diff(residual, 2, axis=0) / math.sqrt(6)
            model = (model[:-2] + 4 * model[1:-1] + model[2:]) / 6  # the weights' squares
        residual, model = residual.T, model.T
    return Roughness(residual**2, model)


def fitted_law(
    rough: Roughness,
    least: float,
    gain: float | None = None,
    most: float = settings.MOST_NOISE_SAMPLES,
) -> NoiseLaw:
    """By reweighted least squares, on about the `most` samples. A `gain` that is known is kept."""
    if not (known := np.isfinite(rough.squares)).any():
        raise InputError("too many samples are masked to estimate the noise; give --noise-level")
    squares, lowest = rough.squares[known], float(rough.levels[known].min())
    light = rough.levels[known] - lowest
    if (step := int(len(light) // most)) > 1:
        # The bright samples tell the gain, and some of the rest the floor.
        chosen = light > quantile(light[::step], 1 - _DARKEST)
        chosen[::step] = True
        squares, light = squares[chosen], light[chosen]

    typical = max(median(squares) / MEDIAN_CHI2, least)
    # A PSF's misfit grows faster than the light, and could tilt the dark's noise down to nothing.
    darkest = median(squares[light <= quantile(light, 2 * _DARKEST)]) / MEDIAN_CHI2
    floor, slope = typical, gain or 0.0
    for _ in range(_REWEIGHTINGS):
        variance = floor + slope * light
        weights, seen = variance**-2, np.minimum(squares, settings.OUTLIER * variance)
        if gain is None:
            # Only against a flat variance can a few bright samples show a rise to be significant.
            slope = _slope(light, seen, weights, 0.0 if slope else settings.SIGNIFICANT_GAIN)
        floor = float(weights @ (seen - slope * light) / weights.sum())
        floor = max(floor, least, darkest / 2)
    if not slope:
        return NoiseLaw(floor, 0.0, 0.0)
    # Where a background dips by mistake, the data are no quieter than in the darkest part.
    quietest = max(floor, darkest)
    return NoiseLaw(quietest, slope, lowest + (quietest - floor) / slope)


def _slope(light: Array, squares: Array, weights: Array, significant: float) -> float:
    centred = light - weights @ light / weights.sum()
    spread = float((weights * centred) @ centred)
    slope = float((weights * centred) @ squares) / spread if spread > 0 else 0.0
    return slope if slope * math.sqrt(spread) >= significant else 0.0


def unevenness(rough: Roughness, law: NoiseLaw, shape: tuple[int, ...]) -> Array | float:
    """Each sample's variance over the law's, where that differs over a large frame: a mosaic."""
    side = settings.NOISE_BLOCK * (10 if shape[0] == 1 else 1)
    counts = [max(length // side, 1) for length in shape]
    if counts == [1, 1]:
        return 1.0
    ratios = rough.squares / variances(law, rough.levels)
    logs = np.zeros(counts)
    for i, strip in enumerate(np.array_split(ratios, counts[0])):
        for j, block in enumerate(np.array_split(strip, counts[1], axis=1)):
            known = block[block > 0]
            if len(known) > block.size / 2:
                logs[i, j] = math.log(median(known) / MEDIAN_CHI2)
    chance = math.log(settings.UNEVEN_NOISE)
    logs -= np.clip(logs, -chance, chance)
    if not logs.any():
        return 1.0
    zoom = np.divide(shape, counts)
    return np.exp(ndimage.zoom(logs, zoom, order=1, mode="nearest", grid_mode=True))


def robust_variance(values: Array) -> float:
    """From the lower half of the values, which positive sources leave alone."""
    if not len(values):
        return 1.0
    low, middle = np.quantile(values, ndtr([-1, 0]))
    return float(middle - low) ** 2


def is_symmetric(values: Array) -> bool:
    """Whether they reach as far down as up, at two deviations of a normal distribution."""
    if len(values) < 1 / ndtr(-2):  # none of so few need lie that far out
        return False
    low, middle, high = np.quantile(values, ndtr([-2, 0, 2]))
    return bool(high - middle < settings.SYMMETRIC * (middle - low))


def neighbour_correlation(residuals: list[Array]) -> float:
    """Of adjacent samples, less what chance allows. Signs alone count, so bright sources do not."""
    products = []
    for signs in map(np.sign, residuals):
        products += [(signs[1:] * signs[:-1]).ravel(), (signs[:, 1:] * signs[:, :-1]).ravel()]
    agreement = np.concatenate(products)
    agreement = agreement[np.isfinite(agreement)]
    if not len(agreement):
        return 0.0
    sure = agreement.mean() - 2 / math.sqrt(len(agreement))  # two standard errors
    return math.sin(math.pi / 2 * sure)  # Sheppard's formula, for Gaussian values
