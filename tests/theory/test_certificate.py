import numpy as np
import pytest
from hypothesis import given, settings

from sr import Measure
from sr.errors import InputError
from sr.theory import Certificate, fejer_certificate
from tests.examples import seeds


def closed_form(t, cutoff):
    width = cutoff // 2 + 1
    return (np.sinc(width * t) / np.sinc(t)) ** 4


def dense(certificate, size):
    """|q| on a grid, indexed [x] or [y, x], by an FFT."""
    ndim = certificate.coefficients.ndim
    padded = np.fft.ifftn(certificate.coefficients, (size,) * ndim, range(ndim))
    return np.abs(padded) * size**ndim


@pytest.mark.parametrize("cutoff", [2, 9, 20])
def test_one_point_gives_the_kernel(cutoff):
    t = np.linspace(-0.45, 0.45, 30).reshape(5, 6)
    line = fejer_certificate([0.3], None, cutoff)
    assert line.coefficients.shape == (2 * cutoff + 1,)
    assert line(t + 0.3).dtype == float
    np.testing.assert_allclose(line(t + 0.3), closed_form(t, cutoff), atol=1e-13)
    plane = fejer_certificate([[0.3, 0.9]], [-1], cutoff)
    expected = -closed_form(t, cutoff) * closed_form(t / 2, cutoff)
    np.testing.assert_allclose(plane(np.stack([t + 0.3, t / 2 + 0.9], -1)), expected, atol=1e-13)
    assert line.valid
    assert plane.valid


def test_coefficients_are_indexed_y_then_x():
    q = fejer_certificate([[0.1, 0.7], [0.5, 0.2]], [1, 1j], 7)
    k = np.arange(-7, 8)
    waves = np.exp(2j * np.pi * (0.2 * k[:, None] + 0.5 * k))
    assert (q.coefficients * waves).sum() == pytest.approx(1j)
    step = (q([0.3 + 1e-6, 0.4]) - q([0.3 - 1e-6, 0.4])) / 2e-6
    assert q([0.3, 0.4], (1, 0)) == pytest.approx(step, rel=1e-6)


@settings(max_examples=5)
@given(seeds)
def test_proposition_2_1(seed):
    rng = np.random.default_rng(seed)
    support = rng.random() + np.cumsum(rng.uniform(2, 2.1, 60)) / 128
    assert fejer_certificate(support, np.exp(2j * np.pi * rng.random(60)), 128).valid


def test_a_full_lattice_in_the_plane():
    support = np.indices((5, 5)).reshape(2, -1).T / 5
    assert fejer_certificate(support, np.random.default_rng(0).choice([-1, 1], 25), 12).valid


@settings(max_examples=25)
@given(seeds)
def test_the_check_agrees_with_a_dense_grid(seed):
    rng = np.random.default_rng(seed)
    ndim = rng.integers(1, 3)
    q = fejer_certificate(rng.random((3, ndim)), np.exp(2j * np.pi * rng.random(3)), 8)
    highest = dense(q, 20000 if ndim == 1 else 500).max()
    if highest > 1 + 1e-8:
        assert not q.valid
    elif ndim == 1:
        assert q.valid


@pytest.mark.parametrize(("excess", "valid"), [(1e-6, False), (0, False), (-1e-6, True)])
def test_the_check_resolves_a_second_peak_off_the_grid(excess, valid):
    # At a distance of 1/3 this kernel has a fourfold zero, so the two peaks do not interact.
    first, second = (fejer_certificate([t], None, 10) for t in (0.1, 0.1 + 1 / 3))
    mixed = first.coefficients + (1 + excess) * second.coefficients
    assert Certificate(mixed, first.signs).valid == valid


def test_flaws_are_named():
    assert "misses" in fejer_certificate([0.2, 0.2], [1, -1], 10).flaw()
    assert "strict maximum" in Certificate([0, 1, 0], Measure([0.5])).flaw()
    assert fejer_certificate([], None, 10).valid


@pytest.mark.parametrize(
    "call",
    [
        lambda: fejer_certificate([0.1], [2], 10),
        lambda: fejer_certificate([0.1], [1, 1], 10),
        lambda: fejer_certificate([0.1], [1], 1),
        lambda: fejer_certificate([[0.1, 0.2]], [1], 4)([0.1, 0.2, 0.3]),
        lambda: fejer_certificate([[0.1, 0.2]], [1], 200).flaw(),
        lambda: Certificate(np.ones(4), Measure([0.1])),
    ],
)
def test_bad_input(call):
    with pytest.raises(InputError):
        call()
