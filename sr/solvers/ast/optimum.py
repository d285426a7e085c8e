"""The optimum of  ‖y − Σ aⱼ atom(tⱼ)‖² / 2 + λ Σ |aⱼ|  over all sets of lines.

A set is optimal when q(t) = ⟨atom(t), residual⟩ is λ aⱼ / |aⱼ| at each line and nowhere larger in
modulus. So lines are added where |q| passes λ, and Newton's method moves them all, until none is
lacking. The paper's semidefinite form has the same optimum, but costs O(n³) an iteration for n
coefficients, where K lines cost O(n K²) here.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import fft, linalg

from sr.arrays import Array
from sr.model.spectral import fourier_factor
from sr.solvers.numerics.waves import Waves

_OVERSAMPLING = 32  # of the grid on which new lines are looked for
_SIDE_LOBE = 0.3  # a peak with under this share of the highest one's excess may be its side lobe
_MAX_ROUNDS = 100
_MAX_STEPS = 30  # of Newton's method in a round
_ROUNDING = 1e-13  # of the objective, as a share
# Levenberg's damping, as a share of the Hessian's diagonal. It changes tenfold at a time.
_FIRST_DAMPING = 1e-3
_LEAST_DAMPING = 1e-12
_MAX_DAMPING = 1e6


class Spikes(NamedTuple):
    shares: Array
    amplitudes: Array


@dataclass(frozen=True, eq=False)
class Program:
    """`data` and `gains` as in `Lines`, but the gains have unit norm. `penalty` is λ."""

    data: Array
    gains: Array
    penalty: float

    @property
    def cutoff(self) -> int:
        return len(self.data) // 2

    def atoms(self, shares: Array) -> Array:
        """A row a line."""
        return self.gains * fourier_factor(shares, self.cutoff)

    def objective(self, residual: Array, spikes: Spikes) -> float:
        misfit = np.vdot(residual, residual).real / 2
        return float(misfit + self.penalty * np.abs(spikes.amplitudes).sum())

    def peaks(self, residual: Array) -> tuple[Array, Array]:
        """The places and heights of the highest maxima of |q|, to rounding."""
        waves = Waves(self.cutoff, 1)
        points, heights = waves.peaks(waves.to_real(self.gains * residual), one_sided=False)
        return points[:, 0], heights

    def gap(self, residual: Array, spikes: Spikes, highest: float) -> float:
        """The relative duality gap. The dual point is the residual, scaled so that |q| ≤ λ."""
        dual = residual * self.penalty / max(highest, self.penalty)
        value = np.vdot(dual, self.data - dual / 2).real
        return float(abs(1 - value / self.objective(residual, spikes)))


def optimum(
    program: Program, tolerance: float, show: Callable[[Spikes], None] = lambda spikes: None
) -> tuple[Spikes, float]:
    """The lines, and their checked gap, which is under `tolerance` unless the rounds ran out.

    `show` is called with the lines after each round.
    """
    spikes, residual = Spikes(np.zeros(0), np.zeros(0, complex)), program.data
    for _ in range(_MAX_ROUNDS):
        new, excess = _lacking(program, residual)
        if excess < tolerance * program.penalty:  # but the grid may have missed a summit
            points, heights = program.peaks(residual)
            if (gap := program.gap(residual, spikes, heights.max())) <= tolerance:
                return spikes, gap
            new = points[heights > program.penalty * (1 + tolerance / 2)]
            excess = max(heights.max() - program.penalty, 0)
        # There is no use in solving for these lines much more exactly than they explain the data.
        accuracy = max(excess / 100, tolerance * program.penalty / 10)
        spikes, residual = _descended(program, _extended(program, spikes, residual, new), accuracy)
        show(spikes)
    return spikes, program.gap(residual, spikes, program.peaks(residual)[1].max())


def _lacking(program: Program, residual: Array) -> tuple[Array, float]:
    """The nodes of a fine grid at which |q| peaks clearly above λ, and its greatest excess."""
    nodes = fft.next_fast_len(_OVERSAMPLING * len(residual))
    excess = np.abs(fft.ifft(program.gains * residual, nodes, norm="forward")) - program.penalty
    peaks = (excess > np.roll(excess, 1)) & (excess >= np.roll(excess, -1))
    peaks[excess.argmax()] = True  # a constant |q| has no peak
    clear = excess > _SIDE_LOBE * max(excess.max(), 0)
    return np.flatnonzero(peaks & clear) / nodes, excess.max()


def _extended(program: Program, spikes: Spikes, residual: Array, new: Array) -> Spikes:
    """With lines at `new`: their soft-thresholded amplitudes, times the best common factor."""
    if len(new) == 0:
        return spikes
    atoms = program.atoms(new)
    q = atoms.conj() @ residual
    amplitudes = q * (1 - program.penalty / np.abs(q))
    amplitudes *= (np.linalg.norm(amplitudes) / np.linalg.norm(amplitudes @ atoms)) ** 2
    return Spikes(np.r_[spikes.shares, new], np.r_[spikes.amplitudes, amplitudes])


def _descended(program: Program, spikes: Spikes, accuracy: float) -> tuple[Spikes, Array]:
    """The lines and the residual, once damped Newton steps bring the gradient to `accuracy`."""
    atoms = program.atoms(spikes.shares)
    residual = program.data - spikes.amplitudes @ atoms
    damping = _FIRST_DAMPING
    for _ in range(_MAX_STEPS):
        gradient, hessian = _derivatives(program, spikes, atoms, residual)
        if np.abs(gradient).max(initial=0) <= accuracy:
            break
        bar = program.objective(residual, spikes) * (1 + _ROUNDING)
        while True:
            if (moved := _stepped(program, spikes, gradient, hessian, damping)) is not None:
                their_atoms = program.atoms(moved.shares)
                their_residual = program.data - moved.amplitudes @ their_atoms
                if program.objective(their_residual, moved) <= bar:
                    break
            if (damping := 10 * damping) > _MAX_DAMPING:
                return spikes, residual
        spikes, atoms, residual = moved, their_atoms, their_residual
        damping = max(damping / 10, _LEAST_DAMPING)
    return spikes, residual


def _derivatives(
    program: Program, spikes: Spikes, atoms: Array, residual: Array
) -> tuple[Array, Array]:
    """The gradient and the Hessian in the moduli, then the phases, then the positions.

    A line's phase, and its position in radians of the highest frequency, are both multiplied by
    its present modulus. Then faint and strong lines have derivatives of the same size.
    """
    count, moduli = len(atoms), np.abs(spikes.amplitudes)
    rates = -1j * np.linspace(-1, 1, len(residual))
    turned = atoms * (spikes.amplitudes / moduli)[:, None]
    # The Jacobian is (turned, i · turned, rates · turned), so three products give all its blocks.
    conjugate = turned.conj()
    flat, odd, even = (conjugate @ (turned * rates**power).T for power in range(3))
    hessian = np.block(
        [
            [flat.real, -flat.imag, odd.real],
            [flat.imag, flat.real, odd.imag],
            [-odd.real, odd.imag, -even.real],
        ]
    )
    q, slope, curve = (conjugate @ (residual * (-rates) ** power) for power in range(3))
    # The residual adds terms in each line's own phase and position. These forms are exact at the
    # optimum, where |q| has a maximum of λ, and keep the Hessian definite on the way there.
    height = np.maximum(np.abs(q), program.penalty)
    twist = np.clip(-slope.imag, -height, height)  # Bernstein's inequality
    own = np.array([[height, twist], [twist, np.maximum(-curve.real, twist**2 / height)]])
    line = np.arange(count)
    hessian.reshape(3, count, 3, count)[1:, line, 1:, line] += (own / moduli).T
    return np.r_[program.penalty - q.real, -q.imag, -slope.real], hessian


def _stepped(
    program: Program, spikes: Spikes, gradient: Array, hessian: Array, damping: float
) -> Spikes | None:
    """After one step, without the lines that it puts out. None if it needs more damping."""
    moduli = np.abs(spikes.amplitudes)
    damped = hessian + damping * np.diag(np.maximum(hessian.diagonal(), 1))
    alive = np.ones(len(moduli), bool)
    while True:  # a modulus that would pass zero is held there, and the others make up for it
        step = np.r_[-moduli * ~alive, np.zeros(2 * len(moduli))]
        free = np.tile(alive, 3)
        try:
            factor = linalg.cho_factor(damped[np.ix_(free, free)], check_finite=False)
        except linalg.LinAlgError:
            return None
        step[free] = -linalg.cho_solve(factor, (gradient + damped @ step)[free])
        growth, turn, shift = step.reshape(3, -1) / moduli
        if (growth[alive] > -1).all():
            break
        alive &= growth > -1
    shares = (spikes.shares + shift / (2 * np.pi * program.cutoff)) % 1
    amplitudes = spikes.amplitudes * (1 + growth) * np.exp(1j * turn)
    return Spikes(shares[alive], amplitudes[alive])
