"""Kernels against their printed formulas, and their derivatives against finite differences."""

import itertools

import numpy as np
import pytest
from scipy import integrate, interpolate, special

from sr import InputError, model
from tests.examples import KERNELS, TABLE

T = np.linspace(-0.31, 0.33, 41)
each_kernel = pytest.mark.parametrize("kernel", KERNELS.values(), ids=KERNELS)


def proportional(values, formula):
    np.testing.assert_allclose(values / values.max(), formula / formula.max(), atol=1e-12)


def test_closed_forms():
    s = np.sin(np.pi * T)
    proportional(model.Dirichlet(7)(T), np.sin(15 * np.pi * T) / s)
    proportional(model.Fejer(7)(T), (np.sin(8 * np.pi * T) / s) ** 2)
    proportional(model.SquaredFejer(8)(T), (np.sin(5 * np.pi * T) / s) ** 4)
    proportional(model.Tent(0.2)(T), np.interp(T, [-0.2, 0, 0.2], [0, 1, 0]))
    line = model.AsymmetricLine(0.05, 2.0)
    proportional(line(T), 1 / (np.exp(line.rates[0] * T) + np.exp(-line.rates[1] * T)))
    r = np.hypot(T, 0.03)
    v = r / 0.1 * special.jn_zeros(1, 1)[0]
    proportional(model.Airy(0.1)(T, 0.03), (2 * special.j1(v) / v) ** 2)
    mixture = 0.2 * np.exp(-(r**2) / (2 * 0.08**2)) + 0.8 * np.exp(-(r**2) / (2 * 0.1**2))
    proportional(model.GaussianMixture(0.08)(T, 0.03), mixture)


def test_halo_is_the_printed_sum_with_the_stated_share():
    r = np.abs(T)
    terms = np.stack([np.exp(-(r**2) / 0.005), r**2 * np.exp(-((r - 0.15) ** 2) / 0.0018)], 1)
    b, misfit, *_ = np.linalg.lstsq(terms, model.GaussianHalo(0.05, 0.15, 0.03, 0.2)(T, 0))
    assert misfit < 1e-18
    assert b[0] * np.pi * 0.005 == pytest.approx(0.8)


def test_pixel_average():
    averaged = [integrate.quad(model.Gaussian(0.05), t - 0.04, t + 0.04)[0] / 0.08 for t in T]
    np.testing.assert_allclose(model.Gaussian(0.05, pixel=0.08)(T), averaged, rtol=1e-9)


def test_asymmetric_line_has_its_width_and_a_tail_to_the_right():
    x = np.linspace(-3, 3, 60001)
    weights = model.AsymmetricLine(0.1, 2.0)(x)
    mean = np.average(x, weights=weights)
    assert np.sqrt(np.average((x - mean) ** 2, weights=weights)) == pytest.approx(0.1)
    assert np.average((x - mean) ** 3, weights=weights) > 0


def test_table_is_interpolated_with_its_centre_between_entries():
    rows, columns = TABLE.shape
    x, y = (
        (np.arange(columns) - (columns - 1) / 2) * 0.03,
        (np.arange(rows) - (rows - 1) / 2) * 0.03,
    )
    proportional(model.Tabulated(TABLE, 0.03)(x, y[:, None]), TABLE)
    knots = np.arange(-2, 7) - 1.0
    spline = interpolate.make_interp_spline(knots, np.pad([1, 5, 3, 2, 1], 2), bc_type="clamped")
    proportional(model.Tabulated([1, 5, 3, 2, 1], 1.0, centre=(1,))(9 * T), spline(9 * T))


@each_kernel
@pytest.mark.parametrize("ndim", [1, 2])
def test_unit_integral_and_reach(kernel, ndim):
    if kernel is KERNELS["table2d"] and ndim == 1:
        with pytest.raises(InputError, match="one row"):
            kernel(T)
        return
    airy = isinstance(kernel, model.Airy)
    half = 4.0 if airy else kernel.reach if np.isfinite(kernel.reach) else 0.5
    x = half * ((2 * np.arange(600) + 1) / 600 - 1)
    values = kernel(*np.meshgrid(*[x] * ndim, sparse=True))
    # Airy's rings hold 2 / (π v) of the light beyond v.
    assert values.sum() * (x[1] - x[0]) ** ndim == pytest.approx(1, abs=6e-3 if airy else 1e-6)
    if np.isfinite(kernel.reach):
        edge = kernel(np.array([-1, 1]) * kernel.reach, *[0.0] * (ndim - 1))
        assert np.abs(edge).max() <= 1e-10 * values.max()


@each_kernel
@pytest.mark.parametrize("ndim", [1, 2])
def test_derivatives(kernel, ndim):
    ndim = 2 if kernel is KERNELS["table2d"] else ndim
    points = np.random.default_rng(0).uniform(-0.2, 0.2, (ndim, 50))
    points[:, 0] = 0.01 if isinstance(kernel, model.Tent) else 0.0
    unit = np.eye(ndim, dtype=int)
    for lower, step in itertools.product([0 * unit[0], *unit], unit):
        ahead, behind = (
            kernel(*(points + h * step[:, None]), derivative=tuple(lower)) for h in (1e-7, -1e-7)
        )
        exact = kernel(*points, derivative=tuple(lower + step))
        np.testing.assert_allclose(
            (ahead - behind) / 2e-7, exact, atol=1e-5 * abs(exact).max() + 1e-6
        )


@pytest.mark.parametrize("values", [[1, 2], [[1, 2, 3], [1]], [0, 0, 0], [1, np.nan, 1], "abc"])
def test_bad_tables_are_refused(values):
    with pytest.raises(InputError, match="tabulated"):
        model.Tabulated(values, 1.0)
