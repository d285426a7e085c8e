"""χ² over all 10,000 generations, without the stop at the noise, and over the gradient's steps."""

from typing import Any

import numpy as np
import pandas as pd

from experiments.harness.parallel import trials
from experiments.harness.results import Results
from experiments.suppose._lines import PRINTED_OPTIMUM, fitted, lobes, noise_energy, two_lines


def trial(optimizer: str, seed: int, limit: int) -> dict[str, Any]:
    problem = two_lines(seed)
    solution = fitted(problem, optimizer, PRINTED_OPTIMUM, stop_at=0, iterations=limit)
    history, noise = solution.history, noise_energy(problem)
    steps = np.unique(np.geomspace(1, len(history) - 1, 120).round().astype(int))
    curve = {"optimizer": optimizer, "seed": seed, "step": steps, "chi2": history[steps]}
    return lobes(problem, solution.estimate.positions) | {
        "noise": noise,
        "chi2": history[-1],
        "steps_to_2_percent": int((history > 1.02 * noise).sum()),
        "curve": pd.DataFrame(curve).assign(noise=noise),
    }


def compute(quick: bool) -> Results:
    limit = [300 if quick else 10_000]
    genetic = trials(trial, optimizer=["genetic"], seed=range(2 if quick else 3), limit=limit)
    gradient = trials(trial, optimizer=["gradient"], seed=range(2 if quick else 10), limit=limit)
    runs = pd.concat([genetic, gradient], ignore_index=True)
    curves = pd.concat(list(runs["curve"]), ignore_index=True)
    return Results(runs.drop(columns="curve"), {"curves": curves})
