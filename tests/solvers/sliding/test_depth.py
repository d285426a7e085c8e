"""Depth from the shape of a spot. The spots are closed forms, drawn here without our operators."""

import shlex

import numpy as np
import pandas as pd
import pytest
import tifffile
from hypothesis import given, settings

import sr
from sr.errors import InputError
from sr.model import CameraNoise, Pixels, Stack
from sr.solvers.sliding.clock import Clock
from sr.solvers.sliding.family import Family
from sr.solvers.sliding.fit import Fit
from sr.solvers.sliding.frame import frame_of
from sr.solvers.sliding.scene import AMPLITUDE, DEPTH, X, Y
from tests.examples import seeds

NM = {"pixel_size": 100, "unit": "nm"}
STEP = 50
DEPTHS = np.arange(-600, 601, STEP)


def astigmatic(x, y, z, split=250):
    """The share of a 100 nm pixel, at offsets in nm."""
    wx, wy = (130 * np.hypot(1, (z + side * split) / 400) for side in (1, -1))
    return np.exp(-((x / wx) ** 2 + (y / wy) ** 2) / 2) * 100**2 / (2 * np.pi * wx * wy)


def helix(x, y, z):
    """Two lobes 900 nm apart, which turn by 120° over the stack."""
    u, v = 450 * np.cos(z * np.pi / 1800), 450 * np.sin(z * np.pi / 1800)
    return sum(astigmatic(x - side * u, y - side * v, 0) for side in (1, -1)) / 2


def round_spot(x, y, z):
    return astigmatic(x, y, z, split=0)


def image(psf, side, sources, photons):
    centres = 100 * (np.arange(side) + 0.5)
    return photons * sum(psf(centres - x, centres[:, None] - y, z) for x, y, z in sources)


def operator_of(psf, side):
    offsets = np.arange(-1200, 1201, 50)
    stack = Stack([psf(offsets, offsets[:, None], z) for z in DEPTHS], 50, STEP)
    return sr.Operator(sr.Domain.cube(2, 100 * side), stack, Pixels(side))


def beads(psf, rng, places=((1530, 1610, -80), (4570, 1480, 10), (3040, 4420, 70))):
    """On a tilted coverslip: each is in focus in another plane."""
    stack = [image(psf, 60, np.add(places, [0, 0, z]), 1e5) for z in DEPTHS]
    return rng.poisson(100 + np.array(stack)).astype("u2")


def lattice(rng, count, pitch):
    nodes = pitch * (np.arange(count) + 0.5)
    places = np.stack(np.meshgrid(nodes, nodes), axis=-1).reshape(-1, 2)
    return np.c_[places + rng.uniform(-100, 100, places.shape), rng.uniform(-400, 400, count**2)]


def nearest(found, truth):
    return np.linalg.norm(truth[:, None] - found, axis=2).argmin(axis=1)


@pytest.mark.parametrize("psf", [astigmatic, helix])
@settings(max_examples=3)
@given(seed=seeds)
def test_a_source_is_drawn_at_its_depth_and_has_these_derivatives(psf, seed):
    source = np.random.default_rng(seed).uniform([1400, 1400, -550], [1600, 1600, 550])
    operator = operator_of(psf, 30)
    frame = frame_of(sr.Observation(image(psf, 30, [source], 1e4), operator, CameraNoise()))
    rows = np.zeros((1, AMPLITUDE + 1))
    rows[0, [X, Y, DEPTH]] = source / [operator.width, operator.width, frame.stencil.layers.unit]
    rows[0, AMPLITUDE] = 1
    fit = Fit(frame, Family.stated(frame), np.zeros((30, 30)), rows, Clock())
    expected = image(psf, 30, [source], 1)
    np.testing.assert_allclose(fit.scene.model[0], expected, atol=2e-3 * expected.max())

    values, indices = fit.derivatives(fit.scene.free)
    for column, slope in zip(fit.scene.free, values[0], strict=True):
        change, step = np.zeros((1, 30, 30)), 1e-6 * (np.arange(AMPLITUDE + 1) == column)
        for sign in (1.0, -1.0):
            moved = Fit(frame, fit.family, fit.background, rows + sign * step, Clock())
            change += sign * moved.scene.model
        np.testing.assert_allclose(slope, change.flat[indices[0]] / 2e-6, atol=1e-5 * slope.max())


def test_lone_sources_reach_the_bound_and_their_intervals_hold():
    rng, operator = np.random.default_rng(0), operator_of(astigmatic, 200)
    errors, stated, bounds = [], [], []
    for _ in range(6):
        truth = lattice(rng, 10, 2000)
        data = rng.poisson(25 + image(astigmatic, 200, truth, 4000))
        solution = sr.solvers.Sliding()(sr.Observation(data, operator, CameraNoise(), 25.0))
        assert len(solution.estimate) == len(truth)
        own = nearest(solution.estimate.coordinates, truth)
        errors.append(solution.estimate.coordinates[own] - truth)
        stated.append(np.c_[solution.errors, solution.z_errors][own])
    for z in np.linspace(-380, 380, 20):  # the Fisher information as a dense sum
        at = np.array([1000, 1000, z])
        spot = image(astigmatic, 20, [at], 4000)
        slopes = [image(astigmatic, 20, [at + 0.01 * e], 4000) - spot for e in np.eye(3)]
        jacobian = (np.array([*slopes, spot]) / np.sqrt(spot + 25)).reshape(4, -1)
        bounds.append(np.diag(np.linalg.inv(jacobian @ jacobian.T))[:3] * 0.01**2)
    errors, stated = np.vstack(errors), np.vstack(stated)
    assert np.sqrt(np.mean(errors**2, axis=0) / np.mean(bounds, axis=0)) == pytest.approx(
        1, abs=0.1
    )
    assert np.mean(np.abs(errors) < 1.96 * stated, axis=0) == pytest.approx(0.95, abs=0.03)


def test_overlapping_spots_each_get_their_own_depth():
    rng, first = np.random.default_rng(0), lattice(np.random.default_rng(1), 4, 2400)
    truth = np.r_[first, np.c_[first[:, :2] + [250, 200], rng.uniform(-400, 400, 16)]]
    data = rng.poisson(25 + image(astigmatic, 96, truth, 4000))
    observation = sr.Observation(data, operator_of(astigmatic, 96), CameraNoise(), 25.0)
    found = sr.solvers.Sliding()(observation).estimate.coordinates
    assert len(found) == 32
    assert np.sqrt(np.mean((found[nearest(found, truth)] - truth)[:, 2] ** 2)) < 50


@pytest.mark.parametrize("psf", [astigmatic, helix])
def test_beads_calibrate_any_shape(psf):
    rng = np.random.default_rng(0)
    truth = lattice(rng, 3, 2200)
    data = rng.poisson(25 + image(psf, 66, truth, 6000))
    result = sr.locate(data, psf=beads(psf, rng), z_step=STEP, **NM)
    found = result.sources[["x", "y", "z"]].to_numpy()
    assert len(found) == 9
    assert not result.warnings
    errors = result.sources[["x_err", "y_err", "z_err"]].to_numpy()
    own = nearest(found, truth)
    assert np.abs((found[own] - truth) / errors[own]).max() < 4
    assert errors.max() < 40
    assert result.sources["amplitude"].median() == pytest.approx(6000, rel=0.05)


def test_a_clump_and_a_hot_pixel_do_not_spoil_the_calibration():
    rng = np.random.default_rng(0)
    lone = [(x, y, 0) for x, y in ((1500, 1500), (4500, 1500), (1500, 4500))]
    stack = beads(astigmatic, rng, [*lone, (4400, 4400, 0), (4700, 4600, 0)])
    stack[:, 18, 12] = 9000
    kernel = sr.Recording(stack[0], psf=stack, z_step=STEP, **NM).observation().operator.kernel
    offsets = np.arange(-600.0, 601, 100)
    for z in (-300, 0, 300):
        expected = astigmatic(offsets, offsets[:, None], z)
        seen = 100**2 * kernel.at(z)(offsets, offsets[:, None])
        assert np.linalg.norm(seen - expected) < 0.03 * np.linalg.norm(expected)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda rng: beads(round_spot, rng), "do not tell up from down"),
        (lambda rng: beads(lambda x, y, z: astigmatic(x, y, 0), rng), "do not tell up from down"),
        (lambda rng: rng.poisson(100, (20, 60, 60)), "shows no bead"),
        (lambda rng: np.minimum(beads(astigmatic, rng), 2000), "no usable bead .3 saturated"),
        (lambda rng: beads(astigmatic, rng, [(150, 3000, 0)]), "1 too near the edge"),
        (lambda rng: beads(astigmatic, rng)[:3], "3 of the 5 planes"),
    ],
)
def test_a_stack_that_cannot_tell_depth_says_why(make, message):
    rng = np.random.default_rng(0)
    with pytest.raises(InputError, match=message):
        sr.locate(rng.poisson(100, (20, 20)), psf=make(rng), z_step=STEP, **NM)


def test_a_saved_calibration_serves_again(cli):
    rng = np.random.default_rng(0)
    tifffile.imwrite("beads.tif", beads(astigmatic, rng))
    sources = [(1000, 1000, 200), (3000, 3000, 700)]
    tifffile.imwrite("a.tif", rng.poisson(25 + image(astigmatic, 40, sources, 9000)).astype("u2"))
    scale = "--pixel-size", 100, "--unit", "nm"
    assert "--z-step" in cli("locate", "a.tif", "--psf", "beads.tif", *scale, code=2).err
    first = cli("locate", "a.tif", "--psf", "beads.tif", "--z-step", STEP, *scale, "--out", "a")
    assert "1 sources are at z = -600 or 600, where the calibration ends" in first.out

    again = "locate", "a.tif", "--psf", "a/calibration.npz"
    advice = cli(*again, code=2).err.split("give ")[-1]
    cli(*again, *shlex.split(advice), "--out", "b")
    pd.testing.assert_frame_equal(pd.read_csv("a/estimate.csv"), pd.read_csv("b/estimate.csv"))
    in_um = sr.locate("a.tif", psf="a/calibration.npz", pixel_size=0.1, unit="um").sources
    assert 1000 * in_um["z"].to_numpy() == pytest.approx(pd.read_csv("a/estimate.csv")["z"], 1e-3)
    assert "drop --z-step" in cli(*again, "--z-step", 10, *scale, code=2).err
    np.savez("other.npz", image=np.ones((9, 9)))
    assert "no calibration" in cli("locate", "a.tif", "--psf", "other.npz", *scale, code=2).err


def test_the_challenges_beads_tell_depth_but_its_plain_ones_do_not(public_data):
    stack = tifffile.imread(public_data / "beads/stack_astig.tif")[::5]
    sources = sr.locate(stack[7, :50, 70:], psf=stack[:, :, :70], z_step=50, **NM).sources
    assert sources["z"].to_numpy() == pytest.approx([-400], abs=20)
    plain = tifffile.imread(public_data / "beads/stack_2d.tif")[::5]
    with pytest.raises(InputError, match="up from down"):
        sr.locate(plain[0], psf=plain, z_step=50, **NM)
