import pytest

from sr import load_scenario
from sr.solvers import Suppose


@pytest.mark.parametrize(
    ("stop_at", "labels"),
    [
        (0, {"against": "Its genetic form, for 10,000 generations", "target": 100}),
        (1, {"against": "Its genetic form, stopped at the noise"}),
    ],
    ids=["all_generations", "to_the_noise"],
)
def test_gradient_reaches_the_genetic_chi2(race, stop_at, labels):
    observation = load_scenario("two_lines").simulate(1).observation
    genetic = Suppose(sources=461, optimizer="genetic", stop_at=stop_at)
    goal = genetic(observation).details["chi2_over_noise"]  # this also compiles it
    gradient = Suppose(sources=461, stop_at=goal)
    ours, theirs = race(
        lambda: gradient(observation),
        lambda: genetic(observation),
        solver="suppose",
        problem="`two_lines`, N = 461",
        quality=("χ²/noise", lambda solution: solution.details["chi2_over_noise"]),
        rounds=9,
        **labels,
    )
    assert ours <= 1.001 * theirs
