"""The errors of the positions, for 100 signals at each cutoff, with and without the Newton
finish."""

import pandas as pd

from experiments.harness.parallel import trials
from sr import load_scenario
from sr.model.neighbours import nearest
from sr.solvers import SDP


def trial(cutoff: int, seed: int) -> dict[str, float]:
    problem = load_scenario("lowpass", cutoff=cutoff).simulate(seed)
    row: dict[str, float] = {}
    for method, solver in (("newton", SDP()), ("roots", SDP(newton=False))):
        found = solver(problem.observation).estimate
        errors = nearest(
            found.positions, problem.truth.positions, problem.observation.operator.domain
        )[0]
        row |= {
            f"{method}_mean": errors.mean(),
            f"{method}_max": errors.max(),
            f"{method}_extra": len(found) - len(problem.truth),
        }
    return row


def compute(quick: bool) -> pd.DataFrame:
    return trials(trial, cutoff=(25, 50, 75, 100), seed=range(3 if quick else 100))
