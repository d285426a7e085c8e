"""How often a pair comes out as two peaks, against its distance in units of σ = 2 samples."""

from typing import Any

import pandas as pd

from experiments.harness.parallel import trials
from experiments.koulouri._runs import SETTINGS, outcome
from sr import load_scenario

DISTANCES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.25, 1.5, 2.0, 3.0)


def trial(settings: str, distance: float, seed: int) -> dict[str, Any]:
    pair = load_scenario(
        "dense50", f"support.distance={distance * 0.025}", support="pairs", count=2
    )
    return {"found": outcome(settings, pair.simulate(seed))["found"]}


def compute(quick: bool) -> pd.DataFrame:
    distances = (0.3, 1.0, 1.5) if quick else DISTANCES
    return trials(trial, settings=SETTINGS, distance=distances, seed=range(8 if quick else 30))
