import itertools

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from sr.theory import is_rayleigh_regular
from tests.examples import seeds


def test_counter_examples():
    assert is_rayleigh_regular([0.0, 0.2, 0.4], 4, 1, 10)
    assert not is_rayleigh_regular([0.0, 0.19, 0.4], 4, 1, 10)
    assert not is_rayleigh_regular([0.05, 0.5, 0.9], 4, 1, 10)  # across the seam
    assert not is_rayleigh_regular([[0.1, 0.1], [0.29, 0.29]], 4, 1, 10)  # apart in ℓ2, not in ℓ∞
    assert not is_rayleigh_regular([0.3, 0.3], 4, 2, 10)


def test_an_odd_ring_fails_though_no_interval_holds_three():
    assert not is_rayleigh_regular(np.arange(7) / 7, 4, 2, 10)
    assert is_rayleigh_regular(np.arange(8) / 8, 4, 2, 10)


@given(seeds, st.integers(1, 2), st.integers(1, 3))
def test_against_trying_every_partition(seed, ndim, layers):
    points = np.random.default_rng(seed).random((6, ndim))
    delta = np.abs(points[:, None] - points)
    close = np.argwhere(np.triu(np.minimum(delta, 1 - delta).max(axis=2) < 0.1 * ndim + 0.05, 1))
    colourings = itertools.product(range(layers), repeat=6)
    possible = any(all(c[i] != c[j] for i, j in close) for c in colourings)
    assert is_rayleigh_regular(points, 2 * ndim + 1, layers, 10) == possible
