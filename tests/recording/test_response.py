"""The instrument's response: fitted, measured, imperfect, or wrong."""

import numpy as np
import pytest
import tifffile

from sr import Recording, load_solver

PLACES = np.array([[10.3, 12.6], [25.7, 40.2], [41.1, 15.8], [58.5, 37.4], [70.9, 11.1]])
SHAPE = (52, 84)


def noisy(expected, seed=0):
    return np.random.default_rng(seed).poisson(expected + 100).astype(float)


def line(x, centre):
    """A lopsided line: no Gaussian comes near it."""
    return 1 / (np.exp(-(x - centre) / 1.2) + np.exp((x - centre) / 2.6))


@pytest.mark.parametrize("fwhm", [1.8, 3.0, 5.0])
def test_the_width_is_fitted_and_reported(locate, light, fwhm):
    found, run = locate(noisy(light(SHAPE, PLACES, fwhm=fwhm)), fwhm=None)
    np.testing.assert_allclose(found.positions, PLACES, atol=0.1)
    assert run.file["response"]["fwhm"] == pytest.approx(fwhm, rel=0.03)
    assert "5 isolated sources" in run.file["response"]["origin"]
    assert run.file["warnings"] == []


def test_a_halo_is_fitted_and_leaves_no_ghosts(locate, light):
    frame = noisy(light(SHAPE, PLACES, 2e5) + light(SHAPE, PLACES, 6e4, fwhm=8))
    found, run = locate(frame, fwhm=None)
    np.testing.assert_allclose(found.positions, PLACES, atol=0.05)
    assert "halo" in run.file["response"]["origin"]


def test_a_width_from_one_source_is_doubted(locate, light):
    _, run = locate(noisy(light(SHAPE, PLACES[:1])), fwhm=None)
    assert "rests on one source" in run.file["warnings"][0]


@pytest.mark.parametrize("shape", [SHAPE, (400,)])
@pytest.mark.parametrize(("fwhm", "warned"), [(4 / 2.355, True), (4, False), (8, True)])
def test_a_width_that_the_sources_contradict(locate, light, shape, fwhm, warned):
    places = PLACES if len(shape) == 2 else 5 * PLACES[:, :1]
    _, run = locate(noisy(light(shape, places, fwhm=4)), fwhm=fwhm)
    assert any("times as wide" in text for text in run.file["warnings"]) == warned


def test_a_bad_fit_is_warned_of(locate, light):
    _, run = locate(noisy(light(SHAPE, PLACES, fwhm=2)), "adaptive", fwhm=5)
    assert any("fits badly" in text for text in run.file["warnings"])


def test_the_residual_follows_each_sources_own_width(locate, light):
    frame = noisy(
        sum(light(SHAPE, [p], fwhm=w) for p, w in zip(PLACES, (2.7, 3, 3, 3, 3.4), strict=True))
    )
    _, run = locate(frame)
    residual = frame - run.solution.background - run.solution.light
    assert np.abs(residual / np.sqrt(frame)).max() < 5


def test_a_noisy_oversampled_psf_is_cut_to_few_terms(locate, light, saved, tmp_path):
    psf = light((61, 61), [[30.5, 30.5]], 1e7, fwhm=4 * 3.08)
    tifffile.imwrite(tmp_path / "psf.tif", noisy(psf).astype(np.float32))
    options = {"fwhm": None, "psf": tmp_path / "psf.tif", "psf_oversampling": 4}
    frame = noisy(light(SHAPE, PLACES))
    found, _ = locate(frame, **options)
    np.testing.assert_allclose(found.positions, PLACES, atol=0.05)
    np.testing.assert_allclose(found.amplitudes, 20_000, rtol=0.04)
    cut, whole = (
        Recording(saved(frame), **options, response_error=error).observation().operator.kernel
        for error in (None, 0)
    )
    assert len(cut.terms(2)) < 10 < 55 < len(whole.terms(2))


@pytest.mark.parametrize("count", [None, 2])
def test_a_lone_line_splits_a_blend(locate, count):
    x = np.arange(200) + 0.5
    values = noisy(4e4 * (line(x, 40) + line(x, 130) + 0.6 * line(x, 133.5)))
    solver = load_solver("sliding", count=count)
    found, _ = locate(values, solver, fwhm=None, psf_range=(25, 65), range=(105, 165))
    assert np.diff(found.positions[:, 0]) == pytest.approx([3.5], abs=0.1)
    assert found.amplitudes[1] / found.amplitudes[0] == pytest.approx(0.6, abs=0.05)


def test_a_drawn_spot_is_not_taken_for_a_saturated_one(saved, light):
    spot = light((16, 16), [[8, 8]])
    spot = np.maximum.reduce([spot, spot[::-1], spot[:, ::-1], spot[::-1, ::-1]])
    assert Recording(saved(spot), fwhm=3).observation().mask is None
