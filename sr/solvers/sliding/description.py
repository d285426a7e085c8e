"""The length of a description of the data, by which whole explanations compete.

It is −2 log of the likelihood, plus what it costs to state each source, each shape and the
background. So "one more source" must beat a rough background, correlated noise and a wider spot.
"""

import math

import numpy as np
from scipy import fft

from sr.arrays import Array
from sr.solvers.sliding import settings
from sr.solvers.sliding.population import Evidence
from sr.solvers.sliding.scene import AMPLITUDE
from sr.solvers.sliding.search import Search


def length(searches: list[Search], weights: list[Array]) -> float:
    """Of searches under one instrument, whose own coefficients are not counted.

    Lengths compare if they are taken with the same `weights` of each search's samples.
    """
    backgrounds = settings.COEFFICIENT_PRICE * sum(s.background.freedom for s in searches)
    return _residuals(searches, weights) + backgrounds + _sources(searches) + _shapes(searches)


def count(searches: list[Search]) -> int:
    return sum(len(search.fit.rows) for search in searches)


def fitted_shapes(searches: list[Search]) -> tuple[Array, Array]:
    """The free columns of all sources' shapes, and their covariances."""
    columns, ndim = searches[0].instrument.family.free_shapes, searches[0].frame.ndim
    own = slice(ndim, ndim + len(columns))
    shapes = np.concatenate([search.fit.rows[:, columns] for search in searches])
    return shapes, np.concatenate([s.fit.sources.covariances[:, own, own] for s in searches])


def shape_evidence(searches: list[Search]) -> Evidence:
    population = searches[0].instrument.family.population
    assert population is not None
    return population.evidence(*fitted_shapes(searches))


def _residuals(searches: list[Search], weights: list[Array]) -> float:
    """Whittle's likelihood: the residuals are Gaussian, with their own power in each band.

    No band is quieter than white noise. It would only seem so where the fit has taken noise up.
    """
    powers, sizes = np.zeros((2, settings.BANDS))
    for search, own in zip(searches, weights, strict=True):
        spectrum = fft.dctn(np.nan_to_num(search.fit.residual) * np.sqrt(own), norm="ortho")
        down, across = np.ogrid[: spectrum.shape[0], : spectrum.shape[1]]
        frequencies = np.hypot(down / down.size, across / across.size)  # 1 is Nyquist's
        # The bands are narrow at low frequencies, where a texture's power changes fast.
        bands = np.minimum(settings.BANDS * np.sqrt(frequencies), settings.BANDS - 1).astype(int)
        powers += np.bincount(bands.ravel(), spectrum.ravel() ** 2, settings.BANDS)
        sizes += np.bincount(bands.ravel(), minlength=settings.BANDS)
    levels = np.maximum(powers / np.maximum(sizes, 1), 1)
    return float(np.sum(sizes * np.log(levels) + powers / levels))


def _sources(searches: list[Search]) -> float:
    """What it costs to say each position and amplitude, as precisely as the data tell them.

    This is Laplace's approximation, for sources that are spread evenly over the field and over the
    logarithm of the amplitude. So a source costs less in a crowd, and more if it is bright.
    """
    if not count(searches):
        return 0.0
    ndim, channels = searches[0].frame.ndim, len(searches[0].frame.data)
    field = sum(s.frame.volume for s in searches)
    sizes = np.concatenate([np.linalg.norm(s.fit.rows[:, AMPLITUDE:], axis=1) for s in searches])
    ranges = settings.AMPLITUDE_RANGE * np.maximum(sizes, np.finfo(float).tiny)
    log_densities = math.log(count(searches) / field) - channels * np.log(ranges)
    covariances = 2 * math.pi * np.concatenate([s.fit.sources.covariances for s in searches])
    # The volume given the shape is that of all columns over that of the shape's.
    shapes = covariances[:, ndim:-channels, ndim:-channels]
    log_volumes = (np.linalg.slogdet(covariances)[1] - np.linalg.slogdet(shapes)[1]) / 2
    # The 1 is the Poisson process's chance of having no further sources.
    return float(2 * np.sum(1 - np.minimum(np.nan_to_num(log_volumes + log_densities), 0)))


def _shapes(searches: list[Search]) -> float:
    """The same for each source's shape, and for their distribution."""
    population = searches[0].instrument.family.population
    if population is None or not count(searches):
        return 0.0
    return population.length(*fitted_shapes(searches))
