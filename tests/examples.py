"""Inputs that several test files share."""

import numpy as np
from hypothesis import strategies as st

from sr import Measure, model

_y, _x = np.mgrid[-3.5:4.5, -4:5]
TABLE = np.exp(-(_x**2 + _x * _y + 1.5 * _y**2) / 6) * (1 + 0.1 * _x)

KERNELS = {
    "dirichlet": model.Dirichlet(5),
    "fejer": model.Fejer(5),
    "squared_fejer": model.SquaredFejer(6),
    "tent": model.Tent(0.13),
    "gaussian": model.Gaussian(0.06),
    "gaussian_pixel": model.Gaussian(0.04, pixel=0.05),
    "mixture": model.GaussianMixture(0.05),
    "airy": model.Airy(0.12),
    "asymmetric": model.AsymmetricLine(0.04, 1.7),
    "halo": model.GaussianHalo(0.04, 0.1, 0.03, 0.2),
    "table1d": model.Tabulated([1, 4, 6, 3, 2, 1], 0.04),
    "table2d": model.Tabulated(TABLE, 0.03),
}

seeds = st.integers(0, 2**32 - 1)


def random_measure(rng, ndim, most=6, kind="positive"):
    count = rng.integers(1, most + 1)
    amplitudes = rng.uniform(0.1, 2, count)
    if kind != "positive":
        turns = rng.random(count)
        amplitudes = amplitudes * (
            np.exp(2j * np.pi * turns) if kind == "complex" else np.sign(turns - 0.5)
        )
    return Measure(rng.random((count, ndim)), amplitudes)
