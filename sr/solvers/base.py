"""What makes a solver."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import ClassVar, Self

from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.sampling import SpatialSampling
from sr.model.solution import Solution, Status
from sr.solvers.iterates import listener_of, listening


class Solver(ABC):
    """A method that finds the sources in an observation.

    Subclass this as a frozen dataclass of options, and write `solve`. Calling a solver is pure: the
    same observation gives the same solution. `sr.testing.check_solver` tests a subclass.
    """

    takes_masks: ClassVar[bool] = False
    """Set this if `solve` leaves out the samples of `Observation.mask`. Otherwise it gets none."""

    def declines(self, observation: Observation) -> str | None:
        """Say why the method does not apply to an observation.

        Parameters
        ----------
        observation : Observation
            What the solver would be given.

        Returns
        -------
        str or None
            The reason, or None if the method applies.
        """
        return None

    def prepare(self) -> None:  # noqa: B027
        """Import or compile what `solve` needs. Runs call this first, and do not time it."""

    def _prepare_for(self, observation: Observation) -> None:
        """`prepare`, as far as observations of this kind need it."""
        self.prepare()

    def _for_movie(self, observations: Iterable[Observation]) -> Self | None:
        """A solver that has learnt from these frames what all frames of their recording share.

        None if the method has nothing to learn.
        """
        return None

    @abstractmethod
    def solve(self, observation: Observation) -> Solution:
        """Run the method itself. To use a solver, call it, which asks `declines` first.

        Parameters
        ----------
        observation : Observation
            An observation that the solver does not decline.

        Returns
        -------
        Solution
            The estimate, and how the solve ended.
        """

    def __call__(self, observation: Observation) -> Solution:
        """Find the sources in an observation, if the method applies to it.

        Parameters
        ----------
        observation : Observation
            The data, and what is known of how they were made.

        Returns
        -------
        Solution
            The result of `solve`. If the solver declines, or there is a mask that it cannot take,
            the solution is empty and has the status `skipped`, with the reason.
        """
        if reason := refusal(self, observation):
            nothing = Measure.empty(observation.operator.domain.ndim)
            return Solution(nothing, Status.SKIPPED, reason)
        with listening(listener_of(observation)):
            return self.solve(observation)


def refusal(solver: Solver, observation: Observation) -> str | None:
    """Why the solver will not run on this observation, or None."""
    if (reason := solver.declines(observation)) or observation.mask is None or solver.takes_masks:
        return reason
    return cannot_mask(observation)


def cannot_mask(observation: Observation) -> str:
    """The reason of a solver that cannot leave out this observation's masked samples."""
    assert observation.mask is not None
    if isinstance(observation.operator.sampling, SpatialSampling):
        return f"it cannot leave out the {observation.mask.sum()} NaN, saturated or hot samples"
    return "it cannot leave out missing Fourier coefficients"
