"""What the frames of a movie share must give way where a frame differs."""

import numpy as np
import pytest

from sr import Domain, Measure, Observation, Operator, model
from sr.scores.matching import match
from sr.solvers import Sliding

SIDE = 64
OPERATOR = Operator(Domain.cube(2, SIDE), model.Gaussian(1.3), model.Pixels(SIDE))
Y, X = np.mgrid[:SIDE, :SIDE]
HUMP = np.exp(-((X - 40) ** 2 + (Y - 25) ** 2) / (2 * 12**2))


def frame(seed, background=100.0, read_noise=0.0):
    rng = np.random.default_rng(seed)
    places = np.array([[12, 12], [12, 50], [50, 12], [32, 32], [50, 50]]) + rng.normal(size=(5, 2))
    data = rng.poisson(OPERATOR(Measure(places, np.full(5, 5000.0))) + background)
    data = data + rng.normal(0, read_noise, data.shape)
    return places, Observation(data, OPERATOR, None, None, width_error=0.05, response_error=0.08)


@pytest.fixture(scope="module")
def taught():
    solver = Sliding()._for_movie(frame(seed)[1] for seed in range(4))
    assert solver._learnt.instrument.usual.noise is not None
    return solver


@pytest.mark.parametrize(
    ("change", "deviation"),
    [
        ({}, 10),
        ({"background": 400.0}, 20),
        ({"background": 10.0}, 10**0.5),
        ({"read_noise": 20.0}, 500**0.5),
        ({"background": 100 + 10 * HUMP}, 10),
        ({"background": 100 + 100 * HUMP}, 11),
    ],
    ids=["usual", "brighter", "darker", "noisier", "faint haze", "haze"],
)
def test_a_frame_that_differs_is_still_solved_rightly(taught, change, deviation):
    for seed in range(10, 13):
        places, observation = frame(seed, **change)
        solution = taught(observation)
        assert solution.status == "converged"
        assert (
            len(solution.estimate) == len(match(places, solution.estimate.positions, 0.3).true) == 5
        )
        assert solution.details["noise_level"] == pytest.approx(deviation, rel=0.1)
        errors = solution.background - change.get("background", 100.0)
        assert np.sqrt(np.mean(errors**2)) < 0.2 * deviation
