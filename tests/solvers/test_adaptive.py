import numpy as np
import pytest
from hypothesis import given

from sr import Domain, Status, evaluate, load_scenario
from sr.solvers import Adaptive
from sr.solvers.adaptive.mesh import Mesh
from sr.solvers.adaptive.peaks import cluster_peak
from tests.examples import seeds


def scores(name, count, solver=None, **dials):
    problems = map(load_scenario(name, **dials).simulate, range(count))
    return [evaluate(p, (solver or Adaptive())(p.observation)) for p in problems]


def test_dense50():
    runs = scores("dense50", 20)
    assert np.mean([s.emd for s in runs]) <= 0.003
    assert 48 <= np.mean([s.n_found for s in runs]) <= 52


@pytest.mark.parametrize(("name", "limit"), [("five_peaks", 0.002), ("signed_peaks", 0.004)])
def test_the_papers_small_examples(name, limit):
    runs = scores(name, 20)
    assert all(s.recall == 1 for s in runs)
    assert np.median([s.mle for s in runs]) <= limit


@pytest.mark.parametrize("positions", [[0.001, 0.4], [[0.999, 0.002], [0.5, 0.998]]])
def test_a_peak_on_the_seam_of_a_torus_stays_one(positions):
    scenario = load_scenario(
        "five_peaks",
        f"support.positions={positions}",
        "amplitudes.values=[1,2]",
        ndim=np.ndim(positions),
        periodic=True,
    )
    problem = scenario.simulate()
    result = evaluate(problem, Adaptive()(problem.observation))
    assert result.jaccard == 1
    assert result.rmse < 0.002


def test_two_nodes_give_equations_6_and_7():
    position, amplitude = cluster_peak(
        np.array([[0.2], [0.3]]), np.array([-0.6, -0.2]), 0.1, np.eye(1)
    )
    assert amplitude == pytest.approx(-0.9)
    assert position == pytest.approx(0.25 + (-0.2 + 0.6) / (2 * -0.9) * 0.1)


@given(seeds)
def test_equation_9_is_exact_for_a_quadratic_correlation(seed):
    """With H(x) = 1 − xᵀCx / 2, the Taylor expansion behind (IV.9) has no remainder."""
    rng = np.random.default_rng(seed)
    nodes = 1e-3 * (np.array([[0, 0], [1, 0], [0.4, 1]]) + rng.uniform(-0.1, 0.1, (3, 2)))
    peak, curvature = rng.dirichlet([9, 9, 9]) @ nodes, np.array([[2.0, 0.5], [0.5, 1.0]])

    def correlation(x):
        return 1 - np.einsum("...i,ij,...j", x, curvature, x) / 2

    c = np.linalg.solve(correlation(nodes[:, None] - nodes), 2 * correlation(nodes - peak) - 0.2)
    position, amplitude = cluster_peak(nodes, c, 0.2, -curvature)
    np.testing.assert_allclose(position, peak, atol=1e-8)
    assert amplitude == pytest.approx(2, abs=1e-5)


def test_clusters_need_a_common_edge():
    nodes = np.array([[0, 0], [1, 0], [0, 1], [1, 1], [2, 1], [1, 2]]) / 2
    mesh = Mesh(Domain.cube(2), nodes, np.array([[0, 1, 2], [1, 2, 3], [3, 4, 5]]))
    assert mesh.clusters.tolist() == [0, 0, 1]
    assert len(mesh.around(np.arange(6) == 0).elements) == 1


def test_meshes_are_kept_on_request_and_respect_the_spacing():
    observation = load_scenario("five_peaks").simulate().observation
    assert Adaptive()(observation).steps == ()
    steps = Adaptive(nodes=15, min_spacing=0.00625, keep_meshes=True)(observation).steps
    assert len(steps[0].mesh.nodes) == 225
    assert steps[-1].kept.refined(0.00625) is None
    nodes = steps[-1].mesh.nodes
    distances = np.linalg.norm(nodes[:, None] - nodes, axis=2) + np.eye(len(nodes))
    assert 0.00625 <= distances.min() < 0.0125


def test_a_limit_stops_it_with_an_estimate():
    solution = Adaptive(max_iterations=2)(load_scenario("five_peaks").simulate().observation)
    assert solution.status is Status.STOPPED
    assert len(solution.estimate) > 0


def test_pure_noise_gives_nothing():
    for seed in range(5):
        problem = load_scenario("smlm", density=0).simulate(seed)
        assert len(Adaptive()(problem.observation).estimate) <= 1
