"""Theorem 11: d_GW against δ, with M = 10 Gaussian windows an axis, which is 2K + 2 for K = 4."""

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from experiments.harness.parallel import trials
from experiments.harness.results import Results
from sr import Domain, Measure, Observation, Operator, score
from sr.model import BoundedNoise, Gaussian, Windows
from sr.solvers import Feasibility
from sr.theory import sparse_residual

OPERATOR = Operator(Domain.cube(2), Gaussian(0.2 / np.sqrt(2)), Windows(10))
_ARC = np.linspace(0.3, 2.6, 300)
MEASURES = {
    "separated": Measure([[0.2, 0.4], [0.4, 0.8], [0.6, 0.2], [0.8, 0.6]]),
    "close": Measure([[0.3, 0.35], [0.31, 0.36], [0.7, 0.6], [0.71, 0.59]]),
    # 300 points stand for the uniform measure on an arc, to within 0.002 in d_GW.
    "not atomic": Measure(
        0.5 + 0.25 * np.c_[np.cos(_ARC), np.sin(_ARC) - 0.5], np.full(300, 4 / 300)
    ),
}
DELTAS = tuple(np.logspace(-5, -1, 9))


def trial(measure: str, delta: float, seed: int) -> dict[str, float | None]:
    """δ′ = δ. What is feasible for it is so for the theorem's larger δ′ too."""
    truth, noise = MEASURES[measure], BoundedNoise(delta)
    data = noise.draw(OPERATOR(truth), np.random.default_rng(seed))
    estimate = Feasibility()(Observation(data, OPERATOR, noise)).estimate
    misfit = np.linalg.norm(data - OPERATOR(estimate))
    feasible = misfit <= delta * (1 + 1e-6) and (estimate.amplitudes >= 0).all()  # up to rounding
    return {"gw": score(truth, estimate).gw, "feasible": bool(feasible)}


def split(delta: float) -> float | None:
    """The error of another solution: each source in two halves, as far apart as δ allows."""
    truth = MEASURES["separated"]

    def halves(step: float) -> Measure:
        return Measure(np.vstack([truth.positions + step, truth.positions - step]), np.full(8, 0.5))

    step = brentq(lambda h: np.linalg.norm(OPERATOR(halves(h)) - OPERATOR(truth)) - delta, 0, 0.15)
    return score(truth, halves(step)).gw


def compute(quick: bool) -> Results:
    deltas = DELTAS[::4] if quick else DELTAS
    runs = trials(trial, measure=MEASURES, delta=deltas, seed=range(1 if quick else 5))
    other = pd.DataFrame(
        {
            "measure": "split",
            "delta": deltas,
            "seed": 0,
            "gw": [split(d) for d in deltas],
            "feasible": True,
        }
    )
    runs = pd.concat([runs, other])
    slopes = {
        name: np.polyfit(np.log(rows["delta"]), np.log(rows["gw"]), 1)[0]
        for name, rows in runs.groupby("measure")
    }
    residual = sparse_residual(MEASURES["not atomic"], 4, 0.05).value
    return Results(runs, {"summary": pd.DataFrame([slopes | {"residual": residual}])})
