"""Proposition 2: recovery from exact data, over K, M and the separation."""

import numpy as np

from experiments.harness.parallel import trials
from experiments.harness.results import Results
from sr import Measure, Observation, evaluate, load_scenario, score
from sr.model import GaussianNoise
from sr.solvers import Feasibility


def counts(layout: str, sources: int, windows: int, seed: int) -> dict[str, float | None]:
    """On one line, the image holds only M numbers, which is the hardest case."""
    scenario = load_scenario(
        "close_pairs", support="separated_per_axis", count=sources, size=windows
    )
    truth = scenario.simulate(seed).truth
    if layout == "on one line":
        truth = Measure(np.c_[truth.positions[:, 0], np.full(sources, 0.45)], truth.amplitudes)
    observation = Observation(scenario.operator(truth), scenario.operator, GaussianNoise(0))
    return {"gw": score(truth, Feasibility(max_rounds=25)(observation).estimate).gw}


def pairs(windows: str, distance: float, seed: int) -> dict[str, float | None]:
    apart = f"support.distance={distance:.12f}"
    scenario = (
        load_scenario("close_pairs", apart)
        if windows == "Gaussian"
        else load_scenario("close_pairs_lowpass", apart)
    )
    problem = scenario.simulate(seed)
    return {"gw": evaluate(problem, Feasibility(max_rounds=25)(problem.observation)).gw}


def compute(quick: bool) -> Results:
    seeds = range(1 if quick else 3)
    sizes = (
        {"sources": (2, 3), "windows": (3, 7)}
        if quick
        else {"sources": range(1, 6), "windows": range(3, 12)}
    )
    grid = trials(counts, layout=("scattered", "on one line"), **sizes, seed=seeds)
    distances = (1e-2, 1e-3) if quick else (1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8)
    close = trials(pairs, windows=("Gaussian", "low-pass"), distance=distances, seed=seeds)
    return Results(grid, {"pairs": close})
