"""Four peaks under a Gaussian of σ = 0.13: one ℓ1 solve on 20×20 nodes, then (IV.8) and (IV.9)."""

from experiments.harness.results import Results
from experiments.koulouri._runs import traced
from sr import Domain, Measure, Observation, Operator, Problem
from sr.model import Gaussian, GaussianNoise, Pixels
from sr.solvers import Adaptive


def compute() -> Results:
    truth = Measure([[0.22, 0.10], [0.66, 0.16], [0.53, 0.85], [0.25, 0.40]])
    operator = Operator(Domain.cube(2), Gaussian(0.13), Pixels(40))
    problem = Problem(Observation(operator(truth), operator, GaussianNoise(0)), truth, 0.065)
    once = Adaptive(
        penalty=0.001, nodes=20, reweightings=0, threshold=0.005, positive=False, max_iterations=1
    )
    return traced(problem, once)
