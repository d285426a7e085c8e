"""Atomic-norm soft thresholding: the choice of λ, and the debiasing."""

import math
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from sr.errors import check_flag, check_integer, check_number
from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.solution import Solution, Status
from sr.solvers.ast.optimum import Program, Spikes, optimum
from sr.solvers.base import Solver
from sr.solvers.iterates import record_iterate
from sr.solvers.numerics.detection import detected
from sr.solvers.numerics.lines import Lines, not_lines

MAX_CUTOFF = 2048  # K lines among n coefficients cost O(n K²) an iteration
_LEAST_PENALTY = 1e-5  # of λmax; far under it, rounding would hide the gap


@dataclass(frozen=True)
class AST(Solver):
    """Atomic-norm soft thresholding: min ‖y − F x‖² / 2 + λ ‖x‖_TV, then least squares.

    It works in 1D, and takes missing Fourier coefficients. As in the paper, the program knows
    nothing of the amplitudes' signs. See docs/solvers/lines.md.

    Parameters
    ----------
    count : int, optional
        The most lines to keep, the strongest first. If λ leaves fewer, lower `penalty`.
    penalty : float, optional
        λ / λmax, where λmax is the least λ that leaves no line. By default λ is the paper's bound
        on the dual norm of the noise. A share under 1e-5, as for exact data, is raised to that.
    prune : bool, default True
        Whether to drop the spikes of the optimum that noise could explain, and to join those that
        split one line. The paper keeps them all.
    debias : bool, default True
        Whether to fit the amplitudes again by least squares, which undoes their shrinkage.
    tolerance : float, default 1e-6
        The largest relative duality gap that counts as converged.

    References
    ----------
    B. N. Bhaskar, G. Tang and B. Recht, "Atomic Norm Denoising with Applications to Line Spectral
    Estimation", IEEE Trans. Signal Process. 61, 5987–5999 (2013).
    """

    count: int | None = None
    penalty: float | None = None
    prune: bool = True
    debias: bool = True
    tolerance: float = 1e-6

    takes_masks = True

    def __post_init__(self) -> None:
        if self.count is not None:
            check_integer("count", self.count, 1)
        if self.penalty is not None:
            check_number("penalty", self.penalty, above=0)
        check_flag("prune", self.prune)
        check_flag("debias", self.debias)
        check_number("tolerance", self.tolerance, above=0, below=1)

    def declines(self, observation: Observation) -> str | None:
        return not_lines(observation, self.count, MAX_CUTOFF)

    def solve(self, observation: Observation) -> Solution:
        lines = Lines.of(observation)
        if not lines.data.any():
            return Solution(Measure.empty(1), gap=0.0)
        norm = np.linalg.norm(lines.gains)
        program = Program(lines.data, lines.gains / norm, penalty=0.0)
        largest = program.peaks(lines.data)[1].max()
        penalty = max(self.penalty or _noise_bound(lines) / largest, _LEAST_PENALTY)
        show = partial(record_iterate, self._estimate, lines)
        spikes, gap = optimum(replace(program, penalty=penalty * largest), self.tolerance, show)
        found = self._estimate(lines, spikes)
        details = {"penalty": float(penalty), "spikes": len(spikes.shares)}
        if gap <= self.tolerance:
            return Solution(found, gap=gap, details=details)
        reason = f"the gap is {gap:.1e}; raise solver.penalty or solver.tolerance"
        return Solution(found, Status.STOPPED, reason, gap=gap, details=details)

    def _estimate(self, lines: Lines, spikes: Spikes) -> Measure:
        observation, domain = lines.observation, lines.observation.operator.domain
        amplitudes = spikes.amplitudes / np.linalg.norm(lines.gains)
        if observation.amplitudes != "complex":  # the data's symmetry has made them real
            amplitudes = amplitudes.real
        found = Measure(domain.lower + domain.extent * spikes.shares, amplitudes)
        if self.prune:
            found = detected(observation, found, faintest=_LEAST_PENALTY)
        found = found[np.sort(np.argsort(-np.abs(found.amplitudes))[: self.count])]
        if self.debias:
            found = lines.fitted(((found.positions - domain.lower) / domain.extent)[:, 0])
        return found


def _noise_bound(lines: Lines) -> float:
    """The paper's λ for atoms of unit norm: a bound on the mean of max |⟨atom(t), noise⟩|."""
    log = math.log(max(len(lines.data), 3))  # the bound needs log n > 1
    return lines.level * (1 + 1 / log) * math.sqrt(log + math.log(4 * math.pi * log))
