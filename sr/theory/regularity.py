"""A check of Rayleigh regularity that shares nothing with the way such supports are drawn."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, sparse

from sr.model.domain import Domain
from sr.model.measure import Measure
from sr.model.neighbours import close_pairs


def is_rayleigh_regular(positions: ArrayLike, intervals: float, layers: int, cutoff: int) -> bool:
    """Whether points on the unit torus are in R(d, r): Morgenshtern and Candès, Definition 1.

    They must split into r = `layers` sets, each with at most one point in any half-open square of
    side d / (2 · cutoff), where d = `intervals`. That is colouring the graph of close pairs, and
    an integer program decides it exactly; counting the points in each square would not.

    >>> is_rayleigh_regular([0.0, 0.01, 0.5], intervals=4, layers=2, cutoff=10)
    True
    >>> is_rayleigh_regular([0.0, 0.01, 0.9], intervals=4, layers=2, cutoff=10)
    False
    """
    points = Measure(positions).positions
    torus = Domain.cube(points.shape[1], periodic=True)
    if len(close_pairs(points, 0, torus)):
        return False  # a set holds no point twice
    pairs = close_pairs(points, intervals / (2 * cutoff) * (1 - 1e-9), torus, np.inf)
    if len(pairs) == 0 or layers == 1:
        return len(pairs) == 0
    edges = np.repeat(np.arange(len(pairs)), 2), pairs.ravel()
    incidence = sparse.coo_array((np.ones(pairs.size), edges), (len(pairs), len(points)))
    one_colour = sparse.kron(sparse.eye_array(len(points)), np.ones((1, layers)))
    unlike = sparse.kron(incidence, sparse.eye_array(layers))
    rules = [optimize.LinearConstraint(one_colour, 1, 1), optimize.LinearConstraint(unlike, 0, 1)]
    result = optimize.milp(np.zeros(len(points) * layers), constraints=rules, integrality=1)
    if result.status not in (0, 2):
        raise RuntimeError(f"the colouring was not decided: {result.message}")
    return result.status == 0
