"""The Cramér–Rao bound against closed forms and against maximum-likelihood fits."""

import numpy as np
import pytest
from scipy import optimize

from sr import InputError, load_scenario
from sr.theory import cramer_rao

PAIR = ("support.positions=[[0.45,0.5],[0.56,0.54]]", "amplitudes.values=[4000,2500]")
DRAWS = 600


def pair_image(p):
    """Written without the operator: x, y and amplitude of two sources, and the background."""
    t = (np.arange(16) + 0.5) / 16
    spots = (
        a * np.exp(-((t - x) ** 2 + (t[:, None] - y) ** 2) / (2 * 0.07**2))
        for x, y, a in p[:6].reshape(2, 3)
    )
    return (sum(spots) / (2 * np.pi * 0.07**2 * 16**2) + p[6]).ravel()


@pytest.mark.parametrize("noise", ["gaussian", "poisson"])
def test_the_bound_is_the_spread_of_maximum_likelihood(noise):
    level = ["noise.level=4"] if noise == "gaussian" else []
    scenario = load_scenario(
        "five_peaks",
        *PAIR,
        *level,
        size=16,
        width=0.07,
        kernel="gaussian",
        noise=noise,
        background=20,
        known_background=False,
    )
    start = np.array([0.45, 0.5, 4000, 0.56, 0.54, 2500, 20])

    def misfit(p, data):
        mean = pair_image(p)
        if noise == "gaussian":
            return mean - data
        deviance = mean - data + data * np.log(np.maximum(data, 1) / mean)
        return np.sign(mean - data) * np.sqrt(2 * np.maximum(deviance, 0))

    frames = (scenario.simulate(seed).observation.data.ravel() for seed in range(DRAWS))
    fits = [
        optimize.least_squares(misfit, start, args=(f,), method="lm", x_scale=start).x
        for f in frames
    ]
    bound = cramer_rao(scenario.simulate())
    spread = np.std(fits, axis=0)[:6].reshape(2, 3)
    np.testing.assert_allclose(
        spread, np.c_[bound.positions, bound.amplitudes], rtol=3.5 / np.sqrt(2 * DRAWS)
    )


def test_closed_forms():
    photons = load_scenario(
        "dense50", "amplitudes.value=900", count=1, margin=0.4, kernel="gaussian", noise="poisson"
    )
    bound = cramer_rao(photons.simulate())
    np.testing.assert_allclose(bound.positions, 0.025 / 30, rtol=1e-6)
    np.testing.assert_allclose(bound.amplitudes, 30, rtol=1e-6)

    tone = load_scenario("lowpass", "noise.level=0.1", count=1, noise="gaussian").simulate()
    n, size = 101, abs(tone.truth.amplitudes[0])
    rife_and_boorstyn = np.sqrt(6 * 0.1**2 / (size**2 * n * (n**2 - 1))) / (2 * np.pi)
    assert cramer_rao(tone).rmse == pytest.approx(rife_and_boorstyn)


def test_degenerate_problems():
    twice = load_scenario(
        "five_peaks",
        "support.positions=[[0.5,0.5],[0.5,0.5],[0.1,0.1]]",
        "amplitudes.values=[1,1,1]",
    )
    assert np.isinf(cramer_rao(twice.simulate()).positions).all(axis=1).tolist() == [
        True,
        True,
        False,
    ]
    assert cramer_rao(load_scenario("close_pairs").simulate()).rmse == 0
    with pytest.raises(InputError, match="known distribution"):
        cramer_rao(load_scenario("dense50", noise="bounded_l2").simulate())
