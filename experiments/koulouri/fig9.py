"""Four peaks under a wide Gaussian: one ℓ1 solve on 20×20 nodes, then (IV.8) and (IV.9)."""

from experiments.harness.results import Results
from experiments.koulouri._runs import traced
from sr import Domain, Measure, Observation, Operator, Problem
from sr.model import Gaussian, GaussianNoise, Windows
from sr.solvers import Adaptive

NODES = 20


def solved(second_x: float, width: float, threshold: float, positive: bool) -> Results:
    truth = Measure([[0.22, 0.10], [second_x, 0.16], [0.53, 0.85], [0.25, 0.40]])
    # The text gives no samples. The script takes one at each node.
    operator = Operator(Domain.cube(2), Gaussian(width), Windows(NODES))
    problem = Problem(Observation(operator(truth), operator, GaussianNoise(0)), truth, width / 2)
    once = Adaptive(
        penalty=0.001,
        nodes=NODES,
        reweightings=0,
        threshold=threshold,
        positive=positive,
        max_iterations=1,
    )
    return traced(problem, once)


def compute() -> Results:
    script = solved(second_x=0.655, width=2.5 / (NODES - 1), threshold=0.001, positive=True)
    text = solved(second_x=0.66, width=0.13, threshold=0.005, positive=False)
    return Results(script.main, {**script.more, "text": text.main})
