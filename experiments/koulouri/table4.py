"""Positive and negative peaks, over 20 draws of the noise."""

from typing import Any

import pandas as pd

from experiments.harness.parallel import trials
from experiments.koulouri._runs import SETTINGS, outcome
from sr import load_scenario


def trial(settings: str, seed: int) -> dict[str, Any]:
    return outcome(settings, load_scenario("signed_peaks").simulate(seed), each_peak=True)


def compute() -> pd.DataFrame:
    return trials(trial, settings=SETTINGS, seed=range(20))
