import numpy as np
import pytest
from hypothesis import given, settings

from sr import Domain, Measure, Operator, model
from sr.errors import InputError
from sr.scores.transport import generalized_wasserstein
from sr.theory.windows import chebyshev_test, lipschitz_constant
from tests.examples import random_measure, seeds


def gaussian(count, ndim=2, width=0.14):
    return Operator(Domain.cube(ndim), model.Gaussian(width), model.Windows(count))


def lowpass(cutoff, ndim=2, periodic=True):
    domain = Domain.cube(ndim, periodic=periodic)
    return Operator(domain, model.Dirichlet(cutoff), model.LowpassWindows(cutoff))


@pytest.mark.parametrize("operator", [gaussian(3), gaussian(11), lowpass(1), lowpass(4)])
def test_chebyshev_systems_pass(operator):
    assert chebyshev_test(operator, 200).passed


def test_a_kernel_with_a_halo_gives_both_signs():
    kernel = model.GaussianMixture(0.03, ratios=(1, 10), heights=(1, 1))
    test = chebyshev_test(Operator(Domain.cube(1), kernel, model.Windows(5)), 300)
    assert min(test.positive, test.negative) > 0
    assert test.refuted
    assert not test.passed


def test_lowpass_windows_fail_on_the_closed_interval():
    assert chebyshev_test(lowpass(2, periodic=False), 20).zero == 2


def test_rounding_neither_passes_nor_refutes():
    test = chebyshev_test(gaussian(40, width=0.5), 20)
    assert (test.undecided, test.passed, test.refuted) == (20, False, False)


def test_lipschitz_constant_of_lowpass_windows_has_a_closed_form():
    slope = 2 * np.pi * np.sqrt(1 + 4 + 9)
    assert lipschitz_constant(lowpass(3, ndim=1)) == pytest.approx(slope)
    assert lipschitz_constant(lowpass(3)) == pytest.approx(2 * slope)


@pytest.mark.parametrize("width", [0.14, 2.0])
def test_lipschitz_constant_is_attained_by_a_small_move_or_a_removal(width):
    operator = gaussian(6, width=width)
    points = operator.domain.lattice(151)
    here, there = (operator.atoms(points + np.r_[step, 0]).matrix() for step in (0, 1e-7))
    ratio = np.linalg.norm(np.c_[here, (there - here) / 1e-7], axis=0).max()
    assert lipschitz_constant(operator) == pytest.approx(ratio, rel=1e-3)


@settings(max_examples=20)
@given(seeds)
def test_definition_7_holds(seed):
    rng, operator = np.random.default_rng(seed), gaussian(8)
    first = random_measure(rng, 2)
    moved = first.positions + rng.normal(0, 0.02, first.positions.shape)
    second = Measure(np.clip(moved, 0, 1), first.amplitudes * rng.uniform(0.99, 1.01))
    change = np.linalg.norm(operator(first) - operator(second))
    assert change <= lipschitz_constant(operator) * generalized_wasserstein(first, second)


@pytest.mark.parametrize(
    "operator",
    [
        Operator(Domain.cube(2), model.GaussianMixture(0.1), model.Windows(5)),
        Operator(Domain.cube(2, side=2), model.Gaussian(0.1), model.Windows(5)),
        Operator(Domain.cube(1, periodic=True), model.Dirichlet(2), model.Fourier(2)),
        gaussian((5, 6)),
    ],
)
def test_other_operators_are_refused(operator):
    with pytest.raises(InputError):
        lipschitz_constant(operator)
