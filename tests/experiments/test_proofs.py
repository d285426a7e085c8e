import mpmath
import numpy as np
import pytest
from hypothesis import given, settings

from experiments.candes import appendix_c
from experiments.candes._fejer_bounds import FejerBounds
from experiments.candes._line_proof import LineProof
from experiments.candes._plane_proof import PlaneProof
from experiments.suppose.law import relative_uncertainty
from sr import InputError
from sr.theory import fejer_certificate
from tests.examples import seeds

BOUNDS = FejerBounds()
LINE = LineProof(2.0, BOUNDS)
PLANE = PlaneProof(2.38, BOUNDS)


@pytest.mark.parametrize("order", range(4))
def test_the_kernel_and_lemma_2_6(order):
    def closed_form(t):
        return (mpmath.sinpi(65 * t / 128) / (65 * mpmath.sinpi(t / 128))) ** 4

    assert BOUNDS.kernel(order, 1.3) == pytest.approx(float(mpmath.diff(closed_form, 1.3, order)))
    t = np.linspace(0.5, 63.9, 3000)
    assert (np.abs(BOUNDS.kernel(order, t)) <= BOUNDS.envelope(order, t)).all()
    highest = np.abs(BOUNDS.kernel(order, np.linspace(2, 6, 3001))).max()
    assert highest <= BOUNDS.peak(order, 2, 6) <= 1.01 * highest


def test_the_series_bounds_near_the_origin():
    for t in np.linspace(0.01, 1, 30):
        assert BOUNDS.floor(t) <= BOUNDS.kernel(0, t) <= BOUNDS.ceiling(t)
        assert BOUNDS.kernel(2, t) <= BOUNDS.concavity(t)
        assert abs(BOUNDS.kernel(3, t)) <= BOUNDS.quartic * t


@settings(max_examples=10)
@given(seeds)
def test_the_line_bounds_hold_for_real_certificates(seed):
    rng = np.random.default_rng(seed)
    left, right = np.cumsum(2 + rng.random((2, 15)) ** 3, axis=1)
    others, t = np.r_[-left, right], rng.random()
    for order in range(4):
        assert np.abs(BOUNDS.kernel(order, t - others)).sum() <= LINE.neighbours(order, t)
    signs = np.r_[1, np.exp(2j * np.pi * rng.random(30))]
    q = fejer_certificate(np.r_[0, others] / 128, signs, 128)
    value, first, second = (q(0.16 / 128, order) / 128**order for order in range(3))
    near = LINE.near(0.16)
    assert value.real >= near["real"]
    assert abs(value.imag) <= near["imaginary"]
    assert abs(first) <= near["first"]
    assert second.real <= near["real_second"]
    assert abs(second.imag) <= near["imaginary_second"]
    assert abs(q(t / 128)) <= LINE.own_part(t) + LINE.others_part(t)
    assert abs(q(0.8 / 128)) <= LINE.far(0.75)


def test_the_line_proof_fails_for_close_points():
    assert LINE.near(0.1649)["concavity"] < 0 < LineProof(1.4).near(0.1649)["concavity"]


@settings(max_examples=10)
@given(seeds)
def test_the_plane_bounds_hold_for_real_certificates(seed):
    rng = np.random.default_rng(seed)
    # Rows 2.38 or more apart, each but the origin's shifted along itself.
    across, along = 2.38 + rng.random(2) ** 2
    shifts = rng.uniform(-1.2, 1.2, 5) * (np.arange(-2, 3) != 0)
    rows = [(i * along + shifts[j + 2], j * across) for j in range(-2, 3) for i in range(-2, 3)]
    others, at = np.delete(rows, 12, axis=0), rng.uniform(-0.24, 0.24, 2)
    for a, b in (0, 0), (0, 1), (1, 0), (1, 1), (2, 0), (1, 2), (0, 3):
        x, y = (at - others).T
        total = np.abs(BOUNDS.kernel(a, x) * BOUNDS.kernel(b, y)).sum()
        assert total <= PLANE.cell_sum(a, b, 0.24) <= PLANE.stated_sum(a, b, 0.24)
    q = fejer_certificate(np.r_[[[0, 0]], others] / 128, np.r_[1, rng.choice([-1, 1], 24)], 128)
    near = PLANE.near(0.24)
    assert q(at / 128) >= near["value"]
    assert q(at / 128, (2, 0)) / 128**2 <= near["second"]
    assert abs(q(at / 128, (1, 1))) / 128**2 <= near["mixed"]
    assert abs(q(np.array([0.25, 0]) / 128)) <= PLANE.ring(0.25, 0.27) < 1


def test_what_the_page_says_of_appendix_c():
    sums = appendix_c.compute().set_index("sum")
    missed = (sums["reading"] / sums["printed"] - 1).abs() > 0.016
    assert sums.index[missed].tolist() == ["norm of D(1,1)"]
    assert (sums["cells"] < sums["printed"]).tolist() == 17 * [True] + 3 * [False]
    reading, t = appendix_c.Reading(), np.linspace(2, 6, 100)
    for order in (1, 2, 3):
        assert (np.abs(reading.kernel(order, t)) > reading.envelope(order, t)).any()


@pytest.mark.parametrize(
    "call",
    [
        lambda: FejerBounds(64),
        lambda: FejerBounds(129),
        lambda: BOUNDS.envelope(4, 1.0),
        lambda: BOUNDS.envelope(0, 0.0),
        lambda: LineProof(3.0),
        lambda: LINE.neighbours(0, 1.5),
        lambda: LineProof(1.0).system,
        lambda: PlaneProof(1.2, BOUNDS).system,
    ],
)
def test_bad_input(call):
    with pytest.raises(InputError):
        call()


def test_the_uncertainty_of_suppose_is_least_at_its_optimum():
    assert relative_uncertainty([0.5, 1, 2]).round(3).tolist() == [1.118, 1.0, 1.118]
