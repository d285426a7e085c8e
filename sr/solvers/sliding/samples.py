"""Typical values of a frame. NumPy's own quantiles take longer than a small frame's fit."""

import math

import numpy as np

from sr.arrays import Array

_ENOUGH = 1000  # samples, which give a quartile to a twentieth of their deviation


def glance(image: Array) -> Array:
    """Enough of its rows and columns, evenly spaced."""
    step = image.size / _ENOUGH
    step = max(int(math.sqrt(step) if len(image) > 1 else step), 1)
    return image[::step, ::step]


def quantile(values: Array, share: float) -> float:
    """As `np.quantile`, of finite values."""
    ordered = np.sort(values, axis=None)
    place = share * (len(ordered) - 1)
    low, high = ordered[math.floor(place)], ordered[math.ceil(place)]
    return float(low + place % 1 * (high - low))


def median(values: Array) -> float:
    return quantile(values, 0.5)
