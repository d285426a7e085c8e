"""Atoms of a separable kernel of short reach on a large image, multiplied one tile at a time.

Each atom is a patch, held as its factors along x and y. The atoms whose patches begin in the same
tile share a small window of the image, on which their products are dense and so run in BLAS.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from sr.arrays import Array, groups
from sr.model.atoms import Atoms, MatrixAtoms, SeparableAtoms, sparse_atoms

# A small tile wastes less arithmetic on zeros, but each costs Python's overhead. This many atoms a
# tile balance the two, up to a side of this many samples.
_ATOMS_A_TILE = 40
LARGEST_SIDE = 80
# A tile itself, and the half of its neighbours that follows it.
_ONWARD = ((0, 0), (1, 0), (-1, 1), (0, 1), (1, 1))


class _Tile(NamedTuple):
    members: Array
    atoms: SeparableAtoms
    """The members, as images of the window's size."""
    columns: slice
    rows: slice


@dataclass(frozen=True, eq=False)
class TiledAtoms(Atoms):
    """`patches` in an image of this `shape`. `corners` has each one's first column and row."""

    patches: SeparableAtoms
    corners: Array
    shape: tuple[int, ...]

    def __len__(self) -> int:
        return len(self.patches)

    def __getitem__(self, index: Array) -> Atoms:
        if np.array_equal(index, np.arange(len(self))):
            return self  # whose tiles are laid out already
        patches = SeparableAtoms(self.patches.x[:, index], self.patches.y[:, index])
        return TiledAtoms(patches, self.corners[index], self.shape)

    def apply(self, amplitudes: Array) -> Array:
        image = np.zeros(self.shape, np.result_type(amplitudes, self.patches.x))
        for tile in self._tiles.values():
            image[tile.rows, tile.columns] += tile.atoms.apply(amplitudes[tile.members])
        return image

    def adjoint(self, data: Array) -> Array:
        correlations = np.empty(len(self), np.result_type(data, self.patches.x))
        for tile in self._tiles.values():
            correlations[tile.members] = tile.atoms.adjoint(data[tile.rows, tile.columns])
        return correlations

    def gram(self) -> Any:
        rows, columns, values = [np.empty(0, int)], [np.empty(0, int)], [np.empty(0)]
        rounding = np.finfo(float).eps * self.energies().min(initial=np.inf)
        for (x, y), tile in self._tiles.items():
            for right, down in _ONWARD:
                if (other := self._tiles.get((x + right, y + down))) is None:
                    continue
                block = _products(tile, other)
                i, j = np.nonzero(abs(block) > rounding)
                rows.append(tile.members[i])
                columns.append(other.members[j])
                # Adding the transpose, below, counts a tile's own block twice.
                values.append(block[i, j] / 2 if other is tile else block[i, j])
        places = np.concatenate(rows), np.concatenate(columns)
        half = sparse.csr_array((np.concatenate(values), places), (len(self), len(self)))
        return half + half.T

    def energies(self) -> Array:
        return self.patches.energies()

    def matrix(self) -> Array:
        return self._entries().matrix()

    def weighted(self, weights: Array) -> Atoms:
        return self._entries().weighted(weights)

    def _entries(self) -> MatrixAtoms:
        columns = self.corners[:, 0, None, None] + np.arange(self.patches.x.shape[2])
        rows = self.corners[:, 1, None, None] + np.arange(self.patches.y.shape[2])[:, None]
        samples = columns + rows * self.shape[1]
        return sparse_atoms(self.patches.matrix().T, samples, self.shape)

    @cached_property
    def _tiles(self) -> dict[tuple[int, int], _Tile]:
        """The tiles that hold an atom, by their number along x and y."""
        x, y = self.patches.x, self.patches.y
        side = math.isqrt(_ATOMS_A_TILE * math.prod(self.shape) // max(len(self), 1))
        # No tile is smaller than a patch, so that only the atoms of adjacent tiles overlap.
        numbers = self.corners // np.maximum(min(side, LARGEST_SIDE), [x.shape[2], y.shape[2]])
        tiles = {}
        for members in groups(numbers @ [1, self.shape[1]]):
            along_x, columns = _aligned(x[:, members], self.corners[members, 0])
            along_y, rows = _aligned(y[:, members], self.corners[members, 1])
            number = tuple(numbers[members[0]].tolist())
            tiles[number] = _Tile(members, SeparableAtoms(along_x, along_y), columns, rows)
        return tiles


def _aligned(factors: Array, starts: Array) -> tuple[Array, slice]:
    """Factors that each begin at their own sample, on the one run of samples that covers all."""
    terms, count, length = factors.shape
    run = slice(int(starts.min()), int(starts.max()) + length)
    aligned = np.zeros((terms, count, run.stop - run.start))
    # Each factor is written to one of the sliding windows of its row.
    strides = (*aligned.strides, aligned.itemsize)
    shape = (terms, count, aligned.shape[2] - length + 1, length)
    windows = np.ndarray(shape, buffer=aligned, strides=strides)
    windows[:, np.arange(count), starts - run.start] = factors
    return aligned, run


def _products(first: _Tile, second: _Tile) -> Array:
    """The inner product of each atom of one tile with each of another."""
    along_x = _overlaps(first.atoms.x, first.columns, second.atoms.x, second.columns)
    along_y = _overlaps(first.atoms.y, first.rows, second.atoms.y, second.rows)
    return np.einsum("sitj,sitj->ij", along_x, along_y)


def _overlaps(first: Array, first_run: slice, second: Array, second_run: slice) -> Array:
    """Inner products of factors where their runs meet, indexed by term and source of each."""
    start = max(first_run.start, second_run.start)
    length = max(min(first_run.stop, second_run.stop) - start, 0)
    left = first.reshape(-1, first.shape[2])[:, start - first_run.start :][:, :length]
    right = second.reshape(-1, second.shape[2])[:, start - second_run.start :][:, :length]
    return (left @ right.T).reshape(*first.shape[:2], *second.shape[:2])
