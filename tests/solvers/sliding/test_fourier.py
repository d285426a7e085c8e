"""The search in Fourier coefficients. Those with gaps are in test_missing_coefficients.py."""

from dataclasses import replace

import numpy as np
import pytest

import sr
from sr import Status, evaluate, load_scenario
from sr.runs.run import timed_solve
from sr.solvers import Oracle, Sliding
from sr.solvers.sliding.fourier.fit import Fit, Target
from sr.solvers.sliding.fourier.products import DenseProducts, LineProducts

KINDS = {"complex": "complex", "signed": "signs", "positive": "range"}


@pytest.mark.parametrize("keys", [{}, {"kernel": "fejer"}, {"missing": 0.5}])
def test_tabulated_products_are_the_plain_sums(keys):
    observation = load_scenario("line_pairs", cutoff=40, count=2, **keys).simulate().observation
    rng = np.random.default_rng(0)
    positions, others = rng.uniform(-5, 20, (90, 1)), rng.uniform(0, 15, (4, 1))
    calls = {
        "data_of": (positions, rng.normal(size=90)),
        "correlations": (positions, observation.data),
        "gram": (positions,),
        "with_atoms": (positions, others),
    }
    for name, arguments in calls.items():
        fast, plain = (
            getattr(products(observation), name)(*arguments)
            for products in (LineProducts, DenseProducts)
        )
        np.testing.assert_allclose(fast, plain, atol=1e-11 * np.abs(plain).max())


@pytest.mark.parametrize("kind", ["complex", "signed"])
@pytest.mark.parametrize("keys", [{"cutoff": 16}, {"cutoff": 4, "ndim": 2}])
def test_gains_and_errors_are_those_of_the_whole_jacobian(kind, keys):
    keys = keys | {"count": 2, "separation": 0.2, "missing": 0.3, "noise": "snr"}
    problem = load_scenario("lowpass", amplitudes=KINDS[kind], **keys).simulate()
    observation, positions = problem.observation, problem.truth.positions + 0.003
    fit = Fit(Target(observation.data.ravel(), DenseProducts(observation), kind), positions)
    operator, phases = observation.masked_operator, [1, 1j] if kind == "complex" else [1]

    def real(*blocks):
        return np.vstack([np.hstack(blocks).real, np.hstack(blocks).imag])

    def atoms(places, turns=1):
        return [phase * turns * operator.atoms(places).matrix() for phase in phases]

    def left_by(matrix):
        return np.linalg.lstsq(matrix, np.r_[fit.residual.real, fit.residual.imag])[1][0]

    slopes = [slope.matrix() * fit.amplitudes for slope in operator.slopes(positions)]
    jacobian = real(*slopes, *atoms(positions, fit.amplitudes))
    errors = np.sqrt(np.linalg.inv(jacobian.T @ jacobian).diagonal())
    np.testing.assert_allclose(fit.errors.T.ravel(), errors[: positions.size])
    np.testing.assert_allclose(1 / fit.significances, errors[positions.size :][:2])

    places = np.vstack([positions + 0.02, positions + 0.3])
    wider = [np.hstack([jacobian, real(*atoms(place[None]))]) for place in places]
    gains = [left_by(jacobian) - left_by(matrix) for matrix in wider]
    additions = fit.additions(places)
    np.testing.assert_allclose([additions.gains, additions.overlaps.diagonal()], [gains] * 2, 1e-6)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("noise", ["none", "snr"])
def test_pairs_end_in_the_fit_that_starts_from_the_truth(kind, noise):
    scenario = load_scenario("line_pairs", amplitudes=KINDS[kind], noise=noise)
    for problem in map(scenario.simulate, range(2)):
        found, best = (s(problem.observation) for s in (Sliding(), Oracle().given(problem.truth)))
        assert (found.status, len(found.estimate)) == (Status.CONVERGED, 12)
        assert found.details == pytest.approx(best.details, abs=1e-4)


@pytest.mark.parametrize("count", [1, 11, 14])
def test_a_given_count_is_kept(count):
    problem = load_scenario("lowpass", noise="snr").simulate()
    solution = Sliding(count=count)(problem.observation)
    assert len(solution.estimate) == count
    assert evaluate(problem, solution).recall == pytest.approx(min(count / 12, 1))


def test_the_time_limit_ends_the_search():
    solution = Sliding(time_limit=1e-9)(load_scenario("compressed").simulate().observation)
    assert solution.status is Status.STOPPED
    assert "time limit" in solution.reason


def test_nothing_is_compiled(monkeypatch):
    monkeypatch.setattr(Sliding, "prepare", None)
    solution, _ = timed_solve(Sliding(), load_scenario("lowpass").simulate().observation)
    assert len(solution.estimate) == 12


@pytest.mark.parametrize("name", ["sliding", "nomp"])
def test_the_noise_of_mirrored_coefficients_counts_once(name):
    """The spectrum of real samples. As two measurements, its pairs would show false lines."""
    scenario = load_scenario("lowpass", count=1, amplitudes="signs", noise="gaussian")
    problem, solver, rng = scenario.simulate(), sr.load_solver(name), np.random.default_rng(0)
    clean, level = problem.observation.operator(problem.truth), problem.observation.noise.level
    noises = np.fft.fftshift(np.fft.fft(rng.normal(0, level, (60, 101)), norm="ortho"), axes=1)
    solutions = [solver(replace(problem.observation, data=clean + noise)) for noise in noises]
    lone = [solution for solution in solutions if len(solution.estimate) == 1]
    assert len(lone) >= 57
    if name == "sliding":
        ratios = [(s.estimate.positions - problem.truth.positions) / s.errors for s in lone]
        assert np.std(ratios) == pytest.approx(1, abs=0.2)
        assert np.mean([s.details["reduced_chi2"] for s in lone]) == pytest.approx(1, abs=0.06)
