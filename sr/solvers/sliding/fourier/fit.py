"""The least-squares amplitudes of sources at given positions, and the model linearised there.

The amplitudes are eliminated from the normal equations (variable projection). What is left is a
real system for the positions alone, whose unknowns run through all x, and then all y.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import linalg
from scipy.optimize import nnls

from sr.arrays import Array
from sr.model.observation import AmplitudeKind
from sr.solvers.sliding.fourier.products import Products

# Shares of the diagonal that keep a matrix definite where two sources coincide, tried in turn.
_RIDGES = (1e-13, 1e-10, 1e-7, 1e-4, 1.0)


class Target(NamedTuple):
    """What is fitted. The data are in deviations of the noise, so that an energy is a χ²."""

    data: Array
    products: Products
    kind: AmplitudeKind


class Additions(NamedTuple):
    """What each of some new sources would gain alone, if the present ones adapted to it.

    `overlaps` are the products of the changes that they would make to the model.
    """

    gains: Array
    overlaps: Array


class Fit:
    def __init__(self, target: Target, positions: Array) -> None:
        self.target, self.positions = target, positions
        self.count, self._ndim = positions.shape
        self._gram = self._of_kind(target.products.gram(positions))
        atoms = self._gram[: self.count, : self.count]
        self._atom_root = _root(atoms, atoms.diagonal().real)

        pulls = self._of_kind(target.products.correlations(positions, target.data)[0])
        whitened = _divide(self._atom_root, pulls)
        self.amplitudes = _divide(self._atom_root, whitened, adjoint=True)
        if target.kind == "positive" and (self.amplitudes < 0).any():
            self.amplitudes = nnls(self._atom_root.T, whitened)[0]
        self.residual = target.data - target.products.data_of(positions, self.amplitudes)
        self.chi2 = float(np.vdot(self.residual, self.residual).real)

    def step(self, damping: float) -> tuple[Array, float]:
        """Levenberg and Marquardt's moves, a row a source, and the gain they promise."""
        damped = self._normal + np.diag(damping * np.abs(self._normal.diagonal()))
        root = _root(damped, self._scales)
        whitened = _divide(root, self._pull)
        moves = _divide(root, whitened, adjoint=True)
        return moves.reshape(self._ndim, -1).T, float(whitened @ whitened)

    def shares(self, values: Array) -> Array:
        """Each source's part in Re ⟨model, values⟩."""
        correlations = self.target.products.correlations(self.positions, values)[0]
        return (self.amplitudes.conj() * correlations).real

    @cached_property
    def errors(self) -> Array:
        """The standard errors of the positions, a row a source."""
        inverse = _divide(self._position_root, np.eye(len(self._scales)))
        return np.linalg.norm(inverse, axis=0).reshape(self._ndim, -1).T

    @cached_property
    def significances(self) -> Array:
        """The modulus of each amplitude over its standard error."""
        inverse = _divide(self._atom_root, np.eye(self.count))
        # How each modulus follows the positions, whose own errors so add to its variance.
        phases = self._of_kind(np.exp(-1j * np.angle(self.amplitudes)))
        following = (phases[:, None] * (inverse.conj().T @ self._coupling) * self._weights).real
        variances = np.sum(np.abs(inverse) ** 2, axis=0)
        variances += np.sum(_divide(self._position_root, following.T) ** 2, axis=0)
        return np.abs(self.amplitudes) / np.sqrt(variances)

    def additions(self, places: Array) -> Additions:
        products, is_complex = self.target.products, self.target.kind == "complex"
        cross = products.with_atoms(np.vstack([self.positions, places]), places)
        cross = self._of_kind(cross).reshape(1 + self._ndim, -1, len(places))
        # The parts of the new atoms that the present amplitudes can mimic, and then the positions.
        by_amplitudes = _divide(self._atom_root, cross[0, : self.count])
        gram = cross[0, self.count :] - by_amplitudes.conj().T @ by_amplitudes
        slopes = cross[1:, : self.count].reshape(-1, len(places))
        slopes = slopes - self._coupling.conj().T @ by_amplitudes
        by_moves = _divide(self._position_root, self._weights.conj()[:, None] * slopes)

        pulls = self._of_kind(products.correlations(places, self.residual)[0])
        pulls = pulls - _divide(self._position_root, self._pull) @ by_moves.conj()
        # With the amplitude b, moves mimic Re(by_moves · b). So the energy that is left is
        # even |b|² − Re(odd b²), which is least along one phase and greatest across it.
        even = gram.diagonal().real - np.sum(np.abs(by_moves) ** 2, axis=0) / 2
        odd = np.sum(by_moves**2, axis=0) / 2
        least = _RIDGES[0] * cross[0, self.count :].diagonal().real + np.finfo(float).tiny
        even = np.maximum(even, np.abs(odd) + least)
        if is_complex:
            sizes = (even * pulls + (odd * pulls).conj()) / (even + np.abs(odd))
            amplitudes = sizes / np.maximum(even - np.abs(odd), least)
        else:
            amplitudes = pulls / np.maximum(even - odd, least)
        if self.target.kind == "positive":
            amplitudes = np.maximum(amplitudes, 0)

        moved = (by_moves * amplitudes).real
        overlaps = (amplitudes.conj()[:, None] * gram * amplitudes).real - moved.T @ moved
        return Additions((amplitudes.conj() * pulls).real, overlaps)

    def _of_kind(self, products: Array) -> Array:
        """Real amplitudes see only the real part of a product."""
        return products if self.target.kind == "complex" else products.real

    @cached_property
    def _weights(self) -> Array:
        """The amplitude that goes with each derivative."""
        return np.tile(self.amplitudes, self._ndim)

    @cached_property
    def _coupling(self) -> Array:
        """The derivatives' coordinates in an orthonormal basis of the atoms."""
        return _divide(self._atom_root, self._gram[: self.count, self.count :])

    @cached_property
    def _normal(self) -> Array:
        slopes = self._gram[self.count :, self.count :] - self._coupling.conj().T @ self._coupling
        return (np.outer(self._weights.conj(), self._weights) * slopes).real

    @cached_property
    def _scales(self) -> Array:
        """The diagonal of `_normal` if each source were alone."""
        scales = np.abs(self._weights) ** 2 * self._gram.diagonal()[self.count :].real
        return np.where(scales > 0, scales, 1.0)  # without an amplitude, a source has no pull

    @cached_property
    def _pull(self) -> Array:
        slopes = self.target.products.correlations(self.positions, self.residual)[1:]
        return (self.amplitudes.conj() * slopes).real.ravel()

    @cached_property
    def _position_root(self) -> Array:
        return _root(self._normal, self._scales)


def _root(matrix: Array, scales: Array) -> Array:
    """The lower Cholesky factor, after the least ridge that allows one."""
    factorise = linalg.get_lapack_funcs("potrf", (matrix,))
    for ridge in _RIDGES:
        ridged = np.array(matrix, order="F")
        ridged.flat[:: len(matrix) + 1] += ridge * np.where(scales > 0, scales, 1.0)
        root, failed = factorise(ridged, lower=True, overwrite_a=True)
        if not failed:
            return root
    raise linalg.LinAlgError("a Gram matrix is not definite")


def _divide(root: Array, values: Array, adjoint: bool = False) -> Array:
    """root⁻¹ values, or the same with the root's adjoint."""
    if values.size == 0:
        return values
    if np.iscomplexobj(values) and np.isrealobj(root):  # in real arithmetic, at half the cost
        parts = np.ascontiguousarray(values).view(float).reshape(len(values), -1)
        parts = np.ascontiguousarray(_divide(root, parts, adjoint))
        return parts.view(complex).reshape(values.shape)
    solve = linalg.get_lapack_funcs("trtrs", (root, values))
    return solve(root, values, lower=True, trans=2 if adjoint else 0)[0]
