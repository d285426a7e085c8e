"""The windows and the pair of sources that the theory items share."""

import math

from sr import Domain, Measure, Operator
from sr.model import Gaussian, Windows

SIGMA = 0.2  # of Figure 3
PAIR = Measure([[0.3, 0.35], [0.7, 0.65]])


def gaussian_windows(count: int, ndim: int = 2) -> Operator:
    """exp(−t²/σ²) of (2.16), whose standard deviation is σ/√2, centred evenly from 0 to 1."""
    return Operator(Domain.cube(ndim), Gaussian(SIGMA / math.sqrt(2)), Windows(count))
