"""The forward operator against plain sums."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from sr import Domain, InputError, Measure, Operator, model
from sr.model.tiled import TiledAtoms
from tests.examples import KERNELS, random_measure, seeds

SAMPLINGS = [
    model.Pixels(13),
    model.GridNodes(12),
    model.Windows(7),
    model.Fourier(4),
    model.LowpassWindows(3),
]
CASES = [(name, ndim) for name in KERNELS for ndim in (1, 2) if (name, ndim) != ("table2d", 1)]


def plain_sum(kernel, axes, measure, periods=None):
    grids = np.meshgrid(*axes)
    turns = [0] if periods is None or not np.isfinite(kernel.reach) else [-2, -1, 0, 1, 2]
    total = 0
    for position, amplitude in zip(measure.positions, measure.amplitudes, strict=True):
        for turn in itertools.product(turns, repeat=len(axes)):
            offsets = [grid - x for grid, x in zip(grids, position, strict=True)]
            if periods is not None:
                offsets = [
                    (d + p / 2) % p - p / 2 + n * p
                    for d, p, n in zip(offsets, periods, turn, strict=True)
                ]
            total = total + amplitude * kernel(*offsets)
    return total


@pytest.mark.parametrize(("name", "ndim"), CASES)
@pytest.mark.parametrize("periodic", [False, True])
@pytest.mark.parametrize("side", [1, 7])  # on the larger domain a source touches only a patch
def test_pixels_match_a_plain_sum(name, ndim, periodic, side):
    sizes, upper = (20 * side + 3, 17 * side)[:ndim], (side, 0.9 * side)[:ndim]
    domain = Domain((0,) * ndim, upper, periodic)
    if (periodic and "fejer" in name) or (periodic and name == "dirichlet"):
        upper = (side,) * ndim
        domain = Domain.cube(ndim, side, periodic)
    drawn = random_measure(np.random.default_rng(1), ndim, kind="complex")
    measure = Measure(np.vstack([drawn.positions * upper, [0.01] * ndim]), [*drawn.amplitudes, 1])
    axes = [(np.arange(n) + 0.5) * u / n for n, u in zip(sizes, upper, strict=True)]
    expected = plain_sum(KERNELS[name], axes, measure, upper if periodic else None) * np.prod(
        np.divide(upper, sizes)
    )
    found = Operator(domain, KERNELS[name], model.Pixels(sizes))(measure)
    np.testing.assert_allclose(found, expected, atol=1e-9 * abs(expected).max())


@pytest.mark.parametrize(("name", "ndim"), CASES)
@pytest.mark.parametrize("sampling", SAMPLINGS, ids=lambda s: type(s).__name__)
def test_adjoint_gram_and_slopes(name, ndim, sampling):
    rng = np.random.default_rng(2)
    operator = Operator(Domain.cube(ndim), KERNELS[name], sampling)
    measure = random_measure(rng, ndim, kind="complex")
    if isinstance(sampling, model.LowpassWindows) and name in ("asymmetric", "table1d", "table2d"):
        with pytest.raises(InputError, match="symmetric"):
            operator(measure)
        return
    data = rng.normal(size=operator.shape) + 1j * rng.normal(size=operator.shape)
    back = np.vdot(measure.amplitudes, operator.adjoint(data, measure.positions))
    assert np.vdot(operator(measure), data) == pytest.approx(back, rel=1e-11)

    atoms = operator.atoms(measure.positions)
    columns = np.stack([operator(Measure([p])).ravel() for p in measure.positions], axis=1)
    gram = atoms.gram().toarray() if sparse.issparse(atoms.gram()) else atoms.gram()
    np.testing.assert_allclose(atoms.matrix(), columns, atol=1e-12)
    np.testing.assert_allclose(gram, columns.conj().T @ columns, atol=1e-11)
    np.testing.assert_allclose(atoms.energies(), np.diag(gram).real, atol=1e-11)
    for step, slope in zip(1e-7 * np.eye(ndim), operator.slopes(measure.positions), strict=True):
        ahead, behind = (operator.atoms(measure.positions + s).matrix() for s in (step, -step))
        np.testing.assert_allclose(
            (ahead - behind) / 2e-7, slope.matrix(), atol=1e-5 * abs(slope.matrix()).max()
        )


@given(seeds, st.sampled_from([(0, 0), (1, 0), (1, 1)]), st.sampled_from([(150, 110), (600, 12)]))
@settings(max_examples=6)
def test_tiled_atoms_agree_with_the_kernel_at_every_sample(seed, orders, size):
    rng = np.random.default_rng(seed)
    kernel = model.GaussianMixture(0.9)
    operator = Operator(Domain((0, 0), size), kernel, model.Pixels(size))
    positions = rng.random((150, 2)) * size
    positions[:2] = (0, 0), size
    chosen = rng.permutation(150)[:60]
    atoms = operator.atoms(positions, orders)[chosen]
    assert isinstance(atoms, TiledAtoms)
    x, y = (axis - positions[chosen, d, None] for d, axis in enumerate(operator.axes))
    images = (-1) ** sum(orders) * kernel(x[:, None], y[:, :, None], derivative=orders)
    matrix = images.reshape(60, -1).T
    amplitudes, data = rng.normal(size=60), rng.normal(size=operator.shape)
    for ours, plain in [
        (atoms.matrix(), matrix),
        (atoms.apply(amplitudes).ravel(), matrix @ amplitudes),
        (atoms.adjoint(data), data.ravel() @ matrix),
        (atoms.gram().toarray(), matrix.T @ matrix),
        (atoms.energies(), (matrix**2).sum(axis=0)),
        (atoms.weighted(data).apply(amplitudes).ravel(), data.ravel() * (matrix @ amplitudes)),
    ]:
        np.testing.assert_allclose(ours, plain, atol=1e-9)
    none = atoms[chosen[:0]]
    assert not none.apply(np.empty(0)).any()
    assert none.gram().shape == (0, 0)


def test_sparse_atoms_agree_with_their_matrix():
    rng = np.random.default_rng(3)
    operator = Operator(Domain.cube(2, 9), model.Gaussian(0.06), model.Pixels(100))
    atoms = operator.atoms(rng.uniform(0, 9, (30, 2)))
    weights = rng.random(operator.shape)
    chosen, matrix = (
        atoms.weighted(weights)[np.array([4, 2, 9])],
        atoms.matrix()[:, [4, 2, 9]] * weights.reshape(-1, 1),
    )
    assert sparse.issparse(chosen.gram())
    np.testing.assert_allclose(chosen.gram().toarray(), matrix.T @ matrix, atol=1e-14)
    np.testing.assert_allclose(chosen.energies(), (matrix**2).sum(axis=0))
    np.testing.assert_allclose(chosen.adjoint(weights), matrix.T @ weights.ravel())


@given(seeds, st.integers(1, 2))
def test_fourier_coefficients_follow_the_definition(seed, ndim):
    measure = random_measure(np.random.default_rng(seed), ndim, kind="complex")
    k = np.stack(np.meshgrid(*[np.arange(-3, 4)] * ndim), axis=-1)
    flat = np.exp(-2j * np.pi * k @ measure.positions.T) @ measure.amplitudes
    torus, sampling = Domain.cube(ndim, periodic=True), model.Fourier(3)
    np.testing.assert_allclose(Operator(torus, model.Dirichlet(3), sampling)(measure), flat)
    damping = np.exp(-2 * (np.pi * 0.05) ** 2 * (k**2).sum(axis=-1))
    np.testing.assert_allclose(
        Operator(torus, model.Gaussian(0.05), sampling)(measure), flat * damping, atol=1e-9
    )


def test_the_grid_model_is_morgenshterns_matrix():
    signal = np.zeros((30, 30))
    signal[4, 27], signal[11, 0] = 2, 3
    q = np.maximum(1 - np.abs(np.fft.fftfreq(30, 1 / 30)) / 5, 0)
    operator = Operator(Domain.cube(2, periodic=True), model.Fejer(4), model.GridNodes(30))
    found = operator(Measure(np.array([[27, 4], [0, 11]]) / 30, [2, 3]))
    np.testing.assert_allclose(
        found, np.fft.ifft2(np.fft.fft2(signal) * np.outer(q, q)).real, atol=1e-14
    )


def test_eftekharis_windows():
    source, t = Measure([[0.3, 0.55]], [2]), np.linspace(0, 1, 9)
    gaussian = Operator(Domain.cube(2), model.Gaussian(0.2 / np.sqrt(2)), model.Windows(9))
    np.testing.assert_allclose(
        gaussian(source), 2 * np.exp(-((t - 0.3) ** 2 + (t[:, None] - 0.55) ** 2) / 0.04)
    )
    x, y = (
        np.r_[np.cos(2 * np.pi * np.arange(3) * v), np.sin(2 * np.pi * np.arange(1, 3) * v)]
        for v in (0.3, 0.55)
    )
    lowpass = Operator(Domain.cube(2), model.Dirichlet(2), model.LowpassWindows(2))
    np.testing.assert_allclose(lowpass(source), 2 * np.outer(y, x), atol=1e-14)


def test_uneven_points_and_width():
    x = np.cumsum(np.random.default_rng(0).uniform(0.9, 1.1, 900))
    operator = Operator(Domain((0,), (900,)), model.Gaussian(3.0), model.Points(x))
    source = Measure([400.2, 2.0], [5, 1])
    np.testing.assert_allclose(
        operator(source), plain_sum(operator.kernel, [x], source) * np.median(np.diff(x)), atol=1e-9
    )
    assert operator.width == pytest.approx(3, rel=0.02)
    assert not operator(Measure.empty(1)).any()
