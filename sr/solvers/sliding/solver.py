"""The `sliding` solver, and its `oracle`. The modules that need numba load on first use."""

import copy
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Self

from sr.errors import check_integer, check_number
from sr.estimation.background import cannot_estimate
from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.sampling import SpatialSampling
from sr.model.solution import Solution
from sr.solvers.base import Solver
from sr.solvers.known_shapes import fit_known_shapes, shapes_differ
from sr.solvers.limits import PastLimit
from sr.solvers.numerics.lowpass import cutoff_of, not_lowpass
from sr.solvers.sliding.fourier.scope import is_fitted_jointly, most_sources
from sr.solvers.sliding.fourier.search import JointSearch

if TYPE_CHECKING:
    from sr.solvers.sliding.learning import Learnt

# The joint fit's Gram matrix, or the dense map from coefficients to samples, may then take 1 GB.
MAX_CUTOFF = 4096


@dataclass(frozen=True)
class Sliding(Solver):
    """Grid-free maximum likelihood, in the family of sliding Frank–Wolfe.

    It adds sources at the residual's peaks and refines them together with their neighbours. It
    splits, merges and removes them by likelihood-ratio tests. What the observation leaves open of
    the PSF, the background and the noise, it learns from the data. See docs/solvers/sliding.md.

    Parameters
    ----------
    false_alarms : float, default 0.01
        The expected number of false detections in a frame's empty space, and at most the expected
        share of sources that are split without need. Raise it to resolve closer pairs among a few
        sources.
    count : int, optional
        The number of sources, if it is known. By default the tests decide it.
    time_limit : float, optional
        The seconds after which a solve ends as `stopped`, with its best estimate.
    """

    false_alarms: float = 0.01
    count: int | None = None
    time_limit: float | None = None
    _learnt: "Learnt | None" = field(default=None, init=False, repr=False, compare=False)

    takes_masks = True

    def __post_init__(self) -> None:
        check_number("false_alarms", self.false_alarms, at_least=1e-30, below=1)
        if self.count is not None:
            check_integer("count", self.count, 1)
        if self.time_limit is not None:
            check_number("time_limit", self.time_limit, above=0)

    def declines(self, observation: Observation) -> str | None:
        if (
            self.count
            and self.count * (observation.operator.domain.ndim + 1) > observation.data.size
        ):
            return f"{observation.data.size} samples cannot determine {self.count} sources"
        if is_fitted_jointly(observation) and (self.count or 1) > most_sources(observation):
            return (
                f"the observed coefficients determine {most_sources(observation)} sources at most"
            )
        return _declines(observation)

    def prepare(self) -> None:
        """Compile the loops, or load them from the cache, so that no solve is timed with that."""
        from sr.solvers.sliding.solving import warm_up

        warm_up()

    def _prepare_for(self, observation: Observation) -> None:
        if not is_fitted_jointly(observation):  # that search has no compiled loops
            self.prepare()

    def solve(self, observation: Observation) -> Solution:
        if is_fitted_jointly(observation):
            return JointSearch(observation, self.false_alarms, self.time_limit).run(self.count)

        from sr.solvers.sliding.solving import solve

        return solve(observation, self._learnt, self.false_alarms, self.count, self.time_limit)

    def _for_movie(self, observations: Iterable[Observation]) -> Self:
        from sr.solvers.sliding.movie import learnt_from_movie

        learnt = learnt_from_movie(list(observations), self.false_alarms, self.time_limit)
        taught = copy.copy(self)
        object.__setattr__(taught, "_learnt", learnt)
        return taught


@dataclass(frozen=True)
class Oracle(Solver):
    """The fit of `Sliding`, started from the true sources and with their number. Not a method.

    It marks the limit of what maximum likelihood can do, and is never ranked. A run gives it the
    truth through `given`, and the model that made the data, whatever other solvers are told.
    """

    _truth: Measure | None = field(default=None, init=False, repr=False, compare=False)

    takes_masks = True

    def given(self, truth: Measure) -> "Oracle":
        """An oracle that starts from this truth.

        Parameters
        ----------
        truth : Measure
            The sources that made the data.

        Returns
        -------
        Oracle
            A new solver. An oracle without the truth declines every observation.
        """
        informed = Oracle()
        object.__setattr__(informed, "_truth", truth)
        return informed

    def declines(self, observation: Observation) -> str | None:
        return "the oracle needs the truth" if self._truth is None else _declines(observation)

    prepare = Sliding.prepare
    _prepare_for = Sliding._prepare_for

    def solve(self, observation: Observation) -> Solution:
        assert self._truth is not None
        if shapes_differ(observation, self._truth):
            return fit_known_shapes(observation, self._truth)
        if is_fitted_jointly(observation):
            return JointSearch(observation).fit_from(self._truth.positions)

        from sr.solvers.sliding.solving import solve_from

        return solve_from(observation, self._truth)


def _declines(observation: Observation) -> str | None:
    if isinstance(observation.operator.sampling, SpatialSampling):
        return cannot_estimate(observation)
    if reason := not_lowpass(observation):
        return reason
    if (cutoff := cutoff_of(observation)) > MAX_CUTOFF:
        return PastLimit(f"a cutoff of {cutoff} is past its limit of {MAX_CUTOFF}; lower it")
    return None
