"""The two lines from N = 142, 461 and 2555 sources, by both optimisers."""

from typing import Any

import pandas as pd

from experiments.harness.parallel import trials
from experiments.harness.results import Results, measure_table
from experiments.suppose._lines import (
    PRINTED_OPTIMUM,
    across,
    fitted,
    lobes,
    noise_energy,
    two_lines,
)
from sr.solvers.suppose.bounds import optimum_at

_FIRST_PASS = 600


def trial(optimizer: str, sources: int, seed: int, iterations: int | None) -> dict[str, Any]:
    problem = two_lines(seed)
    solution = fitted(problem, optimizer, sources, iterations=iterations)
    cloud = solution.estimate
    table = measure_table(cloud, optimizer=optimizer, sources=sources).drop(columns="amplitude")
    return lobes(problem, cloud.positions) | {
        "chi2_over_noise": solution.history[-1] / noise_energy(problem),
        "steps": len(solution.history) - 1,
        "cloud": table.assign(across=across(problem, cloud.positions)).round(3),
    }


def first_pass(optimizer: str, seed: int, iterations: int | None) -> dict[str, Any]:
    """N_op as the solver finds it, and with the true sources in the place of the histogram."""
    problem = two_lines(seed)
    solution = fitted(problem, optimizer, _FIRST_PASS, iterations=iterations)
    operator, noise = problem.observation.operator, noise_energy(problem)
    return {
        "n_op": solution.details["n_op"],
        "sigma_op": solution.details["sigma_op"],
        "n_op_truth": optimum_at(operator, problem.truth, 1.0, noise, centred=True).sources,
    }


def compute(quick: bool) -> Results:
    seeds = {"genetic": range(1 if quick else 3), "gradient": range(2 if quick else 10)}
    runs, passes = [], []
    for optimizer, seed in seeds.items():
        axes: dict[str, Any] = {"optimizer": [optimizer], "seed": seed}
        axes["iterations"] = [100 if quick else None]
        runs.append(trials(trial, sources=[2555, PRINTED_OPTIMUM, 142], **axes))
        passes.append(trials(first_pass, **axes))
    main, first = (
        pd.concat(t, ignore_index=True).drop(columns="iterations") for t in (runs, passes)
    )
    clouds = pd.concat(list(main.query("seed == 0")["cloud"]), ignore_index=True)
    problem = two_lines(0)
    truth = measure_table(problem.truth).assign(across=across(problem, problem.truth.positions))
    more = {"clouds": clouds, "first_pass": first, "truth": truth}
    return Results(main.drop(columns="cloud"), more)
