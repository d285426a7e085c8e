import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sr import Domain
from sr.scores.matching import match
from tests.examples import seeds


@given(seeds, st.integers(0, 5), st.integers(0, 5), st.floats(0.05, 0.6), st.booleans())
def test_against_trying_every_assignment(seed, n, m, tolerance, periodic):
    rng = np.random.default_rng(seed)
    truth, found = rng.random((n, 2)), rng.random((m, 2))
    delta = np.abs(truth[:, None] - found)
    distance = np.linalg.norm(np.minimum(delta, 1 - delta) if periodic else delta, axis=2)
    options = (
        [distance[i, j] for i, j in enumerate(order[:n]) if j < m and distance[i, j] <= tolerance]
        for order in itertools.permutations(range(max(n, m)))
    )
    best = min(options, key=lambda kept: (-len(kept), np.sum(np.square(kept))))
    pairs = match(truth, found, tolerance, Domain.cube(2, periodic=periodic))
    assert sorted(pairs.distances) == pytest.approx(sorted(best))
    np.testing.assert_allclose(distance[pairs.true, pairs.found], pairs.distances)


def test_a_crowd_is_split_without_changing_the_answer(monkeypatch):
    truth, found = np.random.default_rng(0).random((2, 800, 2))
    split = match(truth, found, 0.025)
    monkeypatch.setattr("sr.scores.matching._ONE_PIECE", 10**9)
    assert np.array_equal(split, match(truth, found, 0.025))


def test_grid_nodes_exactly_the_tolerance_apart_all_match():
    nodes = np.arange(0, 380, 7)[:, None]
    assert len(match(nodes / 390, (nodes + 2) / 390, 2 / 390).true) == len(nodes)
