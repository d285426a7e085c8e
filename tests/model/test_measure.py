import numpy as np
import pytest

from sr import Domain, InputError, Measure


@pytest.mark.parametrize(
    "arguments", [([[1, 2, 3]],), ([1, 2], [1]), ([np.nan],), ([1], [np.inf]), (["a"],), (3,)]
)
def test_malformed_measures_are_refused(arguments):
    with pytest.raises(InputError):
        Measure(*arguments)


def test_a_measure_is_cut_off_from_its_input():
    positions = np.array([0.1, 0.2])
    measure = Measure(positions)
    positions[0] = 9
    assert measure.positions[0, 0] == 0.1
    with pytest.raises(ValueError, match="read-only"):
        measure.amplitudes[0] = 2


def test_a_torus_wraps_and_a_box_clips():
    points = np.array([[-1e-20], [1.25], [0.99]])
    torus = Domain.cube(1, periodic=True, grid=10)
    assert torus.confine(points).ravel().tolist() == [0, 0.25, 0.99]
    assert Domain.cube(1).confine(points).ravel().tolist() == [0, 1, 0.99]
    assert torus.node_indices(points).ravel().tolist() == [0, 3, 0]
    assert torus.difference(np.array([0.0]), np.array([0.75])) == 0.25
