"""The hook for error against time."""

import time
from dataclasses import dataclass, replace

import numpy as np
import pytest

import sr
from sr.solvers.iterates import Listener, listening

SPOTS = "five_peaks", {"size": 16}
LINES = "lowpass", {"cutoff": 12, "noise": "snr"}


def heard(solver, observation):
    with listening(listener := Listener(observation)):
        return solver(observation), listener


@pytest.mark.parametrize(
    ("solver", "scenario"),
    [
        *((name, SPOTS) for name in ("adaptive", "feasibility", "sliding")),
        (sr.solvers.Blasso(max_iterations=3), SPOTS),
        (sr.solvers.CEL0(srf=3), SPOTS),
        (sr.solvers.LP(srf=3, max_iterations=20), SPOTS),
        (sr.solvers.Particles(max_iterations=20), SPOTS),
        (sr.solvers.RichardsonLucy(iterations=20, srf=3), SPOTS),
        (sr.solvers.Suppose(sources=30, iterations=20), SPOTS),
        *((name, LINES) for name in ("ast", "cadzow", "l1", "nomp")),
        ("lp", ("rayleigh1d", {"srf": 2})),
    ],
)
def test_listening_leaves_the_answer_as_it_is(solver, scenario):
    solver = sr.load_solver(solver) if isinstance(solver, str) else solver
    problem = sr.load_scenario(scenario[0], **scenario[1]).simulate(0)
    plain = solver(problem.observation).estimate
    solution, listener = heard(solver, problem.observation)
    np.testing.assert_array_equal(solution.estimate.positions, plain.positions)
    np.testing.assert_array_equal(solution.estimate.amplitudes, plain.amplitudes)
    # The last iterate is an estimate of these very sources, in the same units.
    last = listener.iterates[-1].solution.estimate
    assert 0.1 < last.mass / problem.truth.mass < 10


@dataclass(frozen=True)
class Counting(sr.Solver):
    """Each of its steps takes a second of the clock `now`, and making an estimate takes 100."""

    now: list

    def solve(self, observation):
        for step in range(1000):
            self.now[0] += 1
            sr.record_iterate(self.estimate, step)
        return sr.Solution(sr.Measure([0.5]))

    def estimate(self, step):
        self.now[0] += 100
        return sr.Measure([step / 1000])


@pytest.fixture
def observation():
    return sr.load_scenario("lowpass", cutoff=8).simulate(0).observation


def test_few_iterates_are_made_and_off_the_clock(monkeypatch, observation):
    now = [0.0]
    Counting(now)(observation)
    assert now == [1000]  # nobody listens
    monkeypatch.setattr(time, "perf_counter", lambda: now[0])
    _, listener = heard(Counting(now), observation)
    assert listener.seconds == 1000
    assert 20 < len(listener.iterates) < 32
    for seconds, solution in listener.iterates:
        assert solution.estimate.positions[0, 0] == (seconds - 1) / 1000


@pytest.mark.parametrize("is_same", [True, False])
def test_an_inner_solver_is_heard_only_on_the_same_data(observation, is_same):
    class Outer(sr.Solver):
        def solve(self, observation):
            return Counting([0])(observation if is_same else replace(observation))

    assert bool(heard(Outer(), observation)[1].iterates) == is_same
