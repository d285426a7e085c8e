"""Q of a band-limited kernel as a product of thin, separable factors."""

import math
from collections.abc import Sequence

import numpy as np

from sr.arrays import Array


def _waves(points: Array, cutoff: int) -> Array:
    """1, √2 cos 2πkt and √2 sin 2πkt for k = 1 … cutoff, a row a point."""
    angles = 2 * np.pi * np.outer(points, np.arange(1, cutoff + 1))
    return np.c_[np.ones(len(points)), math.sqrt(2) * np.cos(angles), math.sqrt(2) * np.sin(angles)]


class Factor:
    """B, with a row a point of the axes' product and a column a product of waves times `gains`."""

    def __init__(self, axes: Sequence[Array], gains: Array) -> None:
        cutoff = len(gains) - 1
        gains = np.r_[gains, gains[1:]]
        self._waves = [_waves(axis, cutoff) * gains for axis in axes]
        if len(axes) == 2:
            # A product of two waves is a sum of waves of up to twice the frequency.
            self._doubled = [_waves(axis, 2 * cutoff) for axis in axes]
            nodes = np.arange(4 * cutoff + 1) / (4 * cutoff + 1)
            single, double = _waves(nodes, cutoff) * gains, _waves(nodes, 2 * cutoff)
            self._products = np.einsum(
                "ta,tl,tb->alb", single, double / len(nodes), single, optimize=True
            )
            self._products[np.abs(self._products) < 1e-13 * np.abs(self._products).max()] = 0

    def apply(self, coefficients: Array) -> Array:
        if len(self._waves) == 1:
            return self._waves[0] @ coefficients
        x, y = self._waves
        return y @ (coefficients.reshape(y.shape[1], -1) @ x.T)

    def adjoint(self, values: Array) -> Array:
        if len(self._waves) == 1:
            return values @ self._waves[0]
        x, y = self._waves
        return (y.T @ values @ x).ravel()

    def gram(self, weights: Array, out: Array) -> None:
        """Write Bᵀ diag(weights) B. In 2D, the weights' moments to twice the cutoff suffice."""
        if len(self._waves) == 1:
            out[:] = (self._waves[0].T * weights) @ self._waves[0]
            return
        moments = self._doubled[1].T @ weights @ self._doubled[0]
        along_y = (self._products.transpose(0, 2, 1) @ moments).astype(out.dtype)
        along_x = np.ascontiguousarray(self._products, out.dtype)
        np.matmul(along_y[:, None], along_x, out=out.reshape((len(along_x),) * 4))
