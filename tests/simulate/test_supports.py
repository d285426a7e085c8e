import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from sr import Domain, InputError, load_scenario, simulate
from sr.simulate.rayleigh import REGIONS
from sr.theory import is_rayleigh_regular
from tests.examples import seeds

domains = st.builds(
    Domain.cube, st.integers(1, 2), periodic=st.booleans(), grid=st.sampled_from([None, 97])
)


def draw(support, domain, seed=0):
    support.check(domain)
    return domain.snap(support.draw(domain, np.random.default_rng(seed)))


def gaps(points, periodic):
    """|Δ| along each axis, for every pair."""
    delta = np.abs([a - b for a, b in itertools.combinations(points, 2)])
    return np.minimum(delta, 1 - delta) if periodic else delta


@given(domains, st.floats(0.08, 0.2), st.floats(0, 1), st.sampled_from([0, 0.02]), seeds)
def test_separation_holds_up_to_a_full_domain(domain, separation, fill, margin, seed):
    count = max(2, int(fill * int(0.8 / (separation + 0.011)) ** domain.ndim))
    points = draw(simulate.Separated(count, separation, margin), domain, seed)
    assert points.shape == (count, domain.ndim)
    assert gaps(points, domain.periodic).max(axis=1).min() >= separation - 1e-12
    assert ((points >= margin - 0.5 / 97) & (points <= 1 - margin + 0.5 / 97)).all()


@pytest.mark.parametrize(
    ("ndim", "periodic", "most"), [(1, True, 10), (1, False, 11), (2, True, 100), (2, False, 121)]
)
def test_the_densest_packing_is_drawn_and_one_more_is_refused(ndim, periodic, most):
    domain = Domain.cube(ndim, periodic=periodic)
    assert (
        gaps(draw(simulate.Separated(most, 0.1), domain), periodic).max(axis=1).min() > 0.1 - 1e-12
    )
    with pytest.raises(InputError, match=f"the most is {most}"):
        simulate.Separated(most + 1, 0.1).check(domain)


def test_separated_points_on_a_circle_are_uniform_like_rejection_sampling():
    rng, circle = np.random.default_rng(0), Domain.cube(1, periodic=True)
    ours = [simulate.Separated(3, 0.2).draw(circle, rng) for _ in range(1500)]
    theirs = [p for p in rng.random((9000, 3, 1)) if gaps(p, True).min() >= 0.2]
    for statistic in (np.min, lambda p: gaps(p, True).min()):
        assert stats.ks_2samp([*map(statistic, ours)], [*map(statistic, theirs)]).pvalue > 1e-3


@given(st.integers(2, 9), seeds)
def test_per_axis_separation_includes_the_edges(count, seed):
    points = draw(simulate.Separated(count, 0.1, per_axis=True), Domain.cube(2), seed)
    assert min(gaps(points, False).min(), points.min(), 1 - points.max()) >= 0.1 - 1e-12


@given(st.integers(1, 2), st.integers(2, 4), st.booleans(), seeds)
def test_clusters_have_their_distance(ndim, members, periodic, seed):
    support = simulate.Clusters(3 * members, 0.01, 0.15, members)
    distances = np.sort(
        np.linalg.norm(
            gaps(draw(support, Domain.cube(ndim, periodic=periodic), seed), periodic), axis=1
        )
    )
    inside = 3 * members * (members - 1) // 2
    np.testing.assert_allclose(distances[: 3 * (members - 1)], 0.01)
    assert distances[inside - 1] < 0.031 < 0.15 <= distances[inside] + 1e-12


@given(
    st.integers(1, 2),
    st.integers(1, 3),
    st.floats(3, 8),
    st.floats(0.2, 1),
    st.sampled_from([None, 390]),
    seeds,
)
def test_every_rayleigh_support_passes_the_checker(ndim, layers, intervals, fill, grid, seed):
    count = int(fill * layers * int(38 / (intervals + 0.1)) ** ndim)
    domain = Domain.cube(ndim, periodic=True, grid=grid)
    points = draw(simulate.Rayleigh(count, intervals, layers, 19), domain, seed)
    assert len(points) == count
    assert is_rayleigh_regular(points, intervals, layers, 19)


@pytest.mark.parametrize("seed", range(3))
def test_the_five_regions_are_in_their_classes_and_no_better(seed):
    points = draw(simulate.FiveRegions(19), Domain.cube(2, periodic=True, grid=390), seed)
    counted = 3
    for region in REGIONS:
        inside = points[
            (np.abs(points - region.corner - region.side / 2) < region.side / 2 + 0.003).all(axis=1)
        ]
        counted += len(inside)
        assert is_rayleigh_regular(inside, region.intervals, region.layers, 19)
        assert not is_rayleigh_regular(inside, 1.5 * region.intervals, region.layers, 19)
    assert counted == len(points)
    assert np.ptp(points[-3:], axis=0).max() < 1 / 38


def test_the_papers_layouts():
    pairs = load_scenario("close_pairs").simulate(3).truth.positions
    np.testing.assert_allclose(np.abs(pairs[::2] - pairs[1::2]), 0.01)
    lines = 68 * load_scenario("two_lines").simulate().truth.positions
    assert len(lines) == 142
    np.testing.assert_allclose(np.linalg.norm(np.diff(lines[:71], axis=0), axis=1), 9.6, atol=0.05)
    np.testing.assert_allclose(np.linalg.norm(lines[:71] - lines[71:], axis=1), 144, atol=0.5)
