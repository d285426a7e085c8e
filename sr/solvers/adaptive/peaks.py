"""One peak from a cluster of nonzero coefficients: (IV.6) to (IV.9)."""

import itertools

import numpy as np

from sr.arrays import Array


def cluster_peak(
    nodes: Array, coefficients: Array, shrinkage: float, curvature: Array
) -> tuple[Array, float]:
    """The position and the amplitude of the peak behind coefficients of one sign.

    `shrinkage` is λ / H(0), and `curvature` is ∇²H(0) up to a factor. The amplitude is (IV.8).
    The position solves (IV.9) for all pairs of nodes, by least squares. With no more nodes than
    dimensions, it is sought on the line through them (Appendix B); two nodes in 1D give (IV.7).
    """
    amplitude = coefficients.sum() + np.sign(coefficients[0]) * shrinkage
    origin = nodes.mean(axis=0)
    if len(nodes) == 1:
        return origin, amplitude
    x = nodes - origin

    def form(vectors: Array) -> Array:
        return np.einsum("...i,ij,...j->...", vectors, curvature, vectors)

    level = (amplitude * form(x) - form(x[:, None] - x) @ coefficients) / 2
    i, j = np.transpose(list(itertools.combinations(range(len(x)), 2)))
    _, spread, directions = np.linalg.svd(x, full_matrices=False)
    span = directions[spread > 1e-6 * spread[0]].T
    system = amplitude * (x[i] - x[j]) @ curvature @ span
    return origin + span @ np.linalg.lstsq(system, level[i] - level[j])[0], amplitude
