"""Positive and negative peaks, over 20 draws of the noise."""

from functools import cache
from typing import Any

import pandas as pd

from experiments.harness.parallel import trials
from experiments.koulouri._runs import outcome
from experiments.koulouri._settings import posed
from sr import load_scenario
from sr.simulate import Scenario


@cache
def scenario() -> Scenario:
    return load_scenario("signed_peaks")


def trial(settings: str, seed: int) -> dict[str, Any]:
    return outcome(*posed(settings, scenario(), seed), each_peak=True)


def compute(quick: bool) -> pd.DataFrame:
    beside = [] if quick else ["text", "default"]
    return trials(trial, settings=["signed", *beside], seed=range(20))
