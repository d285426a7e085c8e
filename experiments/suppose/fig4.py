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
    seeds_of_each_optimizer,
    two_lines,
)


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


def compute(quick: bool) -> Results:
    limit = [100 if quick else None]
    runs = [
        trials(
            trial,
            sources=[2555, PRINTED_OPTIMUM, 142],
            optimizer=[optimizer],
            seed=seeds,
            iterations=limit,
        )
        for optimizer, seeds in seeds_of_each_optimizer(quick).items()
    ]
    main = pd.concat(runs, ignore_index=True).drop(columns="iterations")
    clouds = pd.concat(list(main.query("seed == 0")["cloud"]), ignore_index=True)
    problem = two_lines(0)
    truth = measure_table(problem.truth).assign(across=across(problem, problem.truth.positions))
    return Results(main.drop(columns="cloud"), {"clouds": clouds, "truth": truth})
