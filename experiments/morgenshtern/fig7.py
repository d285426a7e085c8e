"""The experiment of Section 5 on three random layouts: the images of the first, and scores for
all."""

from typing import Any

import numpy as np
import pandas as pd

from experiments.harness.arrays import Array, on_grid
from experiments.harness.parallel import trials
from experiments.harness.results import Results, measure_table
from sr import Problem, Solution, load_scenario
from sr.solvers import LP

REGIONS = ("i", "ii", "iii", "iv", "v")


def region_of(points: Array) -> Array:
    """The four quarters, with the last one's outer corner as the fifth region."""
    quarter = (points[:, 0] >= 0.5) + 2 * (points[:, 1] >= 0.5)
    return np.array(REGIONS)[np.where((points > 0.82).all(axis=1), 4, quarter)]


def by_region(problem: Problem, solution: Solution) -> pd.DataFrame:
    """The paper's error ‖x̂ − x‖₁ in each region, over ‖x‖₁ and over the noise's ‖z‖₁ there."""
    operator, truth = problem.observation.operator, problem.truth
    domain = operator.domain
    signal = on_grid(truth, domain).ravel()
    error = np.abs(on_grid(solution.estimate, domain).ravel() - signal)
    noise = np.abs(problem.observation.data - operator(truth)).ravel()
    cells = region_of(domain.lattice(len(problem.observation.data)))
    return pd.DataFrame(
        {
            "region": name,
            "spikes": np.count_nonzero(signal[cells == name]),
            "error": error[cells == name].sum() / signal[cells == name].sum(),
            "naf": error[cells == name].sum() / noise[cells == name].sum(),
            "gap": solution.gap,
        }
        for name in REGIONS
    )


def trial(cutoff: int, seed: int) -> dict[str, Any]:
    problem = load_scenario("rayleigh2d", cutoff=cutoff).simulate(seed)
    return {"problem": problem, "solution": LP()(problem.observation)}


def compute(quick: bool) -> Results:
    runs = trials(trial, cutoff=[10 if quick else 19], seed=range(3)).to_dict("records")
    scores = [by_region(run["problem"], run["solution"]).assign(seed=run["seed"]) for run in runs]
    problem, estimate = runs[0]["problem"], runs[0]["solution"].estimate
    spikes = [measure_table(problem.truth, kind="true"), measure_table(estimate, kind="found")]
    image = pd.DataFrame(problem.observation.data.astype(int))
    return Results(pd.concat(scores), {"image": image, "spikes": pd.concat(spikes)})
