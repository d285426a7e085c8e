"""Conic particle gradient descent (Chizat 2022)."""

import itertools
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from sr.arrays import Array
from sr.errors import check_integer, check_number
from sr.model.domain import Domain
from sr.model.measure import Measure
from sr.model.neighbours import close_pairs, components
from sr.model.observation import Observation
from sr.model.operator import Operator
from sr.model.solution import Solution
from sr.solvers.base import Solver
from sr.solvers.iterates import record_iterate
from sr.solvers.limits import PastLimit
from sr.solvers.numerics.beurling import Beurling, cannot_pose

MAX_PARTICLES = 20_000  # of one sign; a step then takes some tenths of a second
_CHECK_EVERY = 50  # iterations: the search for the certificate's peak costs as much as ten
_MEMORY = 10  # a step must beat the worst of this many last objectives
_HALVINGS = 40  # of a step that does not, before rounding is taken to be the cause
_DEAD = 1e-7  # of the largest mass: a particle that shrinks below this is dropped, to save time
_TWINS = 0.02  # kernel widths: particles this close move as one, and are merged to save time
_MERGE_EVERY = 25  # iterations
_FEW = 100  # so few particles cost little, and twins may yet have to part
_FAINT = 1e-3  # of the largest mass: such stragglers are no sources, and must not join any
_SAME_SOURCE = 0.25  # kernel widths between particles that count as one source


@dataclass(frozen=True)
class Particles(Solver):
    """The BLASSO of `Blasso`, by gradient descent on the masses and positions of many particles.

    The particles start on a lattice. With J′ the objective's derivative with respect to the
    measure, each step multiplies a particle's mass by exp(−α J′), and moves it by −β ∇J′. That is
    gradient descent in the conic metric, with the mirror retraction. Signed sources get a set of
    particles for each sign. Particles that have gathered count as one source.

    Parameters
    ----------
    penalty : float, optional
        λ as a share of λmax = ‖Φ*y‖∞. None sets it from the noise.
    density : float, default 1.0
        Particles for each kernel width along an axis, at the start.
    mobility : float, default 1.0
        β / α, in units of 2 width². At 1, a lone source's mass and place settle equally fast.
    tolerance : float, default 1e-3
        The checked relative duality gap at which the descent ends.
    max_iterations : int, default 2000
        The most steps.

    References
    ----------
    L. Chizat, "Sparse optimization on measures with over-parameterized gradient descent",
    Mathematical Programming 194, 487–532 (2022).
    """

    penalty: float | None = None
    density: float = 1.0
    mobility: float = 1.0
    tolerance: float = 1e-3
    max_iterations: int = 2000

    takes_masks = True

    def __post_init__(self) -> None:
        if self.penalty is not None:
            check_number("penalty", self.penalty, above=0, below=1)
        check_number("density", self.density, above=0, at_most=MAX_PARTICLES)
        check_number("mobility", self.mobility, above=0)
        check_number("tolerance", self.tolerance, above=0, below=1)
        check_integer("max_iterations", self.max_iterations, 1)

    def declines(self, observation: Observation) -> str | None:
        if reason := cannot_pose(observation):
            return reason
        if (count := self._counts(observation).prod()) > MAX_PARTICLES:
            return PastLimit(
                f"it would start {count} particles of a sign, and the limit is {MAX_PARTICLES}; "
                "lower the density, or crop the data"
            )
        return None

    def solve(self, observation: Observation) -> Solution:
        program, operator = Beurling(observation, self.penalty), observation.operator
        if program.peak(program.data)[1] <= program.penalty:  # masses would never quite reach 0
            return program.solution(Measure.empty(operator.domain.ndim), 0, converged=True)
        nodes = operator.domain.lattice(self._counts(observation))
        # Together, the particles start with the mass of the brightest source.
        mass = program.largest / operator.atoms(nodes).energies().max() / len(nodes)
        signs = np.repeat(program.signs, len(nodes))
        cloud = Measure(np.tile(nodes, (len(program.signs), 1)), mass * signs)
        steps = itertools.islice(_descend(program, cloud, self.mobility), self.max_iterations)
        iteration = 0
        for iteration, cloud in enumerate(steps, 1):
            record_iterate(_grouped, cloud, operator)
            if iteration % _CHECK_EVERY == 0 and program.check(cloud)[1] <= self.tolerance:
                break
        solution = program.solution(cloud, iteration, program.check(cloud)[1] <= self.tolerance)
        return replace(solution, sources=_grouped(cloud, operator).sources)

    def _counts(self, observation: Observation) -> Array:
        operator = observation.operator
        return np.ceil(self.density * operator.domain.extent / operator.width).astype(int) + 1


def _grouped(cloud: Measure, operator: Operator) -> Solution:
    """The cloud, with a source for each group of particles that have gathered."""
    clear = cloud[np.abs(cloud.amplitudes) > _FAINT * np.abs(cloud.amplitudes).max()]
    return Solution(cloud, sources=_gathered(clear, _SAME_SOURCE * operator.width, operator.domain))


def _descend(program: Beurling, cloud: Measure, mobility: float) -> Iterator[Measure]:
    """The cloud after each step.

    The paper leaves α to the user, and a fixed one needs about λmax / λ steps. So each step's α
    follows from the curvature along the last one (Barzilai and Borwein), and is halved if need be.
    """
    operator, domain = program.observation.operator, program.observation.operator.domain
    unit = operator.width * np.sqrt(2 * mobility)  # √(β / α)
    value, descent = _evaluate(program, cloud, unit)
    recent = deque([value], _MEMORY)
    rate = 1 / program.largest  # α
    for count in itertools.count(1):
        for _ in range(_HALVINGS):
            step = np.clip(rate * descent, -1, 1)  # further off, the gradient says nothing
            positions = domain.confine(cloud.positions + unit * step[:, 1:])
            trial = Measure(positions, cloud.amplitudes * np.exp(step[:, 0]))
            value, next_descent = _evaluate(program, trial, unit)
            if value < max(recent):
                break
            rate /= 2
        else:
            return
        recent.append(value)
        masses = np.abs(trial.amplitudes)  # the conic metric weighs each particle by its mass
        step[:, 1:] = domain.difference(positions, cloud.positions) / unit  # edges stop some
        curvature = masses @ (step * (descent - next_descent)).sum(axis=1)
        rate = masses @ (step**2).sum(axis=1) / curvature if curvature > 0 else 2 * rate
        alive = (masses > _DEAD * masses.max()) | (next_descent[:, 0] > 0)
        cloud, descent = trial[alive], next_descent[alive]
        if count % _MERGE_EVERY == 0 and len(cloud) > _FEW:
            cloud = _gathered(cloud, _TWINS * operator.width, domain)
            descent = _evaluate(program, cloud, unit)[1]
        yield cloud


def _evaluate(program: Beurling, cloud: Measure, unit: float) -> tuple[float, Array]:
    """The objective, and for each particle a row of −J′ and −unit · ∇J′."""
    operator, signs = program.observation.operator, np.sign(cloud.amplitudes)
    atoms = operator.atoms(cloud.positions)
    residual = program.data - program.observation.masked(atoms.apply(cloud.amplitudes))
    pull = program.pull(residual)
    growth = signs * atoms.adjoint(pull).real - program.penalty
    drifts = [signs * unit * s.adjoint(pull).real for s in operator.slopes(cloud.positions)]
    return program.objective(cloud, residual), np.column_stack([growth, *drifts])


def _gathered(cloud: Measure, radius: float, domain: Domain) -> Measure:
    """A source for each chain of particles of one sign: their sum, at their centroid."""
    chains = components(len(cloud), close_pairs(cloud.positions, radius, domain))
    _, first, labels = np.unique(
        2 * chains + (cloud.amplitudes > 0), return_index=True, return_inverse=True
    )
    anchors = cloud.positions[first]  # offsets from these do not jump at the seam of a torus
    offsets = domain.difference(cloud.positions, anchors[labels])
    totals = np.bincount(labels, cloud.amplitudes)
    moments = np.column_stack([np.bincount(labels, cloud.amplitudes * o) for o in offsets.T])
    return Measure(domain.confine(anchors + moments / totals[:, None]), totals)
