import dataclasses

import numpy as np
import pytest
from hypothesis import given, settings
from scipy.optimize import minimize_scalar

from experiments.suppose._lines import fitted, lobes, noise_energy, two_lines
from sr import Measure, load_scenario, model, score
from sr.errors import InputError
from sr.model.observation import Observation
from sr.model.operator import Operator
from sr.solvers import Suppose
from sr.solvers.suppose.bounds import optimum_at
from sr.solvers.suppose.cloud import histogram, peaks
from sr.solvers.suppose.genetic import add_source, select
from sr.solvers.suppose.lattice import fastest_blur
from sr.solvers.suppose.misfit import Misfit
from sr.solvers.suppose.stamps import tabulate
from tests.examples import KERNELS, seeds

BANDLIMITED = ("dirichlet", "fejer", "squared_fejer")
CASES = [(name, n) for name in KERNELS for n in (1, 2) if (name, n) != ("table2d", 1)]


def blur(name="gaussian", ndim=2, periodic=False):
    domain = model.Domain.cube(ndim, periodic=periodic)
    return Operator(domain, KERNELS[name], model.Pixels((30, 24)[:ndim]))


@pytest.mark.parametrize(("name", "ndim"), CASES)
def test_both_fast_images_match_the_operator(name, ndim):
    operator = blur(name, ndim, periodic=name in (*BANDLIMITED, "mixture"))
    positions = np.r_[np.random.default_rng(0).random((20, ndim)), np.zeros((1, ndim))]
    wanted = operator(Measure(positions))
    image = fastest_blur(operator, 1000)(positions)[0]
    np.testing.assert_allclose(image, wanted, atol=3e-4 * wanted.max())
    stamp, image = tabulate(operator), np.zeros_like(np.atleast_2d(wanted))
    for x, y in np.pad(positions, ((0, 0), (0, 2 - ndim))):
        add_source(image, stamp, x, y, 1.0, np.empty((2, 30)))
    np.testing.assert_allclose(image.squeeze(), wanted, atol=2e-3 * wanted.max())


@pytest.mark.parametrize("count", [0, 1000], ids=["exact", "lattice"])
@pytest.mark.parametrize("centred", [False, True])
@pytest.mark.parametrize("ndim", [1, 2])
@settings(max_examples=4)
@given(seeds)
def test_gradient_matches_differences_of_a_plain_sum(ndim, centred, count, seed):
    rng, operator = np.random.default_rng(seed), blur("asymmetric", ndim)
    positions = rng.uniform(0.01, 0.99, (7, ndim))
    data = operator(Measure(positions, rng.uniform(1, 2, 7))) + 0.01

    def chi2(at):
        image = operator(Measure(at)).ravel()
        if centred:
            return np.linalg.lstsq(np.c_[image, np.ones(image.size)], data.ravel())[1][0]
        return np.sum((data.ravel() - image * data.sum() / image.sum()) ** 2)

    misfit = Misfit(operator, data, centred)
    value, gradient = misfit.with_gradient(fastest_blur(operator, count)(positions))
    step = 1e-6 * gradient / np.linalg.norm(gradient)
    assert value == pytest.approx(chi2(positions), rel=2e-3)
    slope = (chi2(positions + step) - chi2(positions - step)) / 2e-6
    assert np.linalg.norm(gradient) == pytest.approx(slope, rel=1e-2)


def test_greedy_estimate_ignores_the_background():
    operator = blur()
    data = operator(Measure([[0.3, 0.4], [0.7, 0.6]], [2, 1])) + 50
    assert Misfit(operator, data, True).first_estimate(1000)[0] == pytest.approx(3, rel=0.15)


@pytest.mark.parametrize("error", [0.0, 0.05])
def test_optimum_minimises_the_bound_written_as_dense_sums(error):
    operator = Operator(model.Domain.cube(1, 40), model.Gaussian(2.0), model.Pixels(40))
    truth, noise = Measure([15.5, 17.5, 24.5], [300, 200, 100]), 40.0
    gram = operator.atoms(truth.positions).gram()
    slope = operator.slopes(truth.positions)[0].energies()[0]
    overlap = np.trace(gram) + 3 * 2 * gram[0, 1]
    mismatch = error**2 * (truth.amplitudes**2 @ np.diag(gram) + 4 * 300 * 200 * gram[0, 1])

    def bound(count):
        def at(epsilon):
            scatter = ((1 + 1 / epsilon) * mismatch + noise) / 600**2
            return 4 * ((1 + epsilon) * overlap / (12 * count) + count * scatter) / slope

        return minimize_scalar(at, bounds=(1e-9, 10)).fun

    wanted = minimize_scalar(bound, bounds=(1, 1000))
    found = optimum_at(operator, truth, 1.0, noise, False, error or None)
    assert (found.sources, found.uncertainty**2) == pytest.approx((wanted.x, wanted.fun), rel=1e-3)
    table = error * operator(Measure([20.5]))
    assert optimum_at(operator, truth, 1.0, noise, False, table) == pytest.approx(found)


def test_histogram_is_indexed_by_y_then_x():
    points = np.random.default_rng(0).random((200, 2)) * [2, 1]
    wanted = np.histogram2d(points[:, 1], points[:, 0], (4, 8), ((0, 1), (0, 2)))[0]
    assert (histogram(Measure(points), model.Domain((0, 0), (2, 1)), 0.25) == wanted).all()


def test_peaks_join_across_a_torus_and_part_at_a_thin_bridge():
    points = np.r_[[0.995] * 20, [0.005] * 20, 0.04, 0.06, [0.1] * 40]
    domain = model.Domain.cube(1, periodic=True)
    found = peaks(Measure(points), domain, 0.045)
    assert found.amplitudes.tolist() == [41, 41]
    assert np.sort(found.positions.ravel()) == pytest.approx([0.04 / 41, 4.06 / 41])


def test_selection_copies_the_fit_and_fills_with_the_next():
    # The fitnesses 9, 2, 1, 0 have the mean 3.
    assert select(1 / np.array([10.0, 3, 2, 1])).tolist() == [0, 0, 0, 1]
    assert select(np.ones(3)).tolist() == [0, 1, 2]


def test_gradient_resolves_the_two_lines():
    problems = [two_lines(seed) for seed in range(10)]
    found = [lobes(p, fitted(p, "gradient", 461).estimate.positions) for p in problems]
    assert np.median([one["offset"] for one in found]) < 0.04
    assert np.median([one["deviation"] for one in found]) < 0.25


def test_genetic_reaches_the_noise_on_the_two_lines():
    problem = two_lines(0)
    solution = fitted(problem, "genetic", 461)
    assert solution.details["chi2"] == pytest.approx(noise_energy(problem), rel=0.02)
    assert solution.details["chi2"] == pytest.approx(solution.history[-1], rel=1e-3)
    assert (np.diff(solution.history) <= 0).all()
    assert solution.background == pytest.approx(20000, rel=0.005)


@pytest.mark.parametrize("optimizer", ["gradient", "genetic"])
def test_sodium_lines_are_placed_within_a_pixel(optimizer):
    problem = load_scenario("sodium").simulate()
    solver = Suppose(optimizer=optimizer, stop_at=0, iterations=500)
    solution = solver(problem.observation)
    assert score(problem.truth, solution.peaks, tolerance=0.22).recall == 1
    assert len(solution.estimate) == round(solution.details["n_op"])
    assert solution.estimate.mass == pytest.approx(problem.observation.data.sum(), rel=1e-3)
    assert solution.images["histogram"][0].sum() == pytest.approx(solution.estimate.mass)
    assert (solver(problem.observation).estimate.positions == solution.estimate.positions).all()


def test_exact_data_take_the_cap():
    solution = Suppose(max_sources=150)(load_scenario("close_pairs").simulate().observation)
    assert len(solution.estimate) == 150
    assert solution.details["capped"]
    assert solution.details["n_op"] is None


def test_uneven_samples_with_nothing_known():
    rng = np.random.default_rng(0)
    axis = np.linspace(0, 1, 200) ** 1.2
    operator = Operator(model.Domain.cube(1), model.Gaussian(0.01), model.Points(axis))
    truth = Measure([0.4, 0.6], [20, 10])
    data = operator(truth) + 7 + 0.02 * rng.standard_normal(200)
    solution = Suppose()(Observation(data, operator, None, None))
    assert score(truth, solution.peaks, tolerance=0.002).recall == 1
    assert solution.background == pytest.approx(7, abs=0.02)


@pytest.mark.parametrize("optimizer", ["gradient", "genetic"])
def test_a_limit_is_reported_and_flat_data_hold_nothing(optimizer):
    observation, solver = two_lines(0).observation, Suppose(50, optimizer=optimizer, iterations=2)
    assert solver(observation).status == "stopped"
    flat = solver(dataclasses.replace(observation, data=np.full((25, 25), 3.0)))
    assert len(flat.estimate) == 0
    assert flat.background == 3


@pytest.mark.parametrize("name", ["lowpass", "signed_peaks"])
def test_declines(name):
    assert Suppose()(load_scenario(name).simulate().observation).status == "skipped"


@pytest.mark.parametrize(
    "options",
    [
        {"sources": 0},
        {"optimizer": "adam"},
        {"response_error": -1},
        {"response_error": "a"},
        {"response_error": [1, 2]},
        {"superpixel": 1e-6},
        {"population": 1},
    ],
)
def test_bad_options(options):
    with pytest.raises(InputError):
        Suppose(**options)(two_lines(0).observation)
