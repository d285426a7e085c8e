import pytest

from sr import load_scenario
from sr.solvers import Suppose


@pytest.mark.parametrize(
    ("stop_at", "against"),
    [(0, "the paper's 10,000 generations"), (1, "the genetic algorithm, stopped at the noise")],
    ids=["all_generations", "to_the_noise"],
)
def test_gradient_reaches_the_genetic_chi2(race, stop_at, against):
    observation = load_scenario("two_lines").simulate(1).observation
    genetic = Suppose(sources=461, optimizer="genetic", stop_at=stop_at)
    goal = genetic(observation).details["chi2_over_noise"]  # this also compiles it
    gradient = Suppose(sources=461, stop_at=goal)
    ours, theirs = race(lambda: gradient(observation), lambda: genetic(observation), against, 9)
    assert ours.details["chi2"] <= 1.001 * theirs.details["chi2"]
