"""A tiny solve, which makes numba compile the loops or load them from its cache."""

from functools import cache

from sr.model.domain import Domain
from sr.model.kernels.gaussian import Gaussian
from sr.model.measure import Measure
from sr.model.noise import GaussianNoise
from sr.model.observation import Observation
from sr.model.operator import Operator
from sr.model.sampling import Pixels
from sr.solvers.sliding.frame import frame_of
from sr.solvers.sliding.search import Search


@cache
def warm_up() -> None:
    operator = Operator(Domain.cube(1), Gaussian(0.1), Pixels(16))
    observation = Observation(operator(Measure([0.5])), operator, GaussianNoise(0.01))
    Search(frame_of(observation), observation, 0.01, 1.0).run()
