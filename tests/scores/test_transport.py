"""Transport distances against plain linear programs."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from sr import Domain, Measure, score
from sr.scores import transport
from sr.scores.transport import emd, generalized_wasserstein
from tests.examples import random_measure, seeds

TIGHT = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}
domains = st.builds(Domain.cube, st.integers(1, 2), periodic=st.booleans())
kinds = st.sampled_from(["positive", "signed", "complex"])


def program(first, second, domain, norm):
    """The ground cost, and the matrix that gives a plan's marginals."""
    delta = np.abs(first.positions[:, None] - second.positions)
    cost = np.linalg.norm(np.minimum(delta, 1 - delta) if domain.periodic else delta, norm, axis=2)
    n, m = cost.shape
    return cost.ravel(), np.vstack([np.kron(np.eye(n), np.ones(m)), np.kron(np.ones(n), np.eye(m))])


@given(seeds, domains, kinds)
def test_emd_is_its_linear_program(seed, domain, kind):
    rng = np.random.default_rng(seed)
    a, b = (random_measure(rng, domain.ndim, kind=kind) for _ in range(2))
    cost, marginals = program(a, b, domain, 2)
    cost += np.abs(np.sign(a.amplitudes)[:, None] - np.sign(b.amplitudes)).ravel() / 2
    masses = np.r_[abs(a.amplitudes) / a.mass, abs(b.amplitudes) / b.mass]
    expected = optimize.linprog(cost, A_eq=marginals, b_eq=masses, options=TIGHT).fun
    assert emd(a, b, domain) == pytest.approx(expected, abs=1e-9)


@given(seeds, domains, st.sampled_from([1.0, 0.1]))
def test_gw_is_definition_5(seed, domain, scale):
    """z₁ and z₂ are the plan's marginals, and slack variables carry the two total variations."""
    rng = np.random.default_rng(seed)
    a, b = (random_measure(rng, domain.ndim) for _ in range(2))
    cost, marginals = program(a, b, domain, 1)
    eye = np.eye(len(marginals))
    expected = optimize.linprog(
        np.r_[cost / scale, np.ones(2 * len(eye))],
        A_eq=np.hstack([marginals, eye, -eye]),
        b_eq=np.r_[a.amplitudes, b.amplitudes],
        options=TIGHT,
    ).fun
    assert generalized_wasserstein(a, b, domain, scale) == pytest.approx(expected, abs=1e-9)


@given(seeds, domains, kinds)
def test_both_are_metrics(seed, domain, kind):
    rng = np.random.default_rng(seed)
    for distance, allowed in ((emd, kind), (generalized_wasserstein, "positive")):
        a, b, c = (random_measure(rng, domain.ndim, kind=allowed) for _ in range(3))
        assert distance(a, a, domain) < 1e-12
        assert distance(a, b, domain) == pytest.approx(distance(b, a, domain), abs=1e-12)
        assert distance(a, c, domain) <= distance(a, b, domain) + distance(b, c, domain) + 1e-12


def test_remark_14():
    assert score(Measure([0.5, 0.51]), Measure([0.405, 0.605])).gw == pytest.approx(0.19, abs=1e-12)


@pytest.mark.parametrize("size", [1e-12, 1, 1e12])
def test_no_precision_is_lost_at_any_scale(size):
    rng = np.random.default_rng(0)
    x, y, a, b = rng.random((4, 300))
    expected = size * stats.wasserstein_distance(x, y, a, b)
    assert emd(Measure(size * x, size * a), Measure(size * y, b)) == pytest.approx(
        expected, rel=1e-9, abs=0
    )
    shifted = generalized_wasserstein(Measure(x, size * a), Measure(x + 1e-9, size * a))
    assert shifted == pytest.approx(1e-9 * size * a.sum(), rel=1e-4, abs=0)


def test_limits_give_no_number(monkeypatch):
    rng = np.random.default_rng(0)
    large = score(Measure(rng.random((5001, 2))), Measure(rng.random((5001, 2))), tolerance=0.001)
    assert large.emd is large.gw is None
    assert "limit" in large.notes["emd"]
    assert large.jaccard > 0
    monkeypatch.setattr(transport, "_MAX_PIVOTS", 3)
    unfinished = score(Measure(rng.random((50, 2))), Measure(rng.random((50, 2))))
    assert unfinished.emd is None
    assert "did not finish" in unfinished.notes["emd"]
