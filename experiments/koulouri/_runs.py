"""A run of the adaptive scheme: its scores, or its steps."""

from dataclasses import replace
from typing import Any

import pandas as pd
from scipy.spatial import KDTree

from experiments.harness.results import Results, image_table, measure_table
from sr import Measure, Problem, Solution, evaluate
from sr.solvers import Adaptive, AdaptiveSolution

# The authors' EMD leaves out peaks under this share of the largest, and so all negative ones.
_FAINTEST = 1e-3


def outcome(problem: Problem, adaptive: Adaptive, each_peak: bool = False) -> dict[str, Any]:
    """The scores, and with `each_peak` the peak found nearest to each true one."""
    solution = adaptive(problem.observation)
    scores, amplitudes = evaluate(problem, solution), solution.estimate.amplitudes
    bright = Solution(solution.estimate[amplitudes >= _FAINTEST * amplitudes.max()])
    row = {"found": scores.n_found, "mle": scores.mle, "mse": scores.mse}
    if (problem.truth.amplitudes > 0).all():
        row["emd"] = evaluate(problem, bright).emd
    if each_peak:
        found = solution.estimate[
            KDTree(solution.estimate.positions).query(problem.truth.positions)[1]
        ]
        for prefix, measure in (("true_", problem.truth), ("", found)):
            for number, peak in enumerate(measure_table(measure).to_dict("records"), start=1):
                row |= {f"{prefix}{name}{number}": value for name, value in peak.items()}
    return row | {"iterations": solution.details["iterations"]}


def history(solution: AdaptiveSolution, truth: Measure) -> Results:
    """The peaks, and of each iteration the nonzero coefficients and the elements that are kept."""
    sources = [measure_table(truth, kind="true"), measure_table(solution.estimate, kind="found")]
    nonzero, kept = [], []
    for number, step in enumerate(solution.steps):
        active = step.coefficients != 0
        nonzero.append(
            measure_table(Measure(step.mesh.nodes, step.coefficients)[active], step=number)
        )
        corners = step.kept.corners().round(5)
        names = [f"{axis}{k}" for k in range(truth.ndim + 1) for axis in "xy"[: truth.ndim]]
        kept.append(
            pd.DataFrame(corners.reshape(len(corners), -1), columns=names).assign(step=number)
        )
    return Results(pd.concat(sources), {"nonzero": pd.concat(nonzero), "kept": pd.concat(kept)})


def traced(problem: Problem, adaptive: Adaptive) -> Results:
    """One run on an image, step by step."""
    steps = history(replace(adaptive, keep_meshes=True).solve(problem.observation), problem.truth)
    return Results(steps.main, {**steps.more, "image": image_table(problem.observation.data)})
