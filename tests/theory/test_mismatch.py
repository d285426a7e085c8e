import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sr import Measure
from sr.errors import InputError
from sr.scores.transport import generalized_wasserstein
from sr.theory import mismatch
from sr.theory.mismatch import separation, sparse_residual
from tests.examples import random_measure, seeds


@pytest.mark.parametrize(
    ("positions", "expected"),
    [
        ([0.5, 0.51], 0.01),
        ([[0.3, 0.2], [0.7, 0.2]], 0),
        ([[0.3, 0.2], [0.7, 0.95]], 0.05),
        ([[0.5, 0.5]], 0.5),
        ([], np.inf),
    ],
)
def test_separation(positions, expected):
    assert separation(Measure(positions)) == pytest.approx(expected)


@settings(max_examples=25)
@given(seeds, st.integers(1, 2), st.integers(1, 5), st.floats(0.01, 0.5), st.sampled_from([4, 30]))
def test_the_nearest_measure_is_admissible_and_at_the_stated_distance(seed, ndim, count, gap, most):
    measure = random_measure(np.random.default_rng(seed), ndim, most)
    value, nearest, _ = sparse_residual(measure, count, gap)
    assert len(nearest) <= count
    assert separation(nearest) >= gap - 1e-9
    assert value == pytest.approx(generalized_wasserstein(measure, nearest), abs=1e-9)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(("ndim", "count"), [(1, 3), (2, 2)])
def test_exact_residual_matches_a_search_of_a_lattice_that_holds_the_optimum(seed, ndim, count):
    rng = np.random.default_rng(seed)
    points, masses = rng.integers(0, 13, (5, ndim)), rng.uniform(0.1, 2, 5)
    sites = np.array(list(itertools.product(range(3, 10), repeat=ndim)))
    best = min(
        masses @ np.minimum(np.abs(points[:, None] - np.array(atoms)).sum(2).min(1) / 12, 1)
        for size in range(1, count + 1)
        for atoms in itertools.combinations(sites, size)
        if all(np.abs(a - b).min() >= 3 for a, b in itertools.combinations(atoms, 2))
    )
    residual = sparse_residual(Measure(points / 12, masses), count, 0.25)
    assert residual.exact
    assert residual.value == pytest.approx(best)


def test_a_uniform_measure_gets_a_labelled_bound_near_its_closed_form():
    uniform = Measure((np.arange(400) + 0.5) / 400, np.full(400, 1 / 400))
    residual = sparse_residual(uniform, 4, 0.05)
    assert not residual.exact
    assert 1 / 16 - 1e-9 <= residual.value <= 1.02 / 16


def test_a_separated_measure_of_any_size_is_its_own_nearest():
    measure = Measure(np.arange(1, 10) / 10)
    assert len(measure) > mismatch.MAX_EXACT_SOURCES
    assert sparse_residual(measure, 9, 0.1)[::2] == (0, True)
    assert sparse_residual(Measure.empty(2), 1, 0.1)[::2] == (0, True)


@pytest.mark.parametrize(
    "arguments",
    [
        (Measure([0.5], [-1]), 1, 0.1),
        (Measure([1.5]), 1, 0.1),
        (Measure([0.5]), 0, 0.1),
        (Measure([0.5]), 1, 0.6),
    ],
)
def test_bad_input(arguments):
    with pytest.raises(InputError):
        sparse_residual(*arguments)
