import numpy as np
import pytest

from sr import Domain, InputError, Measure, Solution, evaluate, load_scenario, score
from sr.model.table import Table
from sr.scores.summary import score_tables


def table(rows, **more):
    """Rows of frame, x, y."""
    rows = np.array(rows, dtype=float).reshape(-1, 3)
    return Table(Measure(rows[:, 1:]), rows[:, 0].astype(int), **more)


def test_koulouris_table_4_from_its_own_rows():
    truth = Measure([[0.49, 0.56], [0.486, 0.65], [0.4, 0.47], [0.613, 0.5]], [-1, 0.8, -1, 1])
    found = Measure(
        [[0.4857, 0.556], [0.4857, 0.6533], [0.3989, 0.4694], [0.612, 0.5]],
        [-0.9886, 0.7528, -0.9739, 1.0076],
    )
    scores = score(truth, found, tolerance=0.005)
    assert (scores.mle, scores.mse) == pytest.approx((0.0029, 0.0231), abs=5e-5)
    assert (scores.jaccard, scores.precision, scores.recall) == (3 / 5, 3 / 4, 3 / 4)
    assert scores.gw is None


def test_empty_repeated_and_zero():
    one, none = Measure([0.5], [2.0]), Measure.empty(1)
    missed = score(one, none, tolerance=0.1)
    assert {k: v for k, v in missed.values().items() if v is not None} == {
        "gw": 2,
        "jaccard": 0,
        "recall": 0,
    }
    assert missed.notes.keys() == {k for k, v in missed.values().items() if v is None}
    assert score(none, none, tolerance=0.1).jaccard is None
    twice = score(one, Measure([0.5, 0.5]), tolerance=0.1)
    assert (twice.emd, twice.gw, twice.precision) == (0, 0, 0.5)
    assert score(one, Measure([0.5, 0.9], [2, 0]), tolerance=0.1) == score(one, one, tolerance=0.1)


def test_frames_are_matched_apart_and_transport_is_averaged():
    truth = table([[1, 0, 0], [2, 5, 5], [3, 9, 9]], unit="µm")
    found = table([[1, 30, 0], [2, 5000, 5040], [2, 0, 0], [4, 9000, 9000]], unit="nm")
    scores = score_tables(truth, found, tolerance=100, length_scale=1000)
    assert (scores.recall, scores.precision, scores.unit) == (2 / 3, 2 / 4, "nm")
    assert scores.rmse == pytest.approx(np.sqrt(1250))
    assert scores.efficiency == pytest.approx(100 - np.sqrt(60**2 + 1250))
    assert scores.emd == pytest.approx((30 + (40 + 5000 * np.sqrt(2)) / 2) / 2)
    assert "2 of 4 frames" in scores.notes["emd"]
    assert scores.gw == pytest.approx((0.03 + 1.04 + 1 + 1) / 4)
    assert "--length-scale" in score_tables(truth, found).notes["gw"]


def test_which_frames_count():
    def recall(truth, found):
        return score_tables(truth, found, tolerance=1).recall

    assert recall(table([[20, 0, 0]]), table([[1, 0, 0]])) == 1
    assert recall(Table(Measure([[0, 0]])), table([[1, 0, 0], [2, 7, 7]])) == 1 / 2
    assert recall(Table(Measure([[0, 0]])), table([[1, 0, 0]], covered=np.arange(1, 5))) == 1 / 4
    movie = table([[1, 0, 0], [2, 0, 0], [3, 0, 0]])
    assert recall(movie, table([[2, 0, 0]])) == 1 / 3
    assert recall(movie, table([[2, 0, 0]], covered=np.array([2]))) == 1
    assert recall(movie, table([])) == 0
    with pytest.raises(InputError, match="none in common"):
        recall(movie, table([[7, 0, 0], [8, 0, 0]]))
    with pytest.raises(InputError, match="no frame column"):
        recall(movie, Table(Measure([[0, 0]])))
    with pytest.raises(InputError, match="in nm and the estimate in px"):
        recall(table([], unit="nm"), table([], unit="px"))


def test_gw_does_not_depend_on_the_domains_size():
    a, b = np.array([[0.1, 0.2]]), np.array([[0.3, 0.25]])
    assert score(
        Measure(640 * a), Measure(640 * b), domain=Domain.cube(2, 640)
    ).gw == pytest.approx(0.25)


def test_naf_bins_to_the_nearest_node():
    problem = load_scenario("rayleigh1d").simulate()
    truth = problem.truth
    noise = np.abs(problem.observation.data - problem.observation.operator(truth)).sum()
    shifts = np.r_[0.6, np.full(7, -0.4)][:, None] / 390
    moved = Measure(truth.positions + shifts, truth.amplitudes + np.r_[np.zeros(7), 50])
    assert evaluate(problem, Solution(moved)).naf == pytest.approx((2 * 10000 + 50) / noise)
    assert evaluate(load_scenario("dense50").simulate(), Solution(Measure.empty(2))).naf is None
