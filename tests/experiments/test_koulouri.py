"""Koulouri's Figure 14 on the authors' own positions, which are no part of this project."""

import numpy as np
import pytest

from experiments.koulouri._runs import outcome
from experiments.koulouri._settings import posed
from sr import load_scenario


@pytest.fixture
def scenario(public_data):
    file = public_data / "koulouri" / "fig14_positions.csv"
    if not file.exists():
        pytest.skip("SR_DATA has no koulouri/fig14_positions.csv")
    positions = np.loadtxt(file, delimiter=",", skiprows=1).tolist()
    return load_scenario("dense50", f"support.positions={positions}", support="listed")


@pytest.mark.parametrize("seed", range(2))
def test_the_texts_settings_give_the_printed_count_and_emd(scenario, seed):
    scores = outcome(*posed("text", scenario, seed))
    assert abs(scores["found"] - 49) <= 2  # the paper shows one draw of the noise
    assert round(scores["emd"], 2) == 0.01


@pytest.mark.parametrize("seed", range(2))
def test_the_scripts_settings_give_a_smaller_emd_and_split_some_peaks(scenario, seed):
    scores = outcome(*posed("fifty", scenario, seed))
    assert 50 <= scores["found"] <= 60
    assert scores["emd"] < 0.003
