"""The scores for a rising number of random sources, 50 draws each."""

from functools import cache
from typing import Any

import pandas as pd

from experiments.harness.parallel import trials
from experiments.koulouri._runs import outcome
from experiments.koulouri._settings import posed
from sr import load_scenario
from sr.simulate import Scenario


@cache
def scenario(count: int) -> Scenario:
    return load_scenario("dense50", count=count)


def trial(settings: str, count: int, draw: int) -> dict[str, Any]:
    return outcome(*posed(settings, scenario(count), 100 * count + draw))


def compute(quick: bool) -> pd.DataFrame:
    counts, draws = ((21, 41), 3) if quick else ((1, 11, 21, 33, 41), 50)
    return trials(trial, settings=("fifty", "text"), count=counts, draw=range(draws))
