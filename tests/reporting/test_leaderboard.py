import io

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from sr.reporting.leaderboard import leaderboard
from sr.reporting.ranks import told_apart


def board(*tables):
    return leaderboard(pd.concat(tables)).set_index("solver")


def test_ranks_ties_the_limit_and_the_skipped(runs):
    rows = board(
        runs("slow", [30, 50]),
        runs("oracle", [0.1, 0.1]),
        runs("unfit", ["skipped"] * 2),
        runs("b", [2, 1.5]),
        runs("a", [1.5, 2]),
        runs("broken", ["failed"]),
    )
    assert list(rows.index) == ["a", "b", "slow", "oracle", "broken", "unfit"]
    assert rows["rank"].fillna(0).tolist() == [1, 1, 3, 0, 0, 0]
    assert rows["emd"].tolist()[:4] == [1.75, 1.75, 40, 0.1]
    assert rows.loc["unfit", ["status", "reason"]].tolist() == ["skipped", "why it skipped"]
    assert rows["failed"].tolist() == [0, 0, 0, 0, 1, 0]


def test_ranks_are_shared_where_the_seeds_cannot_tell(runs):
    hardness = np.random.default_rng(0).lognormal(size=12)
    rows = board(
        runs("best", hardness),
        runs("level", hardness + np.resize([0.11, -0.1], 12)),
        runs("always behind", hardness + 0.02),
        runs("wild", hardness + np.r_[1000, np.ones(11)]),  # which a t-test would not see
    )
    assert rows["rank"].to_dict() == {"best": 1, "level": 1, "always behind": 3, "wild": 4}


def test_the_paired_test_is_scipys():
    for first, second in np.random.default_rng(0).normal([[0], [1]], size=(12, 2, 8)):
        test = stats.permutation_test([second - first], np.mean, permutation_type="samples")
        assert told_apart(first, second) == (test.pvalue <= 0.05)


@pytest.mark.parametrize("seeds", [2, 5, 6, 20, 500])
def test_equals_are_seldom_told_apart(seeds):
    pairs = np.random.default_rng(seeds).lognormal(size=(1000, 2, seeds))
    assert np.mean([told_apart(*pair) for pair in pairs]) < 0.05 + 3 * (0.05 * 0.95 / 1000) ** 0.5


def test_intervals_match_the_normal_law_and_pairing_narrows_them(runs):
    random = np.random.default_rng(1)
    hardness, extra = random.normal(10, 1, 600), random.normal(0.02, 0.01, 600)
    b = board(runs("a", hardness), runs("b", hardness + extra)).loc["b"]
    for name, sample in (("emd", hardness + extra), ("behind", extra)):
        error = sample.std() / np.sqrt(600)
        ends = (b[[f"{name}_low", f"{name}_high"]].astype(float) - sample.mean()) / error
        assert ends.tolist() == pytest.approx([-1.96, 1.96], abs=0.2)


@given(
    emds=st.lists(st.floats(0, 100), min_size=6, max_size=6),
    seed=st.integers(0, 2),
    excuse=st.sampled_from(["failed", "empty", "skipped"]),
)
def test_giving_up_never_improves_a_rank(runs, emds, seed, excuse):
    rival, own = runs("rival", emds[:3]), emds[3:]
    honest = board(rival, runs("own", own))
    own[seed] = excuse
    assert board(rival, runs("own", own)).loc["own", "rank"] >= honest.loc["own", "rank"]


def test_lost_seeds_count_as_the_worst(runs):
    rows = board(runs("steady", [2, 2, 8, 8]), runs("shy", [1, 1, "failed", "empty"]))
    columns = ["rank", "emd", "jaccard", "failed", "empty", "status", "seconds"]
    assert rows.loc["shy", columns].tolist() == [2, 4.5, 0.5, 1, 1, "failed", 1]
    assert rows["gw"].isna().all()


def test_only_shared_seeds_are_compared(runs):
    rows = board(runs("all", [1, 1, 50]), runs("few", [2, 2]))
    assert rows.loc["all", ["rank", "emd", "runs", "seeds"]].tolist() == [1, 1, 3, 2]
    apart = board(runs("a", [1]), runs("b", [2], first_seed=1))
    assert apart["rank"].isna().all()
    assert apart["emd_low"].isna().all()


def test_keys_split_the_rows_and_the_bytes_repeat(runs):
    random = np.random.default_rng(0)
    table = pd.concat(
        [
            runs("a", random.random(5).round(6), {"data.count": count, "solver.penalty": penalty})
            for count in (10, 9)
            for penalty in (0.1, None)
        ]
    )
    rows = leaderboard(table)
    assert rows["data.count"].tolist() == ["9", "9", "10", "10"]
    assert rows["solver.penalty"].nunique() == 2
    text = table.sample(frac=1, random_state=0).to_csv(index=False)
    again = leaderboard(pd.read_csv(io.StringIO(text)))
    assert again.to_csv() == rows.to_csv()
