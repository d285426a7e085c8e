"""The scores for a rising number of random sources, 50 draws each."""

from typing import Any

import pandas as pd

from experiments.harness.parallel import trials
from experiments.koulouri._runs import outcome
from sr import load_scenario


def trial(count: int, draw: int) -> dict[str, Any]:
    return outcome("paper", load_scenario("dense50", count=count).simulate(100 * count + draw))


def compute(quick: bool) -> pd.DataFrame:
    return trials(
        trial, count=(21, 33, 41) if quick else range(1, 50, 4), draw=range(5 if quick else 50)
    )
