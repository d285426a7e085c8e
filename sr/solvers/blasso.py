"""The BLASSO by the sliding Frank–Wolfe algorithm (Denoyelle, Duval, Peyré and Soubies 2020)."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from sr.arrays import Array
from sr.errors import check_flag, check_integer, check_number
from sr.model.measure import Measure
from sr.model.neighbours import close_pairs, components
from sr.model.observation import Observation
from sr.model.solution import Solution
from sr.solvers.base import Solver
from sr.solvers.iterates import record_iterate
from sr.solvers.numerics.beurling import Beurling, cannot_pose
from sr.solvers.numerics.lasso import Lasso
from sr.solvers.numerics.stacking import stacked

_MAX_STEPS = 50  # of one slide, which usually takes under ten
_DAMPINGS = 10.0 ** np.arange(-9, 3, 1.5)  # tried in turn, from Newton's step to a short one
_ROUNDING = 1e-14  # smaller entries of the Gram matrix are dropped, so that it is sparse
_TWINS = 1e-3  # kernel widths: spikes that have slid this close together are one


@dataclass(frozen=True)
class Blasso(Solver):
    """The BLASSO, min ½‖Φm − y‖² + λ|m|(X) over measures m, by sliding Frank–Wolfe.

    Each iteration adds one spike where the certificate η = Φ*(y − Φm) / λ peaks, solves the LASSO
    for all amplitudes, and lets all spikes slide to a local minimum. It ends when |η| ≤ 1, which
    proves the answer optimal. The measure is nonnegative if the sources are known to be.

    Parameters
    ----------
    penalty : float, optional
        λ as a share of λmax = ‖Φ*y‖∞. None sets it from the noise.
    debias : bool, default False
        Fit the amplitudes again without the penalty, which shrinks them. The certificate and the
        gap remain those of the BLASSO's own answer.
    tolerance : float, default 1e-4
        How far above 1 the certificate may peak.
    max_iterations : int, default 300
        The most iterations, and so the most spikes.

    References
    ----------
    Q. Denoyelle, V. Duval, G. Peyré and E. Soubies, "The sliding Frank–Wolfe algorithm and its
    application to super-resolution microscopy", Inverse Problems 36, 014001 (2020).
    """

    penalty: float | None = None
    debias: bool = False
    tolerance: float = 1e-4
    max_iterations: int = 300

    takes_masks = True

    def __post_init__(self) -> None:
        if self.penalty is not None:
            check_number("penalty", self.penalty, above=0, below=1)
        check_flag("debias", self.debias)
        check_number("tolerance", self.tolerance, above=0, below=1)
        check_integer("max_iterations", self.max_iterations, 1)

    def declines(self, observation: Observation) -> str | None:
        return cannot_pose(observation)

    def solve(self, observation: Observation) -> Solution:
        program = Beurling(observation, self.penalty)
        spikes = Measure.empty(observation.operator.domain.ndim)
        residual, allowed = program.data, (1 + self.tolerance) * program.penalty
        for iteration in range(self.max_iterations + 1):
            place, height = program.peak(residual, thorough=False)
            if height <= allowed:
                place, height = program.peak(residual)
            if height <= allowed or iteration == self.max_iterations:
                break
            positions = np.vstack([spikes.positions, place])
            start = np.append(spikes.amplitudes, 0.0)
            spikes, residual = _lasso(program, positions, start)
            spikes, residual = _slide(program, spikes, residual, self.tolerance)
            record_iterate(spikes)
        solution = program.solution(spikes, iteration, converged=height <= allowed)
        if self.debias and len(spikes):
            refitted, _ = _lasso(program, spikes.positions, spikes.amplitudes, penalised=False)
            return replace(solution, estimate=refitted)
        return solution


def _lasso(
    program: Beurling, positions: Array, start: Array, penalised: bool = True
) -> tuple[Measure, Array]:
    """The best spikes at these positions, without those that get no mass, and their residual."""
    operator = program.observation.masked_operator
    twins = close_pairs(positions, _TWINS * operator.width, operator.domain)
    if len(twins):
        labels = components(len(positions), twins)
        positions = positions[np.unique(labels, return_index=True)[1]]
        start = np.bincount(labels, start)
    atoms = operator.atoms(positions)
    lasso = Lasso(atoms, program.data, np.arange(len(start)), positive=len(program.signs) == 1)
    amplitudes = lasso.solve(penalised * program.prices(positions), start).coefficients
    return Measure(positions, amplitudes)[amplitudes != 0], program.data - atoms.apply(amplitudes)


def _slide(
    program: Beurling, spikes: Measure, residual: Array, tolerance: float
) -> tuple[Measure, Array]:
    """Descend in positions and amplitudes together, until η is flat at every spike.

    The paper asks for any local descent and takes BFGS. Damped Newton steps need far fewer
    evaluations where spikes are close.
    """
    operator = program.observation.masked_operator
    domain, width = operator.domain, operator.width
    for _ in range(_MAX_STEPS):
        if (count := len(spikes)) == 0:
            break
        descent, hessian = _derivatives(program, spikes, residual)
        if np.abs(descent[count:]).max() <= tolerance * program.penalty:
            break
        before = program.objective(spikes, residual)
        for damping in _DAMPINGS:
            step = spsolve(hessian + damping * sparse.diags_array(abs(hessian.diagonal())), descent)
            if step @ descent <= 0:  # the Hessian is not yet positive
                continue
            moves = step[count:].reshape(-1, count).T / spikes.amplitudes[:, None]
            positions = domain.confine(spikes.positions + width * np.clip(moves, -1, 1))
            moved, left = _lasso(program, positions, spikes.amplitudes)
            if program.objective(moved, left) < before:
                break
        else:
            break
        spikes, residual = moved, left
    return spikes, residual


def _derivatives(
    program: Beurling, spikes: Measure, residual: Array
) -> tuple[Array, sparse.csr_array]:
    """Minus the objective's gradient, and its Hessian, where the amplitudes are already the best.

    The unknowns are the amplitudes, and then for each axis amplitude × move / width. All have the
    unit of an amplitude, so that the gradient compares with λ.
    """
    operator, masked = program.observation.operator, program.observation.masked_operator
    positions, pull = spikes.positions, program.pull(residual)
    domain, width, count = operator.domain, operator.width, len(spikes)
    gram = stacked([masked.atoms(positions), *masked.slopes(positions)]).gram().real
    hessian = sparse.csr_array(gram * (abs(gram) > _ROUNDING * gram.diagonal().min()))

    # A penalty leaves a large residual, so its term is kept, which Gauss–Newton would drop.
    def bend(orders: Array) -> sparse.dia_array:
        values = operator.adjoint(pull, positions, tuple(orders)).real
        return sparse.diags_array(values / spikes.amplitudes)

    unit = np.eye(domain.ndim, dtype=int)
    bends = sparse.block_array([[bend(first + second) for first in unit] for second in unit])
    hessian -= sparse.block_diag([sparse.csr_array((count, count)), bends])

    slopes = np.column_stack([slope.adjoint(pull).real for slope in operator.slopes(positions)])
    # A spike that presses against an edge stays there.
    downwards = slopes * spikes.amplitudes[:, None] < 0
    on_edge = np.where(downwards, positions <= domain.lower, positions >= domain.upper)
    free = domain.periodic | ~on_edge
    scale = np.r_[np.ones(count), width * free.T.ravel()]
    scaling, held = sparse.diags_array(scale), sparse.diags_array(1.0 * (scale == 0))
    return scale * np.r_[np.zeros(count), slopes.T.ravel()], scaling @ hessian @ scaling + held
