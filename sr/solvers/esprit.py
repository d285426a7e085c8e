"""ESPRIT (Roy and Kailath 1989), the classical subspace method."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg
from scipy.linalg.lapack import ztpqrt

from sr.arrays import Array
from sr.errors import check_integer
from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.solution import Solution
from sr.solvers.base import Solver
from sr.solvers.limits import PastLimit
from sr.solvers.numerics.hankel import noise_floor, signal_space
from sr.solvers.numerics.lines import shares_of
from sr.solvers.numerics.lowpass import cutoff_of, lowpass, not_lowpass
from sr.solvers.numerics.subspace import shift_positions
from sr.solvers.numerics.waves import Waves

MAX_CUTOFF = (2499, 49)  # in 1D and 2D: a Hankel matrix of 2,500 rows
_BLOCK_ENTRIES = 2**14  # of a tall matrix that are worked on at once, so that none is copied whole
_PANEL = 16  # columns of a blocked QR step, and the fewest rows of a block


@dataclass(frozen=True)
class Esprit(Solver):
    """ESPRIT (Roy and Kailath 1989), the classical subspace method.

    The positions follow from the shift invariance of the leading singular vectors of the Fourier
    coefficients' Hankel matrix, and the amplitudes from least squares. It takes Fourier
    coefficients, and even samples of a periodic band-limited kernel, in 1D and 2D.

    Parameters
    ----------
    count : int, optional
        The number of sources. By default it is the number of singular values that stand above the
        noise.
    """

    count: int | None = None

    def __post_init__(self) -> None:
        if self.count is not None:
            check_integer("count", self.count, 1)

    def declines(self, observation: Observation) -> str | None:
        if reason := not_lowpass(observation):
            return reason
        cutoff, ndim = cutoff_of(observation), observation.operator.domain.ndim
        if cutoff > (limit := MAX_CUTOFF[ndim - 1]):
            return PastLimit(
                f"a cutoff of {cutoff} is past its limit of {limit} in {ndim}D; lower it"
            )
        if (self.count or 0) > (most := cutoff * (cutoff + 1) ** (ndim - 1)):
            return f"this cutoff can show at most {most} sources"
        return None

    def solve(self, observation: Observation) -> Solution:
        domain = observation.operator.domain
        cutoff, data, gains, level, _ = lowpass(observation)
        window = (cutoff + 1,) * domain.ndim
        basis = signal_space(data / gains, noise_floor(level, gains), self.count)
        count = min(basis.shape[1], cutoff * len(basis) // (cutoff + 1))
        if count == 0:
            return Solution(Measure.empty(domain.ndim))
        basis = basis[:, :count].reshape(*window, count)
        shares = _line_shifts(basis) if domain.ndim == 1 else shift_positions(basis)
        del basis  # the largest array
        amplitudes = _amplitudes(shares, data, gains)
        if observation.amplitudes != "complex":
            amplitudes = amplitudes.real
        return Solution(Measure(domain.lower + domain.extent * shares, amplitudes))


def _line_shifts(basis: Array) -> Array:
    """`shift_positions` for an orthonormal basis in 1D, in a third of the time.

    Without its last row w the basis has the Gram matrix I − wᴴw, whose inverse is known.
    """
    last, before, after = basis[-1], basis[:-1], basis[1:]
    overlap = sum(before[rows].conj().T @ after[rows] for rows in _blocks(len(before), len(last)))
    rest = max(1 - np.vdot(last, last).real, np.finfo(float).eps)
    shift = overlap + np.outer(last.conj(), last @ overlap) / rest
    return shares_of(np.linalg.eigvals(shift))[:, None]


def _amplitudes(shares: Array, data: Array, gains: Array) -> Array:
    """Least squares by a QR factorisation that takes a block of coefficients at a time."""
    count, ndim = shares.shape
    frequencies = Waves(len(data) // 2, ndim).frequencies
    triangle = np.zeros((count + 1, count + 1), complex, order="F")  # the last column is the data's
    for rows in _blocks(data.size, count):
        atoms = gains.reshape(-1, 1)[rows] * np.exp(-2j * np.pi * (frequencies[rows] @ shares.T))
        block = np.column_stack([atoms, data.ravel()[rows]])
        triangle = ztpqrt(0, min(_PANEL, count), triangle, block, overwrite_a=True)[0]
    # Pivoted, since two sources may coincide.
    cut = np.finfo(float).eps * data.size
    return linalg.lstsq(triangle[:-1, :-1], triangle[:-1, -1], cut, lapack_driver="gelsy")[0]


def _blocks(rows: int, columns: int) -> list[slice]:
    step = max(_BLOCK_ENTRIES // columns, _PANEL)
    return [slice(start, start + step) for start in range(0, rows, step)]
