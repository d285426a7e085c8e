"""Newtonised orthogonal matching pursuit.

Each iteration detects the strongest line of the residual on an oversampled grid, and refines it by
Newton's method. Then it refines every line in turn against the residual of the others, and fits all
amplitudes by least squares. It ends when noise alone could have made the residual's spectrum.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import fft, linalg
from scipy.linalg.blas import zaxpy, zdotc, zherk
from scipy.special import erfcinv

from sr.arrays import Array
from sr.errors import check_integer, check_number
from sr.model.observation import Observation
from sr.model.solution import Solution, Status
from sr.solvers.base import Solver
from sr.solvers.iterates import record_iterate
from sr.solvers.numerics.lines import Lines, not_lines

MAX_CUTOFF = 2048  # K lines among n coefficients cost O(K² n) to refine, and O(K³ n) to fit
_MAX_OVERSAMPLING = 64
_EXACT = 1e-6  # with exact data, a line under this share of the data's norm is not looked for
_STILL = 0.01  # of the threshold: a change of the fit this small is far under the noise
_LEFTOVER = 0.3  # of the newest line: a residual this faint calls for polishing first
_RIDGE = 1e-12  # keeps the Gram matrix of unit atoms definite where two lines coincide


@dataclass(frozen=True)
class NOMP(Solver):
    """Newtonised orthogonal matching pursuit, ended at a constant false-alarm rate.

    It works in 1D, and takes missing Fourier coefficients. See docs/solvers/lines.md.

    Parameters
    ----------
    count : int, optional
        The number of lines. By default `false_alarm` decides it.
    false_alarm : float, default 0.01
        The chance that noise alone passes for one more line.
    oversampling : int, default 4
        γ, the nodes of the detection grid for each coefficient.
    steps : int, default 1
        Rₛ, the Newton steps on a new line.
    rounds : int, default 3
        R_c, the rounds of one Newton step on every line, after each detection.
    polish : int, default 30
        The most further rounds, which end once the fit stands still. They run at the end, and
        before a line is added that is far fainter than the last. The paper has none.

    References
    ----------
    B. Mamandipoor, D. Ramasamy and U. Madhow, "Newtonized Orthogonal Matching Pursuit: Frequency
    Estimation over the Continuum", IEEE Trans. Signal Process. 64, 5066–5081 (2016).
    """

    count: int | None = None
    false_alarm: float = 0.01
    oversampling: int = 4
    steps: int = 1
    rounds: int = 3
    polish: int = 30

    takes_masks = True

    def __post_init__(self) -> None:
        if self.count is not None:
            check_integer("count", self.count, 1)
        check_number("false_alarm", self.false_alarm, above=0, below=1)
        check_integer("oversampling", self.oversampling, 1, _MAX_OVERSAMPLING)
        check_integer("steps", self.steps)
        check_integer("rounds", self.rounds)
        check_integer("polish", self.polish)

    def declines(self, observation: Observation) -> str | None:
        return not_lines(observation, self.count, MAX_CUTOFF)

    def solve(self, observation: Observation) -> Solution:
        lines = Lines.of(observation)
        nodes = self.oversampling * len(lines.data)
        most = self.count or np.count_nonzero(lines.gains) // 2
        threshold = self._threshold(lines)
        pursuit = _Pursuit(lines)
        spectrum = pursuit.spectrum(nodes)
        while True:
            explained = spectrum[:: self.oversampling].max() <= threshold
            if explained or len(pursuit.shares) == most:
                break
            pursuit.add(spectrum.argmax() / nodes)
            for line in [-1] * self.steps + [*range(len(pursuit.shares))] * self.rounds:
                pursuit.refine(line)
            pursuit.fit_amplitudes()
            record_iterate(lambda: lines.fitted(np.array(pursuit.shares)))
            spectrum = pursuit.spectrum(nodes)
            # What is left may be only the unfinished refinement of the lines so far.
            if spectrum.max() < _LEFTOVER * abs(pursuit.amplitudes[-1]):
                pursuit.settle(self.polish, _STILL * threshold)
                spectrum = pursuit.spectrum(nodes)
        pursuit.settle(self.polish, _STILL * threshold)
        estimate = lines.fitted(np.array(pursuit.shares))
        if explained or self.count:
            return Solution(estimate)
        reason = f"{most} lines, the most that the data can show, fit badly; check the noise level"
        return Solution(estimate, Status.STOPPED, reason)

    def _threshold(self, lines: Lines) -> float:
        """√τ. The energies of noise at the DFT's frequencies are independent and exponential."""
        chance = -math.expm1(math.log1p(-self.false_alarm) / len(lines.data))
        # For real sources the spectrum is real, and so the tail is a Gaussian's.
        is_complex = lines.observation.amplitudes == "complex"
        height = math.sqrt(-math.log(chance)) if is_complex else float(erfcinv(chance))
        noise = 0.0 if self.count else height * lines.level
        return max(noise, _EXACT * float(np.linalg.norm(lines.data)))


class _Pursuit:
    """The lines so far, with their atoms of unit norm, and the residual.

    K lines take some K² calls of `refine`, whose time is mostly the overhead of NumPy's calls. So
    it makes few, goes straight to BLAS, and works on Python's own numbers.
    """

    def __init__(self, lines: Lines) -> None:
        self.shares: list[float] = []
        self.amplitudes: list[complex] = []
        self._atoms: list[Array] = []
        self._data, self._residual = lines.data, lines.data.astype(complex)
        self._gains = (lines.gains / (np.linalg.norm(lines.gains) or 1)).astype(complex)
        # Counted from the gains' centre, a line's phase does not hold back its position.
        k = np.arange(len(lines.data))
        rates = 2j * np.pi * (k - k @ np.abs(self._gains) ** 2)
        self._derivatives = np.array([rates**0, rates, rates**2])
        # With k = side · i + j, an atom is the outer product of two short rows of exponentials.
        self._side = math.isqrt(len(k)) + 1
        self._rates = -2j * np.pi * np.r_[: self._side, : len(k) : self._side]

    def spectrum(self, nodes: int) -> Array:
        """|⟨atom, residual⟩| on an even grid."""
        return np.abs(fft.ifft(self._gains * self._residual, nodes, norm="forward"))

    def add(self, share: float) -> None:
        atom = self._atom(share)
        self.shares.append(share)
        self._atoms.append(atom)
        self.amplitudes.append(zdotc(atom, self._residual))
        self._residual -= self.amplitudes[-1] * atom

    def refine(self, line: int) -> None:
        """One Newton step, if the fit is locally concave and the step improves it."""
        atom = self._atoms[line]
        alone = zaxpy(atom, self._residual, a=self.amplitudes[line])  # in place
        amplitude, slope, curve = self._derivatives.dot(atom.conj() * alone).tolist()
        if (bend := (amplitude.conjugate() * curve).real) < 0:
            share = self.shares[line] - (amplitude.conjugate() * slope).real / bend
            moved = self._atom(share)
            if abs(reached := zdotc(moved, alone)) >= abs(amplitude):
                atom, amplitude = moved, reached
                self.shares[line], self._atoms[line] = share, atom
        self.amplitudes[line] = amplitude
        self._residual = zaxpy(atom, alone, a=-amplitude)

    def settle(self, rounds: int, change: float) -> None:
        """Refine all lines until a round changes the residual by less than this norm."""
        for _ in range(rounds):
            before = self._residual.copy()
            for line in range(len(self.shares)):
                self.refine(line)
            if np.linalg.norm(self._residual - before) <= change:
                return

    def fit_amplitudes(self) -> None:
        atoms = np.array(self._atoms).T
        gram = zherk(1.0, atoms, trans=2) + _RIDGE * np.eye(len(self.shares))
        factor = linalg.cho_factor(gram, check_finite=False)
        amplitudes = linalg.cho_solve(factor, (self._data.conj() @ atoms).conj())
        self.amplitudes = amplitudes.tolist()
        self._residual = self._data - atoms @ amplitudes

    def _atom(self, share: float) -> Array:
        waves = np.exp(self._rates * share)
        outer = waves[self._side :, None].dot(waves[None, : self._side])
        return outer.ravel()[: len(self._gains)] * self._gains
