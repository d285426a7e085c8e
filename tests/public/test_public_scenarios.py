import numpy as np
import pandas as pd
import pytest

import sr
from sr.config.catalogue import Catalogue
from sr.config.overrides import parse
from sr.scores.community import nairr, starnet


@pytest.mark.parametrize("name", ["nairr_airy_low", "nairr_airy_high", "nairr_astig"])
def test_the_truth_through_our_model_leaves_only_the_makers_noise(upstream, name):
    scenario = sr.load_scenario(name)
    for seed in (0, 499):
        problem = scenario.simulate(seed)
        seen = problem.observation
        expected = seen.operator(problem.truth) + seen.background
        deviations = (seen.data - expected) / np.sqrt(seen.noise.variance(expected))
        # 1,024 pixels give the mean square to 0.044.
        assert np.mean(deviations**2) == pytest.approx(1, abs=0.15)


def test_the_stars_of_m2_lie_where_the_image_has_them(upstream):
    problem = sr.load_scenario("m2").simulate()
    seen, truth = problem.observation, problem.truth

    def misfit(shift):
        light = seen.operator(sr.Measure(truth.positions + shift, truth.amplitudes))
        return np.std((seen.data - light) / np.sqrt(seen.noise.variance(seen.data)))

    assert misfit(0) < min(map(misfit, 0.15 * np.vstack([np.eye(2), -np.eye(2)])))


def test_a_sweep_keeps_the_communities_scores_and_skips_missing_frames(upstream, tmp_path):
    out = tmp_path / "sweep"
    table = sr.sweep("oracle", ["nairr_airy_low", "five_peaks"], seeds=[499, 500], out=out)
    assert table["status"].tolist() == ["converged"] * 3 + ["skipped"]
    assert table["rmsmd"].notna().tolist() == [False, False, True, False]
    stored = [run.score().community for _, run in sr.read_estimates(out)]
    assert [scores["rmsmd"] for scores in stored if scores] == pytest.approx([table["rmsmd"][2]])
    board = sr.report(out, figures=False)
    assert board["challenge_jaccard"].max() > 0.9
    assert "By its community" in (out / "report.html").read_text()
    assert "rmsmd" in pd.read_csv(out / "scores.csv")


def test_imported_answers_get_the_communitys_scores(upstream, cli):
    cli("export", "data=nairr_astig", "seed=7", "--out", "e")
    truth = pd.read_csv("e/seed-7/truth.csv")
    truth.assign(x=truth["x"] + 3).to_csv("e/seed-7/estimate.csv", index=False)
    cli("import", "e", "--name", "shifted", "--out", "s")
    assert pd.read_csv("s/scores.csv")["rmsmd"].item() == pytest.approx(3)


def test_only_a_narrow_pattern_asks_for_a_download():
    def names(pattern):
        return set(parse([f"data=glob({pattern})"], Catalogue())["data"])

    assert not names("*") & set(Catalogue().public())
    assert names("nairr*") == {"nairr_airy_low", "nairr_airy_high", "nairr_astig"}


def values(recipes):
    return {name: recipe() for name, recipe in recipes.items()}


def test_nairr_rule_by_hand():
    truth = sr.Measure([[1000, 1000], [2000, 2000], [100, 100]])  # the last lies in the border
    found = sr.Measure([[1030, 1040], [2000, 2300]])
    scores = values(nairr(truth, found, sr.Domain.cube(2, side=3200)))
    squares = [50**2, 300**2, 930**2 + 940**2, 50**2, 300**2]
    assert scores == pytest.approx(
        {
            "rmsmd": np.sqrt(np.mean(squares)),
            "challenge_jaccard": 1 / 3,
            "challenge_rmse": 50,
            "challenge_efficiency": 100 - np.hypot(200 / 3, 50),
        }
    )


def test_starnet_rule_by_hand():
    truth = sr.Measure([[20, 20], [20.3, 20], [40, 40], [60, 60], [2, 2]], [100.0] * 5)
    # One partner for two stars, one too bright, and one too far.
    found = sr.Measure([[20.1, 20.4], [40, 40], [60.6, 60]], [150.0, 160, 100])
    scores = values(starnet(truth, found, sr.Domain.cube(2, side=100)))
    assert list(scores.values()) == pytest.approx([1 / 2, 1 / 3, 0.4])
