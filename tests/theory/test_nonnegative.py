import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from scipy.optimize import linprog, nnls

from sr import Domain, Measure, Operator, model
from sr.errors import InputError
from sr.scores.transport import generalized_wasserstein
from sr.theory.nonnegative import NearCertificates, error_bound, nonnegative_certificate
from tests.examples import seeds

GRID = np.linspace(0, 1, 601)
SEPARATED = np.array([[0.25, 0.5], [0.5, 0.8], [0.75, 0.2]])
SUPPORTS = {
    "one": [[0.4, 0.7]],
    "separated": SEPARATED,
    "shared x": [[0.3, 0.2], [0.3, 0.7]],
    "shared y": [[0.2, 0.45], [0.5, 0.45], [0.8, 0.45]],
    "three corners": [[0.3, 0.3], [0.3, 0.6], [0.6, 0.3]],
    "close": [[0.5, 0.5], [0.51, 0.49]],
}


def windows(kind, count, ndim=2):
    """The operator, and its windows written out."""
    if kind == "gaussian":
        operator = Operator(Domain.cube(ndim), model.Gaussian(0.2 / 2**0.5), model.Windows(count))
        return operator, lambda t: np.exp(-(((t[:, None] - np.linspace(0, 1, count)) / 0.2) ** 2))
    cutoff = count // 2
    k = 2 * np.pi * np.arange(cutoff + 1)
    domain = Domain.cube(ndim, periodic=True)
    operator = Operator(domain, model.Dirichlet(cutoff), model.LowpassWindows(cutoff))
    return operator, lambda t: np.c_[np.cos(np.outer(t, k)), np.sin(np.outer(t, k[1:]))]


def on_grid(polynomial, phi, support):
    """Values indexed [y, x], and their ℓ∞ distances to each source."""
    dx, dy = (np.abs(GRID - column[:, None]) for column in np.transpose(support))
    return phi(GRID) @ polynomial.coefficients @ phi(GRID).T, np.maximum(dx[:, None], dy[..., None])


def check_vanishes_only_on(support, kind, count):
    operator, phi = windows(kind, count)
    q = nonnegative_certificate(operator, support)
    values, distances = on_grid(q, phi, support)
    rounding = 1e-14 * q.norm
    assert np.abs(q(support)).max() < rounding
    assert values.min() > -rounding
    assert values[distances.min(axis=0) > 1e-3].min() > rounding


@pytest.mark.parametrize("kind", ["gaussian", "lowpass"])
@pytest.mark.parametrize("spare", [0, 3])
@pytest.mark.parametrize("name", SUPPORTS)
def test_certificate_vanishes_only_at_the_sources(name, spare, kind):
    check_vanishes_only_on(SUPPORTS[name], kind, 2 * len(SUPPORTS[name]) + 1 + spare)


@settings(max_examples=8)
@given(seeds)
def test_random_supports_have_certificates(seed):
    support = np.random.default_rng(seed).integers(2, 19, (2, 2)) / 20
    for kind in ("gaussian", "lowpass"):
        check_vanishes_only_on(support, kind, 5)


def test_certificate_on_a_line_is_the_closed_form():
    q = nonnegative_certificate(windows("lowpass", 5, ndim=1)[0], [0.3, 0.4])
    expected = (np.sin(np.pi * (GRID - 0.3)) * np.sin(np.pi * (GRID - 0.4))) ** 2
    np.testing.assert_allclose(q(GRID) / q(GRID).max(), expected / expected.max(), atol=1e-12)


@pytest.mark.parametrize("kind", ["gaussian", "lowpass"])
@pytest.mark.parametrize("separation", [0.05, 0.2])
def test_certificates_of_theorem_11_lie_above_their_floors(kind, separation):
    operator, phi = windows(kind, 8)
    far = nonnegative_certificate(operator, SEPARATED, separation)
    values, distances = on_grid(far, phi, SEPARATED)
    boxes = distances <= separation / 2
    assert values[~boxes.any(axis=0)].min() >= 2 ** (len(SEPARATED) - 2)
    near = NearCertificates(operator, SEPARATED, separation)
    assert 0 <= near.alpha < 1
    for signs in itertools.product((1, -1), repeat=3):
        positive = np.array(signs) > 0
        floor = np.where(boxes[positive].any(axis=0), 1, -1)
        assert (on_grid(near(signs), phi, SEPARATED)[0] >= floor - 1e-9).all()
        assert near(signs)(SEPARATED) == pytest.approx(np.where(positive, 1, near.alpha - 1))


@pytest.mark.parametrize("nodes", [(0.4, 0.6), (0.35, 0.65)])
def test_the_peak_behind_alpha_is_near_the_least_that_a_linear_program_finds(nodes):
    (operator, phi), epsilon, peaks = windows("gaussian", 10), 0.05, []
    t = np.linspace(0, 1, 2001)
    clearance = 1e-3 * np.prod(np.minimum(np.abs(t[:, None] - nodes) / 0.1, 1) ** 2, axis=1)
    for k, node in enumerate(nodes):
        step = 1.0 * (np.abs(t - node) <= epsilon / 2 + 1e-9) + clearance
        rows = np.r_[np.c_[-phi(t), 0 * t], np.c_[phi(t), -np.ones_like(t)]]
        touching = np.c_[phi(np.array(nodes)), [0, 0]], np.eye(2)[k]
        program = linprog(np.eye(11)[10], rows, np.r_[-step, 0 * t], *touching, (None, None))
        peaks.append(program.fun)
    alpha = NearCertificates(operator, np.c_[(0.3, 0.7), nodes], epsilon).alpha
    least = max(peaks) - 1
    assert least - 1e-6 <= 1 / (1 - alpha) - 1 <= 2 * max(least, epsilon)


def test_the_bound_covers_a_fit_and_says_more_than_the_masses_do():
    operator, truth = windows("gaussian", 10)[0], Measure([[0.3, 0.4], [0.7, 0.6]])
    noise = np.random.default_rng(0).normal(size=100)
    data = operator(truth).ravel() + 1e-6 * noise / np.linalg.norm(noise)
    nodes = operator.domain.lattice(21)
    amplitudes, misfit = nnls(operator.atoms(nodes).matrix(), data)
    assert misfit <= 1e-6
    error = generalized_wasserstein(truth, Measure(nodes, amplitudes))
    assert error <= error_bound(operator, truth, 2, 0.05)(1e-6) < truth.mass + amplitudes.sum()


def test_windows_that_miss_part_of_the_interval_have_no_certificate():
    operator = Operator(Domain.cube(1), model.Tent(0.05), model.Windows(5))
    with pytest.raises(InputError, match="Chebyshev"):
        nonnegative_certificate(operator, [0.26])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda o: nonnegative_certificate(o, SEPARATED), "7 windows"),
        (lambda o: nonnegative_certificate(o, [[0, 0.5]]), "inside"),
        (lambda o: nonnegative_certificate(o, [0.5]), "2D"),
        (lambda o: NearCertificates(o, SUPPORTS["shared x"], 0.1), "separation is 0"),
        (lambda o: NearCertificates(o, SUPPORTS["one"], 0.1)([0]), "signs"),
        (lambda o: error_bound(o, Measure(SUPPORTS["one"]), 2, 0.1), "6 windows"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call(windows("gaussian", 5)[0])
