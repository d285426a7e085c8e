import numpy as np
import pytest
from scipy import sparse

from sr.solvers.numerics import gram as module
from sr.solvers.numerics.gram import Gram


@pytest.mark.parametrize("route", ["dense", "band", "scattered", "indefinite"])
def test_a_block_is_solved_as_by_numpy(route, monkeypatch):
    rng = np.random.default_rng(0)
    points = rng.uniform(0, 5 if route == "dense" else 80, (400, 2))
    matrix = np.exp(-((points[:, None] - points) ** 2).sum(axis=2) / 2)
    if route == "scattered":
        monkeypatch.setattr(module, "_MOST_FILL", 0)
    gram = Gram(matrix)
    assert sparse.issparse(gram.matrix) == (route != "dense")
    index, right = rng.permutation(400)[:300], rng.normal(size=300)
    ridge = rng.uniform(0.1, 0.2, 300) - 5 * (route == "indefinite")
    expected = np.linalg.solve(matrix[np.ix_(index, index)] + np.diag(ridge), right)
    np.testing.assert_allclose(gram.factorised(index, ridge)(right), expected, atol=1e-8)
    np.testing.assert_array_equal(
        sorted(zip(*gram.pairs(0.5), strict=True)), np.argwhere(matrix > 0.5)
    )
