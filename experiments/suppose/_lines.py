"""The two lines of Example 4.2, and the lobes that a cloud forms across them."""

from typing import Any

import numpy as np

from experiments.harness.arrays import Array
from sr import Problem, load_scenario
from sr.solvers import Suppose, SupposeSolution

PRINTED_OPTIMUM = 461


def two_lines(seed: int) -> Problem:
    return load_scenario("two_lines").simulate(seed)


def seeds_of_each_optimizer(quick: bool) -> dict[str, range]:
    return {"genetic": range(1 if quick else 3), "gradient": range(2 if quick else 10)}


def noise_energy(problem: Problem) -> float:
    """‖η‖² of this draw."""
    observation = problem.observation
    clean = observation.operator(problem.truth) + problem.background
    return float(np.sum((observation.data - clean) ** 2))


def fitted(problem: Problem, optimizer: str, sources: int, **options: Any) -> SupposeSolution:
    """The genetic algorithm stops at this draw's ‖η‖², as Appendix B has it, unless told not to."""
    observation = problem.observation
    if optimizer == "genetic" and observation.noise is not None:
        expected = observation.noise.variance(observation.data).sum()
        options.setdefault("stop_at", noise_energy(problem) / expected)
    return Suppose(sources=sources, optimizer=optimizer, **options).solve(observation)


def across(problem: Problem, positions: Array) -> Array:
    """The distance from the first line, toward the second."""
    truth = problem.truth.positions
    step = truth[len(truth) // 2] - truth[0]
    return (positions - truth[0]) @ step / np.linalg.norm(step)


def lobes(problem: Problem, positions: Array) -> dict[str, float]:
    """Split midway between the lines: the worse lobe's offset, and the pooled deviation."""
    gap = across(problem, problem.truth.positions)[-1]
    distance = across(problem, positions)
    first, second = distance[distance < gap / 2], distance[distance >= gap / 2] - gap
    return {
        "offset": max(abs(first.mean()), abs(second.mean())),
        "deviation": np.concatenate([first - first.mean(), second - second.mean()]).std(),
    }
