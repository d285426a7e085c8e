"""Program (1.5), by a conditional-gradient method whose atoms slide."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtri

from sr.arrays import Array
from sr.errors import check_integer, check_number
from sr.estimation.background import baseline, cannot_estimate
from sr.estimation.noise import shot_variance
from sr.model.measure import Measure
from sr.model.neighbours import close_pairs, components
from sr.model.noise import BoundedNoise
from sr.model.observation import Observation
from sr.model.operator import Operator
from sr.model.solution import Solution, Status
from sr.solvers.base import Solver
from sr.solvers.feasibility.slide import Fit, best_masses, slide, split_by_moments
from sr.solvers.iterates import record_iterate
from sr.solvers.limits import PastLimit
from sr.solvers.numerics.correlation import Correlation

MAX_NODES = 1_000_000
_MISS = 1e-4  # the chance that random noise is longer than the default δ′
# The least δ′ as a share of ‖y‖, for few samples and for many, which are fitted by Gram matrices.
_FEW, _ROUNDING = 400, (1e-13, 1e-9)
_ESTIMATED_NOISE_MARGIN = 1.02  # besides two standard errors of the estimate
_RESOLVED = 1.0  # samples: the misfit of a narrower kernel is as rough as noise
_SMALLEST = 1e-3  # an infeasible program is solved until its residual is this close to the bound


@dataclass(frozen=True, eq=False)
class FeasibilitySolution(Solution):
    dual: Array | None = None
    """If infeasible, a unit b with ⟨b, Φ(t)⟩ ≤ 0 for all t and ⟨b, y⟩ > δ′."""


@dataclass(frozen=True)
class Feasibility(Solver):
    """Find a nonnegative measure z with ‖y − ∫Φ dz‖ ≤ δ′.

    Starting from nothing, each round adds atoms where the residual correlates best, then moves all
    atoms and refits their masses. The first measure that is feasible is returned. Nothing penalises
    or limits the number of atoms. See docs/solvers/feasibility.md.

    Parameters
    ----------
    delta : float, optional
        δ′, in the unit of the data. By default it is the bound of bounded noise, and otherwise the
        99.99% quantile of the noise's norm, with a margin if the noise is estimated.
    max_rounds : int, default 100
        The most rounds of adding atoms.

    References
    ----------
    A. Eftekhari, T. Bendory and G. Tang, "Stable super-resolution of images: theoretical study",
    Information and Inference 10, 161–193 (2021), program (1.5).
    """

    delta: float | None = None
    max_rounds: int = 100

    takes_masks = True

    def __post_init__(self) -> None:
        if self.delta is not None:
            check_number("delta", self.delta, at_least=0)
        check_integer("max_rounds", self.max_rounds, 1)

    def declines(self, observation: Observation) -> str | None:
        if observation.amplitudes != "positive":
            return (
                f"the program is for nonnegative measures, and these are {observation.amplitudes}"
            )
        if (
            nodes := np.prod(1.5 * observation.operator.domain.extent / observation.operator.width)
        ) > MAX_NODES:
            return PastLimit(
                f"its search would need {nodes:.0f} nodes, past {MAX_NODES}; crop the data"
            )
        return cannot_estimate(observation)

    def solve(self, observation: Observation) -> FeasibilitySolution:
        operator = observation.masked_operator
        background, variance = baseline(observation)
        data, variance = map(observation.masked, (observation.data - background, variance))
        delta = _noise_norm(observation, variance) if self.delta is None else self.delta
        delta = max(delta, _ROUNDING[data.size >= _FEW] * float(np.linalg.norm(observation.data)))
        least_delta = delta  # shot noise may raise δ′, which ends the same path sooner
        search = Correlation(operator, _density(operator))
        fit = Fit(np.empty((0, operator.domain.ndim)), np.empty(0), data)
        bound, dual, stalled = 0.0, None, 0
        for rounds in range(self.max_rounds + 1):
            if self.delta is None and observation.noise is None and len(fit.masses):
                delta = max(least_delta, _with_shot_noise(observation, data, fit, variance))
            if fit.misfit <= delta:
                break
            scan = search.scan(fit.residual)
            nodes = search.local_maxima(scan)[: 10 * len(fit.masses) + 200]
            peaks, heights = search.climb(
                fit.residual, search.nodes[nodes[scan[nodes] >= scan.max() / 3]], steps=3
            )
            if stalled or rounds % 4 == 3 or len(peaks) == 0 or heights.max() <= 0:
                bound, dual = max(
                    (bound, dual), _separation(search, data, fit), key=lambda pair: pair[0]
                )
            if (
                bound > max(delta, (1 - _SMALLEST) * fit.misfit)
                or stalled == 4
                or rounds == self.max_rounds
            ):
                break
            new = peaks[
                heights >= max(heights.max(initial=0), 0) * (0.999 if data.size < _FEW else 0.5)
            ]
            before = fit.misfit
            if len(new):
                fit = _advance(operator, data, fit, new, least_delta, patient=stalled > 0)
                record_iterate(Measure, fit.positions, fit.masses)
            stalled = stalled + 1 if fit.misfit > (1 - 1e-6) * before else 0

        status, reason = Status.CONVERGED, None
        if bound > delta:
            status = Status.INFEASIBLE
            reason = f"no nonnegative measure comes closer than {bound:.4g}, and δ′ is {delta:.4g}"
        elif fit.misfit > delta:
            status = Status.STOPPED
            reason = f"after {rounds} rounds the residual is {fit.misfit:.4g} and δ′ {delta:.4g}"
        return FeasibilitySolution(
            Measure(fit.positions, fit.masses),
            status,
            reason,
            background=background if observation.background is None else None,
            details={
                "residual": fit.misfit,
                "delta": delta,
                "lower_bound": bound,
                "rounds": rounds,
            },
            dual=dual if status is Status.INFEASIBLE else None,
        )


def _density(operator: Operator) -> float:
    """Lattice nodes a kernel width: as many as 4, where that is cheap."""
    cells = float(np.prod(operator.domain.extent / operator.width))
    return float(np.clip((2500 / cells) ** (1 / operator.domain.ndim), 1.5, 4))


def _noise_norm(observation: Observation, variance: Array) -> float:
    """The bound, or the quantile of a χ² with the squared norm's mean and variance."""
    if isinstance(observation.noise, BoundedNoise):
        return observation.noise.bound
    if not variance.any():
        return 0.0
    degrees = (
        1
        / np.sum((variance / variance.sum()) ** 2)
        * (2 if np.iscomplexobj(observation.data) else 1)
    )
    margin = _ESTIMATED_NOISE_MARGIN + 2 / math.sqrt(degrees) if observation.noise is None else 1.0
    return margin * math.sqrt(variance.sum() * chdtri(degrees, _MISS) / degrees)


def _with_shot_noise(observation: Observation, data: Array, fit: Fit, variance: Array) -> float:
    """δ′ with the sources' shot noise, or 0 if they show none.

    `variance` was estimated from the background alone. On a source, noise can be told from signal
    only once the source is fitted, so this follows the fit.
    """
    spacing = max(float(np.median(np.diff(axis))) for axis in observation.operator.axes)
    if observation.operator.width < _RESOLVED * spacing:
        return 0.0
    mask = False if observation.mask is None else observation.mask
    shot = shot_variance(np.where(mask, np.nan, fit.residual), data - fit.residual, variance)
    return 0.0 if shot is None else _noise_norm(observation, variance + shot)


def _advance(
    operator: Operator, data: Array, fit: Fit, new: Array, delta: float, patient: bool
) -> Fit:
    """Add atoms and slide. Atoms that have run together become one, if that fits no worse."""
    steps, gain = (300, 1e-3) if data.size < _FEW else (8, 1e-2)
    gain *= 1e-4 if patient else 1
    if data.size < _FEW and fit.misfit < 1e-6 * np.linalg.norm(data):
        halves = slide(operator, data, split_by_moments(operator, data, fit), delta / 100, 60, gain)
        if halves.misfit < fit.misfit / 100:
            return halves
    positions, masses = np.vstack([fit.positions, new]), np.r_[fit.masses, np.zeros(len(new))]
    fit = slide(
        operator, data, best_masses(operator, data, positions, masses), delta / 100, steps, gain
    )
    twins = components(
        len(fit.masses), close_pairs(fit.positions, operator.width / 1000, operator.domain)
    )
    first = np.unique(twins, return_index=True)[1]
    if len(first) < len(twins):
        merged = best_masses(operator, data, fit.positions[first], np.bincount(twins, fit.masses))
        merged = slide(operator, data, merged, delta / 100, steps, gain)
        if merged.misfit <= max(fit.misfit * (1 + 1e-9), delta):
            return merged
    return fit


def _separation(search: Correlation, data: Array, fit: Fit) -> tuple[float, Array]:
    """A unit b with ⟨b, Φ(t)⟩ ≤ 0 everywhere, and ⟨b, y⟩, which no residual can undercut.

    b is the residual, less enough of the image of a uniform measure. Its correlation is then
    checked afresh at every local maximum; if one is positive, the bound is 0.
    """
    uniform = search.atoms.apply(np.ones(len(search.nodes)))
    floor = search.scan(uniform).min()

    def highest(vector: Array) -> float:
        nodes = search.nodes[search.local_maxima(search.scan(vector))]
        return float(search.climb(vector, np.vstack([nodes, fit.positions]))[1].max())

    if floor <= 0:
        return 0.0, fit.residual
    rounding = 1e-14 * fit.misfit * math.sqrt(search.atoms.energies().max())
    dual = fit.residual - 1.1 * (max(highest(fit.residual), 0) + rounding) / floor * uniform
    dual = dual / np.linalg.norm(dual)
    return (float(np.vdot(dual, data).real) if highest(dual) <= 0 else 0.0), dual
