"""Recognise counted photons on a dark ground, whose noise no Gaussian describes."""

import numpy as np

from sr.arrays import Array
from sr.model.noise import CameraNoise

_MOST_PHOTONS = 1e6


def counting_noise(values: Array) -> CameraNoise | None:
    """Poisson noise, if most values are the lowest and the rest are whole steps above it."""
    if len(values) == 0:
        return None
    offset = float(values.min())
    steps = values[values > offset] - offset
    if not 0 < len(steps) < len(values) / 2 or steps.max() > _MOST_PHOTONS * steps.min():
        return None
    photons = steps / steps.min()
    whole = np.allclose(photons, np.round(photons), rtol=1e-6, atol=1e-3)
    return CameraNoise(float(steps.min()), offset) if whole else None
