"""Theorem III.2: the offset from a node at which one coefficient becomes two."""

import pandas as pd

from experiments.harness.parallel import trials
from experiments.koulouri._fixed_grid import fit
from sr import Measure

WIDTH = 0.03


def trial(nodes: int, share: float) -> dict[str, float]:
    one, two = 0.0, 0.5
    for _ in range(20):
        offset = (one + two) / 2
        solved = fit(Measure([0.5 + offset / (nodes - 1)]), WIDTH, nodes, share)
        one, two = (offset, two) if len(solved.nonzero) == 1 else (one, offset)
    height = solved.operator.atoms(solved.truth.positions).energies()[0]
    return {
        "spacing": 1 / (nodes - 1) / WIDTH,
        "measured": offset,
        "predicted": solved.penalty / (2 * height),
    }


def compute() -> pd.DataFrame:
    return trials(trial, nodes=(21, 41, 321), share=(0.05, 0.1, 0.2, 0.4, 0.6, 0.8))
