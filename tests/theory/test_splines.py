import numpy as np
import pytest
from scipy.interpolate import CubicSpline

from sr import Measure
from sr.errors import InputError
from sr.solvers.sdp.solver import SDP
from sr.theory import PeriodicSpline, recover_spline

KNOTS = np.array([0, 0.17, 0.41, 0.6, 0.82, 1])
T = np.linspace(0.003, 0.993, 100)


def by_quadrature(function, cutoff):
    nodes, weights = np.polynomial.legendre.leggauss(40)
    halves = np.diff(KNOTS)[:, None] / 2
    t = (KNOTS[:-1, None] + halves * (nodes + 1)).ravel()
    waves = np.exp(-2j * np.pi * np.outer(np.arange(-cutoff, cutoff + 1), t))
    return waves @ (function(t) * (halves * weights).ravel())


@pytest.mark.parametrize("degree", range(4))
@pytest.mark.parametrize("heights", [[1, 3, -2, 0.5, 2, 1], [1j, 3, -2 + 1j, 0.5, 2j, 1j]])
def test_a_spline_is_recovered_from_its_low_frequencies(degree, heights):
    truth = CubicSpline(KNOTS, heights, bc_type="periodic").derivative(3 - degree)
    y = by_quadrature(truth, 14)
    spline, solution = recover_spline(y, degree, SDP())
    assert solution.status == "converged"
    assert np.iscomplexobj(spline(T)) == np.iscomplexobj(heights)
    np.testing.assert_allclose(spline(T), truth(T), atol=1e-7 * np.abs(truth(T)).max())
    np.testing.assert_allclose(spline.coefficients(14), y, atol=1e-7 * np.abs(y).max())


def test_a_constant_has_no_knots():
    spline, _ = recover_spline([0, 0, 3, 0, 0], 1, SDP())
    assert len(spline.jumps) == 0
    assert spline(0.3) == 3


@pytest.mark.parametrize(
    "call",
    [
        lambda: PeriodicSpline(Measure([0.1, 0.5], [1, 1]), 0),
        lambda: recover_spline([1, 2], 0, SDP()),
        lambda: recover_spline([1, np.nan, 1], 0, SDP()),
        lambda: recover_spline([1, 2, 1], -1, SDP()),
    ],
)
def test_bad_input(call):
    with pytest.raises(InputError):
        call()
