"""The regression: the papers' numbers, recomputed with today's code. Nothing reads results/.

What no printed number depends on is checked here directly. breakages.py shows that this suffices.
"""

from math import hypot, sqrt

import numpy as np
import pytest

from experiments.harness.items import papers
from experiments.harness.pins import claimed, regressions
from sr import Domain, Measure, load_scenario
from sr.model.table import Table
from sr.scores.summary import score_tables
from sr.solvers import LP, Suppose

pytestmark = pytest.mark.published


@pytest.mark.parametrize("item", [item for paper in papers() for item in claimed(paper)], ids=str)
def test_numbers_have_not_moved(item):
    moved = regressions(item)
    assert not moved, "\n".join([*moved, f"If that is meant: python -m experiments pin {item}"])


def test_hubers_scheme_reaches_the_optimum():
    """Morgenshtern's figures use the interior-point method, where the paper uses this scheme."""
    observation = load_scenario("rayleigh1d", cutoff=10, count=4, srf=4).simulate(0).observation

    def misfit(solver):
        return np.abs(observation.data - observation.operator(solver(observation).estimate)).sum()

    smoothing = 0.1 * np.sqrt(observation.data).mean()  # the paper's μ₀
    bound = smoothing * observation.data.size / 2
    assert abs(misfit(LP(method="huber")) - misfit(LP(method="interior"))) <= bound


def test_suppose_fits_a_spectrum_to_its_noise():
    """The paper's spectra are not public, so no printed number holds the fit itself."""
    problem = load_scenario("sodium").simulate(0)
    observation = problem.observation
    solution = Suppose(sources=100)(observation)
    fitted = observation.operator(solution.estimate) + (solution.background or problem.background)
    clean = observation.operator(problem.truth) + problem.background
    assert np.linalg.norm(fitted - clean) < np.linalg.norm(observation.data - clean)


def assert_scores(scores, expected):
    assert scores.keys() == expected.keys()
    for name, value in expected.items():
        assert scores[name] == pytest.approx(value), f"{name} is {scores[name]}, not {value}"


def test_scores_of_a_worked_example():
    """Two sources are found 50 and 100 nm off, and 120 and 240 nm in z. One is split and lost."""
    truth = Measure([[1000, 1000], [3000, 1000], [5000, 1000]], [1, 1, 2], z=[0, 0, 0])
    found = Measure([[1030, 1040], [3060, 1080], [5000, 1600], [5800, 1000]], z=[120, 240, 0, 0])
    scores = score_tables(
        Table(truth, unit="nm"),
        Table(found, unit="nm"),
        tolerance=250,
        domain=Domain([0, 0], [10_000, 10_000], periodic=True, grid=100),
        noise_norm=4,
        rule="nairr",
    )
    rmse, axial_rmse = hypot(50, 100) / sqrt(2), hypot(120, 240) / sqrt(2)
    matched = {
        "jaccard": 2 / 5,
        "rmse": rmse,
        "axial_rmse": axial_rmse,
        "efficiency": 100 - (hypot(60, rmse) + hypot(60, axial_rmse / 2)) / 2,
    }
    assert_scores(
        scores.values(),
        {
            "emd": (130 + 260 + 600 + 800) / 4,
            "lateral_emd": (50 + 100 + 600 + 800) / 4,
            "gw": (190 + 380 + 600 + 800) / 10_000,
            "naf": (0 + 2 + 4) / 4,  # only the first source keeps its node
            "mle": (130 + 260 + 600) / 3,
            "mse": 1 / 3,
            "precision": 2 / 4,
            "recall": 2 / 3,
            "rmsmd": hypot(130, 260, 600, 130, 260, 600, 800) / sqrt(7),
            **matched,
            **{f"challenge_{name}": value for name, value in matched.items()},
        },
    )


def test_scores_of_a_worked_star_field():
    """One star is found twice, one is too bright by a magnitude, and one is missed."""
    truth = Measure([[10, 10], [20, 10], [30, 10]])
    found = Measure([[10.4, 10.4], [9.8, 10], [20, 10], [40, 40]], [1, 1, 2.5, 1])
    domain = Domain([0, 0], [50, 50])
    scores = score_tables(Table(truth), Table(found), domain=domain, rule="starnet")
    assert_scores(
        scores.community, {"starnet_recall": 1 / 3, "starnet_precision": 2 / 4, "starnet_f1": 2 / 5}
    )
