"""Spaces of smooth images: products of B-splines along x and along y."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.interpolate import BSpline

from sr.arrays import Array
from sr.solvers.sliding import settings

_DENSE = 512  # samples up to which a dense matrix is the faster
_SAMPLES_A_PIECE = 3  # the least, which keeps a cubic determined
_SPACINGS = 12  # of the knots; the widest is 1,400 widths


class Splines(NamedTuple):
    """`design` has a column for each spline, and `inverse` is that of its Gram matrix."""

    design: Any
    inverse: Array


@dataclass(frozen=True, eq=False)
class Basis:
    x: Splines
    y: Splines

    @cached_property
    def size(self) -> int:
        return len(self.x.inverse) * len(self.y.inverse)

    def moments(self, image: Array) -> Array:
        """The image's product with each member: [y, x]."""
        return self.y.design.T @ image @ self.x.design

    def project(self, image: Array) -> Array:
        if self.size == 1:
            return np.full_like(image, image.sum() / image.size)
        coefficients = self.y.inverse @ self.moments(image) @ self.x.inverse
        return self.y.design @ (self.x.design @ coefficients.T).T

    @property
    def matrix(self) -> Any:
        """A row for each member, and a column for each sample of the flattened image."""
        return sparse.kron(*(sparse.csr_array(s.design.T) for s in (self.y, self.x)), format="csr")


class Ladder:
    """Polynomials from a constant up, and then cubic splines on ever closer knots."""

    def __init__(self, bases: list[Basis]) -> None:
        self.bases = bases
        self.sizes = np.array([basis.size for basis in bases])

    def energies(self, image: Array) -> Array:
        """About the squared norm of the image's projection on each basis, for the cost of one."""
        (across, x_starts), (down, y_starts) = self._from_finest
        squares = np.square(down @ self.bases[-1].moments(image) @ across.T)
        return np.add.reduceat(np.add.reduceat(squares, y_starts), x_starts, axis=1).diagonal()

    @cached_property
    def _from_finest(self) -> list[tuple[Array, Array]]:
        """For x and y: from the finest moments to orthonormal ones, and where each basis begins."""
        found = []
        for axis in ([b.x for b in self.bases], [b.y for b in self.bases]):
            finest = axis[-1].design @ axis[-1].inverse
            blocks = [np.linalg.cholesky(s.inverse).T @ (s.design.T @ finest) for s in axis]
            found.append((np.vstack(blocks), np.cumsum([0, *map(len, blocks[:-1])])))
        return found


def ladder_of(axes: tuple[Array, Array]) -> Ladder:
    return _ladder(tuple(map(len, axes)), tuple(float(axis[-1] - axis[0]) for axis in axes))


@lru_cache(maxsize=16)
def _ladder(counts: tuple[int, ...], lengths: tuple[float, ...]) -> Ladder:
    degrees = (0, 1, 2, 3) if counts[1] == 1 else (0, 1)  # in an image they are seldom needed
    found = [Basis(*(_splines(count, degree, 1) for count in counts)) for degree in degrees]
    spacings = settings.FINEST_KNOTS * settings.KNOT_RATIO ** np.arange(_SPACINGS)
    spacings = spacings[spacings <= max(lengths) / 2]
    for spacing in reversed([*spacings[:2], *spacings[2::2]]):  # coarse ones differ little
        pieces = (max(int(length / spacing), 1) for length in lengths)
        found.append(Basis(*(_splines(c, 3, n) for c, n in zip(counts, pieces, strict=True))))
    return Ladder(found)


@lru_cache(maxsize=256)
def _splines(samples: int, degree: int, pieces: int) -> Splines:
    degree = min(degree, (samples - 1) // 2)
    pieces = max(min(pieces, samples // _SAMPLES_A_PIECE), 1)
    knots = np.pad(np.linspace(0, 1, pieces + 1), degree, mode="edge")
    design = BSpline.design_matrix(np.linspace(0, 1, samples), knots, degree)
    inverse = np.linalg.inv((design.T @ design).toarray())
    return Splines(design.toarray() if samples <= _DENSE else design, inverse)
