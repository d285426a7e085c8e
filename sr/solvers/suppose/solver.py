"""The procedure of Section II: a first pass, the choice of N, and the final fit."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from sr.arrays import Array
from sr.errors import InputError, check_choice, check_integer, check_number
from sr.estimation.background import Baseline, baseline, is_dark, significant
from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.operator import Operator
from sr.model.sampling import SpatialSampling
from sr.model.solution import Solution, Status
from sr.solvers.base import Solver
from sr.solvers.limits import PastLimit
from sr.solvers.suppose.bounds import optimum
from sr.solvers.suppose.cloud import (
    check_superpixel,
    default_superpixel,
    histogram,
    peaks,
    without_strays,
)
from sr.solvers.suppose.gradient import descend
from sr.solvers.suppose.misfit import Fit, Misfit

MAX_SOURCES = 100_000
MAX_SAMPLES = {"gradient": 2**20, "genetic": 2**16}
_ITERATIONS = {"gradient": 3000, "genetic": 10_000}
_FIRST_PASS = 100  # the fewest sources of the first pass
_FAINTEST = 0.005  # a peak under this share of the brightest is not listed


@dataclass(frozen=True, eq=False)
class SupposeSolution(Solution):
    """What `Suppose` returns: a `Solution` with the cloud's histogram and the course of χ².

    Parameters
    ----------
    estimate : Measure
        The cloud of N virtual sources of one intensity.
    status : Status, default Status.CONVERGED
        How the solve ended.
    reason : str, optional
        The explanation of any other status.
    images : mapping, optional
        Under "histogram", the cloud's histogram over the whole domain, indexed [x] or [y, x], and
        its bin size.
    history : ndarray, optional
        χ² at the start of the final fit, and after each iteration or generation.
    gap : float, optional
        A duality gap. This method gives none.
    background : float or ndarray, optional
        The estimated background, where the observation had none.
    sources : Measure, optional
        The cloud's peaks.
    errors : ndarray, optional
        Standard errors of the positions. This method gives none.
    details : mapping, optional
        The method's own figures: among them n_op (29), sigma_op (30) and chi2.
    light : ndarray, optional
        The sources' share of the data, from a method that fits their shapes. This one does not.
    columns : mapping of str to ndarray, optional
        The method's own figures for each source. This one has none.
    z_errors : ndarray, optional
        Standard errors of z. This method finds no z.
    """

    images: Mapping[str, tuple[Array, float]] = field(default_factory=dict)
    history: Array = field(default_factory=lambda: np.empty(0))


@dataclass(frozen=True)
class Suppose(Solver):
    """Martínez and Martínez's SUPPOSe: N sources of one intensity α, moved to minimise χ².

    χ² is (4) on a known background, and (6) on an unknown one, which is taken to be constant.

    Parameters
    ----------
    sources : int, optional
        N, the number of virtual sources. None fits once, and then again with the N_op (29) of that
        first pass.
    max_sources : int, default 2000
        The most that None may choose. Exact data have no finite N_op, and get this many.
    optimizer : {"gradient", "genetic"}, default "gradient"
        "gradient" for L-BFGS, or "genetic" for the algorithm of Appendix B.
    iterations : int, optional
        The most iterations or generations. None is 3,000 or 10,000.
    stop_at : float, optional
        Stop once χ² is this multiple of the expected ‖noise‖². None is the paper's 1 for "genetic",
        and 0 for "gradient". Both also stop when χ² no longer falls.
    response_error : float or array_like, optional
        The kernel's error g, for F in (22): a table on the samples, in the units of a unit source's
        data, or a number s for g = s Ĩ. It changes N_op and σ_op, and not χ².
    superpixel : float, optional
        The histogram's bin. None halves the pixel down to a third of the kernel's width.
    peak_radius : float, optional
        Modes of the cloud within this distance are one peak. None is σ_op, kept between half the
        kernel's width and all of it.
    population : int, default 100
        The individuals of a generation (M).
    mutated : float, default 0.01
        The share of an individual's sources that a mutation moves (pormut).
    mutation_size : float, default 0.25
        The longest such move along an axis, in kernel widths (parmut).
    seed : int, default 0
        Seeds the start's scatter and the genetic algorithm.
    """

    sources: int | None = None
    max_sources: int = 2000
    optimizer: str = "gradient"
    iterations: int | None = None
    stop_at: float | None = None
    response_error: Any = None
    superpixel: float | None = None
    peak_radius: float | None = None
    population: int = 100
    mutated: float = 0.01
    mutation_size: float = 0.25
    seed: int = 0

    takes_masks = True

    def __post_init__(self) -> None:
        if self.sources is not None:
            check_integer("sources", self.sources, 1, MAX_SOURCES)
        check_integer("max_sources", self.max_sources, 1, MAX_SOURCES)
        check_choice("optimizer", self.optimizer, _ITERATIONS)
        if self.iterations is not None:
            check_integer("iterations", self.iterations, 1, 10**7)
        if self.stop_at is not None:
            check_number("stop_at", self.stop_at, at_least=0)
        if self.response_error is not None:
            object.__setattr__(self, "response_error", _checked_error(self.response_error))
        for name in ("superpixel", "peak_radius"):
            if getattr(self, name) is not None:
                check_number(name, getattr(self, name), above=0)
        check_integer("population", self.population, 4, 1000)
        check_number("mutated", self.mutated, above=0, at_most=1)
        check_number("mutation_size", self.mutation_size, above=0)
        check_integer("seed", self.seed)

    def declines(self, observation: Observation) -> str | None:
        """Decline all but real samples in space of positive sources, within the optimizer's limits.

        Parameters
        ----------
        observation : Observation
            The data and what is known of them.

        Returns
        -------
        str or None
            The reason, or None if the method applies.
        """
        data, limit = observation.data, MAX_SAMPLES[self.optimizer]
        if not isinstance(observation.operator.sampling, SpatialSampling) or np.iscomplexobj(data):
            return "the method needs real samples in space"
        if observation.amplitudes != "positive":
            return f"the method is for positive sources, and these are {observation.amplitudes}"
        if observation.mask is not None and self.optimizer == "genetic":
            return "the genetic optimizer cannot leave out masked samples; use the gradient one"
        if data.size > limit:
            return PastLimit(
                f"the {self.optimizer} optimizer takes {limit} samples, not {data.size}; "
                "crop the data"
            )
        return None

    def solve(self, observation: Observation) -> SupposeSolution:
        """Fit the cloud, and fit it again with N_op sources unless N is given (Section II).

        Parameters
        ----------
        observation : Observation
            One that the method does not decline.

        Returns
        -------
        SupposeSolution
            `estimate` is the cloud of N virtual sources, and `sources` its peaks.
        """
        operator, domain = observation.operator, observation.operator.domain
        superpixel = self.superpixel or default_superpixel(operator)
        check_superpixel(domain, superpixel)
        if np.ndim(self.response_error) not in (0, domain.ndim):
            raise InputError(f"data in {domain.ndim}D need a response_error table in as many")
        known = observation.background
        signal = observation.data if known is None else observation.data - known
        misfit = Misfit(operator, signal, known is None, observation.mask)
        if observation.noise is None:
            level = baseline(observation)
        else:
            flat = np.full(signal.shape, misfit.mean(signal))
            level = Baseline(flat, observation.noise.variance(observation.data))
        variance = level.variance
        noise = float(observation.masked(variance).sum())

        total, count = misfit.first_estimate(self.max_sources)
        count = self.sources or min(max(count, _FIRST_PASS), self.max_sources)
        fit = (
            self._fit(misfit, count, total, noise)
            if total and not is_dark(observation, level)
            else None
        )
        if fit is None or not (cloud := misfit.cloud(fit.positions)).mass:
            nothing = Measure.empty(domain.ndim)
            return SupposeSolution(
                nothing,
                background=misfit.mean(signal) if misfit.centred else None,
                images={"histogram": (histogram(nothing, domain, superpixel), superpixel)},
            )
        best = optimum(operator, cloud, noise, misfit.centred, self.response_error)
        if self.sources is None:
            wanted = max(round(min(best.sources, self.max_sources)), 1)
            if wanted != count:
                fit = self._fit(misfit, wanted, cloud.mass, noise)
                cloud = misfit.cloud(fit.positions)

        chi2 = float(np.sum(misfit.evaluate(fit.positions)[1] ** 2))
        reason = f"χ² was still falling after {len(fit.history) - 1} iterations"
        return SupposeSolution(
            estimate=cloud,
            status=Status.CONVERGED if fit.finished else Status.STOPPED,
            reason=None if fit.finished else reason,
            background=misfit.mean(signal - operator(cloud)) if misfit.centred else None,
            sources=self._peaks(operator, cloud, variance, best.uncertainty),
            details={
                "virtual_sources": len(cloud),
                "capped": self.sources is None and best.sources > self.max_sources,
                "intensity": float(cloud.amplitudes[0]),
                "n_op": best.sources if math.isfinite(best.sources) else None,
                "sigma_op": best.uncertainty if math.isfinite(best.uncertainty) else None,
                "m_s": operator.width / best.uncertainty if best.uncertainty else None,
                "chi2": chi2,
                "chi2_over_noise": chi2 / noise if noise else None,
                "superpixel": superpixel,
                "iterations": len(fit.history) - 1,
            },
            images={"histogram": (histogram(cloud, domain, superpixel), superpixel)},
            history=fit.history,
        )

    def _fit(self, misfit: Misfit, count: int, total: float, noise: float) -> Fit:
        rng = np.random.default_rng(self.seed)
        iterations = self.iterations or _ITERATIONS[self.optimizer]
        if self.optimizer == "gradient":
            return descend(misfit, count, total, (self.stop_at or 0) * noise, iterations, rng)
        from sr.solvers.suppose.genetic import Breeding, evolve  # numba is slow to import

        goal = noise * (1 if self.stop_at is None else self.stop_at)
        breeding = Breeding(
            population=self.population, mutated=self.mutated, mutation_size=self.mutation_size
        )
        return evolve(misfit, count, total, goal, iterations, rng, breeding)

    def _peaks(self, operator: Operator, cloud: Measure, variance: Array, sigma: float) -> Measure:
        if not cloud.mass:
            return Measure.empty(cloud.ndim)
        radius = self.peak_radius or min(max(sigma, operator.width / 2), operator.width)
        found = peaks(cloud, operator.domain, radius)
        found = without_strays(found, operator.domain, cloud.amplitudes[0], 2 * operator.width)
        bright = found.amplitudes > _FAINTEST * found.amplitudes.max()
        return found[bright & significant(operator, found, variance)]


def _checked_error(error: Any) -> float | tuple[Any, ...]:
    """A number, or a table as tuples, which keep the solver comparable and hashable."""
    try:
        table = np.array(error, dtype=float)
    except (TypeError, ValueError):
        table = np.empty(0)
    if table.size == 0 or table.ndim > 2 or not np.isfinite(table).all():
        raise InputError("response_error must be a number, or a table of numbers in 1D or 2D")
    if table.ndim == 0:
        check_number("response_error", error, at_least=0)
        return float(table)
    return tuple(map(tuple, table.tolist())) if table.ndim == 2 else tuple(table.tolist())
