import numpy as np
import pytest

from sr import InputError, model

LEVELS = np.array([100.0, 130.0, 5000.0])
DRAWS = 40_000


@pytest.mark.parametrize(
    ("noise", "kind", "variance"),
    [
        (model.GaussianNoise(2), float, [4, 4, 4]),
        (model.GaussianNoise(2), complex, [4, 4, 4]),
        (model.CameraNoise(), float, LEVELS),
        (model.CameraNoise(2, 100, 3), float, [9, 69, 9809]),
        (model.RootNoise(), float, (23 + np.sqrt(LEVELS)) ** 2),
        (model.BoundedNoise(3, 2), float, [3, 3, 3]),
        (model.BoundedNoise(3, 1), float, [1.5, 1.5, 1.5]),
        (model.BoundedNoise(3, 1), complex, [1.5, 1.5, 1.5]),
    ],
)
def test_mean_and_variance(noise, kind, variance):
    rng, levels = np.random.default_rng(0), LEVELS.astype(kind)
    if isinstance(noise, model.BoundedNoise):
        errors = np.array([noise.draw(levels, rng) for _ in range(DRAWS)]) - levels
        np.testing.assert_allclose(np.linalg.norm(errors, noise.norm, axis=1), 3)
    else:
        errors = noise.draw(np.tile(levels, (DRAWS, 1)), rng) - levels
    np.testing.assert_allclose(noise.variance(levels), variance)
    assert (np.abs(errors.mean(axis=0)) < 4 * np.sqrt(np.divide(variance, DRAWS))).all()
    np.testing.assert_allclose(errors.var(axis=0), variance, rtol=4 * np.sqrt(2 / DRAWS))
    assert errors.dtype == kind


def test_poisson_counts_are_whole_and_need_light():
    rng = np.random.default_rng(0)
    counts = model.CameraNoise().draw(np.array([-1e-14, 0.3, 70.5]), rng)
    assert (counts == np.round(counts)).all()
    with pytest.raises(InputError, match="nonnegative"):
        model.CameraNoise().draw(np.array([-1.0, 5]), rng)
