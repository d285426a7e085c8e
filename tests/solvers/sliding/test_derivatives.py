"""The compiled model against closed forms, and its derivatives against finite differences."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings

from sr import Domain, Observation, Operator, model
from sr.solvers.sliding.clock import Clock
from sr.solvers.sliding.family import Family, corrections
from sr.solvers.sliding.fit import Fit
from sr.solvers.sliding.frame import frame_of
from sr.solvers.sliding.moves import REFINE, Rules
from sr.solvers.sliding.noise import variances
from sr.solvers.sliding.population import Evidence, Population, learnt_population, open_covariance
from sr.solvers.sliding.scene import AMPLITUDE, HALO, SHAPE, SKEW, WIDTH_X, WIDTH_Y
from sr.solvers.sliding.thresholds import Thresholds
from tests.examples import seeds

ABSCISSAE = (np.arange(200) + 0.5) / 200  # of the midpoint rule
NOISES = {
    "gaussian": model.GaussianNoise(3.0),
    "camera": model.CameraNoise(2.0, 10.0, 1.0),
    "dark": model.CameraNoise(2.0, 103.0, 3.0),  # the model dips below its offset
}


def two_sources(seed, ndim, noise, kind="positive"):
    """A fit of two overlapping sources with all shapes free, some way from its optimum."""
    rng = np.random.default_rng(seed)
    operator = Operator(Domain.cube(ndim, 24), model.Gaussian(1.5), model.Pixels(24))
    data = rng.uniform(80, 120, operator.shape) * (1 + 1j if kind == "complex" else 1)
    told = Observation(data, operator, noise, 100.0, kind, width_error=0.1, response_error=0.1)
    frame = replace(frame_of(told), faintest=1e-11)  # so that no PSF ends with a step
    family = Family.stated(frame).spread_by(frame, open_covariance(), modes=True)
    rows = np.zeros((2, AMPLITUDE + len(frame.data)))
    rows[:, :ndim] = rng.uniform(6, 7, (2, ndim)) + np.array([[0], [3]])
    rows[:, family.free_shapes] = rng.uniform(-0.2, 0.2, (2, len(family.free_shapes)))
    rows[:, AMPLITUDE:] = rng.uniform(1000, 2000, (2, len(frame.data)))
    return Fit(frame, family, np.full(frame.valid.shape, 100.0), rows, Clock())


@pytest.mark.parametrize("ndim", [1, 2])
@pytest.mark.parametrize(
    ("noise", "kind"),
    [
        ("gaussian", "positive"),
        ("camera", "positive"),
        ("dark", "positive"),
        ("gaussian", "complex"),
    ],
)
@settings(max_examples=5)
@given(seed=seeds)
def test_a_fit_ends_at_the_least_misfit_and_knows_its_curvature(seed, ndim, noise, kind):
    """Against the misfit in NumPy, and derivatives by finite differences."""
    fit = two_sources(seed, ndim, NOISES[noise], kind)
    with_wings = fit.scene.canvas._replace(stencil=fit.family.trimmed(fit.frame.faintest))
    fit.scene = fit.scene._replace(canvas=with_wings)
    scene, prior, law = fit.scene, fit.scene.prior, fit.scene.noise
    steps = np.zeros((2 * len(scene.free), *fit.rows.shape))
    steps[np.arange(len(steps)), np.repeat([0, 1], len(scene.free)), np.tile(scene.free, 2)] = 1e-5

    def drawn(rows):
        return Fit(fit.frame, fit.family, fit.background, rows, Clock()).scene.model

    def misfit(rows):
        model, away = drawn(rows), rows[:, SHAPE] - prior.means[0]
        # The deviance is twice the integral of (data − m) / variance(m), from model to data.
        levels = model + np.multiply.outer(ABSCISSAE, scene.data - model)
        terms = (scene.data - levels) * (scene.data - model) / variances(law, levels)
        return 2 * terms.mean(axis=0).sum() + np.einsum("np,pq,nq", away, prior.precisions[0], away)

    rng = np.random.default_rng(seed)
    scene.data[:] = scene.model + rng.normal(0, 1, scene.model.shape)
    fit.rows[:] += 2000 * rng.normal(size=len(steps)) @ steps.swapaxes(0, 1)
    start = fit.rows.copy()
    scene.model[:] = drawn(start)
    rules = Rules(Thresholds(0.0, 0.0, 0.0, 0.0), np.inf, 2, np.inf, 1e-9, dry=False)
    gain = np.nansum(fit.sweep(REFINE, rules))
    assert gain == pytest.approx(misfit(start) - misfit(fit.rows), rel=1e-3, abs=1e-3)

    model = drawn(fit.rows)
    slopes = np.array([(drawn(fit.rows + s) - drawn(fit.rows - s)).ravel() for s in steps]) / 2e-5
    weighted = slopes / np.resize(variances(law, model[0]), slopes.shape[1])
    shapes = steps[..., SHAPE] / 1e-5
    stiffness = np.einsum("anp,pq,bnq->ab", shapes, prior.precisions[0], shapes)
    pull = np.einsum(
        "anp,pq,nq->a", shapes, prior.precisions[0], fit.rows[:, SHAPE] - prior.means[0]
    )
    covariance = np.linalg.inv(weighted @ slopes.T + stiffness)
    score = weighted @ (scene.data - model).ravel() - pull
    assert score @ covariance @ score < 1e-2
    size = len(scene.free)
    errors = np.sqrt(np.diag(covariance)[:size])
    difference = fit.sources.covariances[0] - covariance[:size, :size]
    np.testing.assert_allclose(difference / np.outer(errors, errors), 0, atol=1e-3)


def test_a_shape_is_the_gaussian_that_it_stands_for():
    fit = two_sources(0, 2, NOISES["gaussian"])
    fit.rows[:] = 0
    fit.rows[0, [0, 1, WIDTH_X, WIDTH_Y, SKEW, HALO, AMPLITUDE]] = 8, 7.7, 0.2, -0.1, 0.3, 0.25, 1
    u = (fit.frame.axes[0] - 8) / np.exp(0.2)
    v = (fit.frame.axes[1][:, None] - 7.7) / np.exp(-0.1)
    core, halo = (np.exp(-(u**2 + v**2) / (2 * s**2)) / (2 * np.pi * s**2) for s in (1, 2))
    expected = (0.75 * core + 0.25 * halo + 0.3 * u * v * core) / (np.exp(0.1) * 1.5**2)
    np.testing.assert_allclose(fit.image(fit.family.whole)[0], expected, atol=1e-5)


@pytest.mark.parametrize("ndim", [1, 2])
def test_corrections_hold_no_light_and_survive_compression(ndim):
    fit = two_sources(0, ndim, NOISES["gaussian"])
    parts = [correction.stencil for correction in corrections(ndim)]
    weights = np.random.default_rng(0).normal(0, 0.02, len(parts))
    family = replace(fit.family, weights=weights, population=None, tolerance=1e-9)
    expected = fit.image(family.given)
    expected += family.light * np.tensordot(weights, [fit.image(part) for part in parts], 1)
    np.testing.assert_allclose(fit.image(family.whole), expected, atol=1e-4 * expected.max())
    assert replace(family, given=family.whole).light == pytest.approx(family.light, rel=1e-3)


def test_the_shapes_distribution_is_found_beneath_their_noise():
    rng = np.random.default_rng(0)
    shapes = np.r_[rng.normal(0, 0.03, 1500), rng.normal(0.5, 0.1, 500)]
    errors = rng.uniform(0.03, 0.1, 2000)
    seen = shapes + rng.normal(0, errors)
    evidence = Evidence(errors[:, None, None] ** -2, (seen / errors**2)[:, None])
    start = Population.around_zero(np.array([WIDTH_X]), open_covariance())
    found = learnt_population(start, evidence, np.array([[0.01]]))
    assert found.shares[:2] == pytest.approx([0.75, 0.25], abs=0.02)
    assert found.means[:2, 0] == pytest.approx([0, 0.5], abs=0.015)
    assert found.covariances[:2, 0, 0] ** 0.5 == pytest.approx([0.03, 0.1], rel=0.2)
