"""What is done for speed gives the answers of the long way."""

import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from scipy.stats import median_abs_deviation

from sr.estimation.defects import padding, saturation, spikes
from sr.estimation.defects.find import find_defects
from sr.estimation.fitting import fit_gaussian, fit_shape
from sr.estimation.noise import noise_deviation, robust_deviation
from sr.estimation.shapes import pixel_centres
from sr.model import Gaussian


def frame_with_a_defect(rng, width):
    """Its size is drawn around the least that is found, and its place is often on a source."""
    y, x = np.indices(shape := rng.integers(12, 32, 2))
    light = 100 + rng.uniform(0, 3) * x
    for row, column in rng.uniform(0, shape, (3, 2)):
        spot = np.exp(-((x - column) ** 2 + (y - row) ** 2) / (2 * width**2))
        light += 10 ** rng.uniform(2, 3.5) * spot
    frame = rng.poisson(light).astype(float)
    row, column = np.maximum(np.array([row, column]) + rng.integers(-3, 1, 2), 0).astype(int)
    match rng.integers(5):
        case 0:  # a hot pixel, or a ray
            rows, columns = rng.integers(1, 4, 2)
            frame[row : row + rows, column : column + columns] += 10 ** rng.uniform(1.8, 3.8)
        case 1:
            frame[row, column : column + rng.integers(1, 3)] = rng.uniform(0, 60)
        case 2:
            top = rng.uniform(0.2, 1) * frame.max()
            frame = np.minimum(frame, top * (1 + rng.choice([0, 0.005]) * rng.normal(size=shape)))
        case 3:
            frame[:, : rng.integers(1, 6)] = rng.choice([0, 110])
    return frame


def test_quick_looks_hide_no_defect(monkeypatch):
    rng = np.random.default_rng(0)
    cases = [(frame_with_a_defect(rng, width), width) for width in rng.uniform(0.7, 2.5, 200)]
    quick = np.array([np.sum(find_defects(*case)[1], axis=(1, 2)) for case in cases])
    monkeypatch.setattr(spikes, "_are_sources", lambda *_: False)
    monkeypatch.setattr(saturation, "_is_plainly_round", lambda *_: False)
    monkeypatch.setattr(padding, "_has_ties", lambda *_: True)
    assert quick.any(axis=0).all()  # each kind has turned up
    np.testing.assert_equal(quick, [np.sum(find_defects(*c)[1], axis=(1, 2)) for c in cases])


@pytest.mark.parametrize(("shape", "block"), [((300,), (9,)), ((30, 40), (3, 3))])
def test_constant_blocks(shape, block):
    values = np.random.default_rng(0).random(shape) < 0.15
    windows = sliding_window_view(values.astype(int), block)
    expected = np.ptp(windows, axis=tuple(range(-len(block), 0))) == 0
    np.testing.assert_equal(padding._constant_blocks(values), expected)


@pytest.mark.parametrize("count", [40, 41])
def test_deviations(count):
    values = np.random.default_rng(count).normal(size=(count, 3))
    for axis in (None, 0, 1):
        expected = median_abs_deviation(values, axis, scale="normal")
        np.testing.assert_allclose(robust_deviation(values, axis), expected)
    values[5, 0] = np.nan
    expected = np.nanmedian(np.abs(np.diff(values[:, 0], 2))) / 0.6745 / 6**0.5
    assert noise_deviation(values[:, 0]) == pytest.approx(expected)


@pytest.mark.parametrize("shape", [(15,), (9, 11)])
def test_the_quick_gaussian_fit_is_the_general_one(shape):
    rng, points = np.random.default_rng(0), pixel_centres(shape)
    middle = points.mean(axis=0)
    values = rng.poisson(50 + 3000 * Gaussian(1.4)(*(points - middle - 0.3).T)).astype(float)
    quick = fit_gaussian(points, values, 2.0, middle)
    general = fit_shape(Gaussian, points, values, np.array([2.0]), middle, background=None)
    np.testing.assert_allclose(np.hstack(quick[1:]), np.hstack(general[1:]), rtol=1e-4)
