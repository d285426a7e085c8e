import gc

import numpy as np
import pytest

from sr import load_scenario
from sr.solvers import Photutils


def test_photutils_forgets_the_psf_of_an_earlier_call():
    pytest.importorskip("photutils")

    def found(width):
        problem = load_scenario("two_lines", width=width).simulate(1)
        return Photutils()(problem.observation).estimate.positions

    gc.collect()  # its cache lasts until a collection
    alone = found(1.435)
    gc.collect()
    gc.disable()
    try:
        found(1.3)
        np.testing.assert_array_equal(found(1.435), alone)
    finally:
        gc.enable()
