"""How often a pair comes out as two peaks, against its distance in units of σ = 2 samples."""

from functools import cache
from typing import Any

import pandas as pd

from experiments.harness.parallel import trials
from experiments.koulouri._runs import outcome
from experiments.koulouri._settings import posed
from sr import load_scenario
from sr.simulate import Scenario

DISTANCES = (0.2, 0.3, 0.4, 0.6, 0.8, 1.0, 1.5)
WIDTH = 0.025  # σ. That of the script is 1.3% more


@cache
def pair(distance: float) -> Scenario:
    apart = f"support.distance={distance * WIDTH}"
    return load_scenario("dense50", apart, support="pairs", count=2)


def trial(settings: str, distance: float, seed: int) -> dict[str, Any]:
    scores = outcome(*posed(settings, pair(distance), seed))
    return {"found": scores["found"], "mse": scores["mse"]}


def compute(quick: bool) -> pd.DataFrame:
    if quick:
        return trials(trial, settings=["fifty"], distance=(0.3, 0.6, 1.0), seed=range(8))
    return trials(trial, settings=("fifty", "text"), distance=DISTANCES, seed=range(30))
