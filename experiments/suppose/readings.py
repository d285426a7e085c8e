"""N_op (29) and σ_op (30) under each reading of the sum over pairs in (24)."""

import math
from typing import Any

import numpy as np
import pandas as pd

from experiments.harness.parallel import trials
from experiments.harness.results import Results
from experiments.suppose._lines import fitted, noise_energy, seeds_of_each_optimizer, two_lines
from experiments.suppose._spectra import BINS
from sr import Measure, Operator, load_scenario
from sr.solvers.suppose.bounds import optimum_at

_FIRST_PASS = 600
_BINS = (1.0, 0.5)  # in pixels: the first two of step 3 in Section II-A
# The weight of that sum. As printed, it meets each pair twice.
READINGS = {"printed": 1.0, "once": 0.5, "none": 0.0}


def readings(
    operator: Operator, cloud: Measure, bin_size: float, noise: float, centred: bool
) -> dict[str, float]:
    """With an exact response, N_op² is linear in the weight, and σ_op² is proportional to N_op."""
    printed = optimum_at(operator, cloud, bin_size, noise, centred)
    response = operator(Measure([[axis[len(axis) // 2] for axis in operator.axes]]))
    energy = np.sum((response - centred * response.mean()) ** 2)  # ‖Ĩ*‖²
    without_pairs = printed.occupied * energy * cloud.mass**2 / (12 * noise)  # N_op²
    found = {}
    for name, weight in READINGS.items():
        n_op = math.sqrt(weight * printed.sources**2 + (1 - weight) * without_pairs)
        found[f"n_op_{name}"] = n_op
        found[f"sigma_op_{name}"] = printed.uncertainty * math.sqrt(n_op / printed.sources)
    return found


def first_pass(optimizer: str, seed: int, iterations: int | None) -> dict[str, Any]:
    """N_op as the solver finds it, and by each reading from its cloud and from the true one."""
    problem = two_lines(seed)
    solution = fitted(problem, optimizer, _FIRST_PASS, iterations=iterations)
    operator, noise = problem.observation.operator, noise_energy(problem)
    rows = [
        {"cloud": name, "bin": size, "seed": seed} | readings(operator, cloud, size, noise, True)
        for name, cloud in ((optimizer, solution.estimate), ("true", problem.truth))
        for size in _BINS
    ]
    return {"n_op": solution.details["n_op"], "readings": pd.DataFrame(rows)}


def compute(quick: bool) -> Results:
    passes = pd.concat(
        trials(first_pass, optimizer=[optimizer], seed=seeds, iterations=[100 if quick else None])
        for optimizer, seeds in seeds_of_each_optimizer(quick).items()
    ).drop(columns="iterations")
    lines = pd.concat(list(passes.pop("readings"))).drop_duplicates(["cloud", "bin", "seed"])
    # Only N_op σ_op² is read from this. The noise cancels in it, so any will do.
    sodium = load_scenario("sodium")
    doublet = readings(sodium.operator, sodium.simulate(0).truth, BINS["pixel"], 1.0, False)
    return Results(passes, {"lines": lines, "sodium": pd.DataFrame([doublet])})
