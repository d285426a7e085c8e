"""How many nonzero coefficients a cluster keeps under each rule of the hierarchical lasso."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from experiments.harness.arrays import Array
from experiments.harness.parallel import trials
from experiments.koulouri._settings import posed
from sr import load_scenario
from sr.solvers import Adaptive
from sr.solvers.numerics.lasso import Lasso

_BETA, _ROUNDS = 1e-4, 20  # of the authors' hal.m
# From the moduli of the last coefficients to the factors on λ.
RULES: dict[str, Callable[[Array], Array]] = {
    "none": np.ones_like,
    "ours": lambda c: 1 / (c / (Adaptive.softness * c.max()) + 1),
    "2019": lambda c: 1 / (c + _BETA),
    "2025": lambda c: _BETA / (c + _BETA),
}


def trial(example: str, seed: int) -> dict[str, Any]:
    """Each rule on the last mesh of our run without reweighting, which favours none of them."""
    scenario = load_scenario("five_peaks") if example == "five" else load_scenario("dense50")
    problem, adaptive = posed("signed" if example == "five" else "fifty", scenario, seed)
    observation = problem.observation
    last = replace(adaptive, reweightings=0, keep_meshes=True).solve(observation).steps[-1]
    atoms = observation.operator.atoms(last.mesh.nodes)
    lasso = Lasso(atoms, observation.data, np.zeros(len(atoms), dtype=int), positive=False)
    counts: dict[str, Any] = {}
    for name, rule in RULES.items():
        c = last.coefficients
        for _ in range(_ROUNDS):
            c = lasso.solve(last.penalties * rule(np.abs(c)), c).coefficients
        active = np.abs(c) > adaptive.threshold * np.abs(c).max()
        kept = last.mesh.around(active)
        cluster = np.zeros(len(c), dtype=int)
        cluster[kept.elements] = kept.clusters[:, None]
        sizes = np.bincount(cluster[active])
        counts |= {f"clusters_{name}": len(sizes), f"lone_{name}": (sizes == 1).sum()}
    return counts


def compute() -> pd.DataFrame:
    return trials(trial, example=("five", "fifty"), seed=range(3))
