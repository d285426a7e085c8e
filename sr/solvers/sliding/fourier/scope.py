"""Which observations the search in the coefficients takes, and how many sources they determine."""

import math

import numpy as np

from sr.model.detectors import CorrelatedNoise
from sr.model.observation import Observation
from sr.model.sampling import Fourier, SpatialSampling

# Any data at all are fitted by all the sources that they determine. So a search gives up at these
# shares of the observed numbers: early if there are gaps, since wrong sources then fit sooner.
_SHARE_WITH_GAPS = 0.5
_SHARE_WITHOUT = 0.8


def is_fitted_jointly(observation: Observation) -> bool:
    """Complete coefficients are taken into space if they are 2D, or leave something to learn."""
    if isinstance(observation.operator.sampling, SpatialSampling):
        return False
    is_known = not (observation.response_error or isinstance(observation.noise, CorrelatedNoise))
    return observation.mask is not None or (observation.operator.domain.ndim == 1 and is_known)


def observed_numbers(observation: Observation) -> int:
    """In real numbers. The model's values may be complex even if the data happen to be real."""
    is_complex = (
        isinstance(observation.operator.sampling, Fourier)
        or observation.amplitudes == "complex"
        or np.iscomplexobj(observation.data)
    )
    seen = np.count_nonzero(observation.masked(np.ones(observation.data.shape)))
    return int(seen) * (2 if is_complex else 1)


def unknowns_of_a_source(observation: Observation) -> int:
    return observation.operator.domain.ndim + (2 if observation.amplitudes == "complex" else 1)


def most_sources(observation: Observation) -> int:
    """The largest number of sources that has fewer unknowns than the data have telling numbers."""
    seen = observation.masked(np.ones(observation.data.shape)) > 0
    if observation.amplitudes == "complex":
        numbers = 2 * seen.sum()
    elif isinstance(observation.operator.sampling, Fourier):
        numbers = (seen | np.flip(seen)).sum()  # of real sources, y₋ₖ tells what yₖ does
    else:
        numbers = seen.sum()
    return int(numbers - 1) // unknowns_of_a_source(observation)


def credible_sources(observation: Observation) -> int:
    """The number past which a fit to the noise level is no evidence of its sources."""
    most = most_sources(observation)
    if observation.mask is None:
        return math.ceil(_SHARE_WITHOUT * most)
    observed = (observed_numbers(observation) - 1) // unknowns_of_a_source(observation)
    return min(math.ceil(_SHARE_WITH_GAPS * observed), most)
