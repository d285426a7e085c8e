"""The hand-made loops against libraries and dense sums, and how they are compiled."""

import os
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from scipy import ndimage

from sr import Domain, Measure, Observation, Operator, model
from sr.solvers import Sliding
from sr.solvers.sliding import room
from sr.solvers.sliding.background import Rough
from sr.solvers.sliding.family import Family
from sr.solvers.sliding.frame import frame_of
from sr.solvers.sliding.samples import quantile
from sr.solvers.sliding.scan import Scanner
from sr.solvers.sliding.splines import ladder_of
from tests.examples import seeds


def observed(seed, shape, periodic=False):
    rng = np.random.default_rng(seed)
    domain = Domain((0,) * len(shape), shape[::-1], periodic=periodic)
    operator = Operator(domain, model.Gaussian(1.4), model.Pixels(shape[::-1]))
    truth = Measure(rng.uniform(0, shape[::-1], (6, len(shape))), np.full(6, 300.0))
    return Observation(operator(truth) + rng.normal(size=shape), operator, model.GaussianNoise(1))


@pytest.mark.parametrize("periodic", [False, True])
@pytest.mark.parametrize("shape", [(50,), (21, 30)])
def test_the_scan_is_the_correlation_with_each_source(shape, periodic):
    observation = observed(0, shape, periodic)
    frame, operator = frame_of(observation), observation.operator
    weights = np.random.default_rng(0).uniform(0.5, 2, frame.valid.shape)
    peaks = Scanner(frame, Family.stated(frame)).peaks(frame.data * weights, weights, 100)
    places = peaks.rows[:, : len(shape)] * operator.width
    images = np.array([operator(Measure([place])).ravel() for place in places])
    products, energies = images @ (frame.data * weights).ravel(), images**2 @ weights.ravel()
    assert len(places) >= 3
    np.testing.assert_allclose(peaks.gains, products**2 / energies, rtol=0.02)
    np.testing.assert_allclose(peaks.rows[:, -1], products / energies, rtol=0.02)


def test_a_room_that_is_too_small_changes_no_digit(monkeypatch):
    observation = observed(1, (30, 30))
    roomy = Sliding()(observation).estimate
    monkeypatch.setattr(room._SPARE, "room", room.Room(np.empty(10), np.zeros(1, dtype=np.int64)))
    np.testing.assert_array_equal(Sliding()(observation).estimate.positions, roomy.positions)


@settings(max_examples=5)
@given(seed=seeds)
def test_the_quick_forms_of_library_functions(seed):
    frame = frame_of(observed(seed, (45, 60)))
    image, rough = frame.data[0], Rough(frame)
    share = np.random.default_rng(seed).random()
    assert quantile(image, share) == pytest.approx(np.quantile(image, share))
    expected = ndimage.median_filter(image, footprint=rough._footprint, mode="nearest")
    np.testing.assert_array_equal(rough.first(), expected)
    ladder = ladder_of(frame.axes)
    energies = [np.sum(basis.project(image) ** 2) for basis in ladder.bases]
    np.testing.assert_allclose(ladder.energies(image), energies, rtol=0.05)


@pytest.mark.parametrize("is_writable", [True, False])
def test_compiling_is_announced_and_needs_no_cache(tmp_path, is_writable):
    (tmp_path / "loop.py").write_text(
        "from sr.solvers.sliding.compiling import entry, waiting_explained\n"
        "double = entry(lambda x: 2 * x)\n"
        "with waiting_explained(): print(double(2))"
    )
    for name in () if is_writable else ("__pycache__", "cache"):
        (tmp_path / name).touch()  # not even root can make a folder of this name now
    cache = str(tmp_path / "cache")
    places = dict.fromkeys(("NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "HOME", "LOCALAPPDATA"), cache)
    command = [sys.executable, tmp_path / "loop.py"]
    done = subprocess.run(
        command, env=os.environ | places, capture_output=True, text=True, check=True
    )
    assert done.stdout == "4\n"
    assert ("happens only once" if is_writable else "set NUMBA_CACHE_DIR") in done.stderr
