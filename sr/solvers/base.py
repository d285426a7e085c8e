"""What makes a solver."""

from abc import ABC, abstractmethod
from typing import ClassVar

from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.solution import Solution, Status


class Solver(ABC):
    """Subclass this as a frozen dataclass of options, and write `solve`.

    Calling a solver is pure: the same observation gives the same solution.
    """

    takes_masks: ClassVar[bool] = False
    """Set this if `solve` leaves out the samples of `Observation.mask`. Otherwise it gets none."""

    def declines(self, observation: Observation) -> str | None:
        """Why the method does not apply to this observation, or None if it does."""
        return None

    def prepare(self) -> None:  # noqa: B027
        """Import or compile what `solve` needs. Runs call this first, and do not time it."""

    @abstractmethod
    def solve(self, observation: Observation) -> Solution:
        """The method itself. It is given only observations that it does not decline."""

    def __call__(self, observation: Observation) -> Solution:
        if reason := refusal(self, observation):
            nothing = Measure.empty(observation.operator.domain.ndim)
            return Solution(nothing, Status.SKIPPED, reason)
        return self.solve(observation)


def refusal(solver: Solver, observation: Observation) -> str | None:
    """Why the solver will not run on this observation, or None."""
    if (reason := solver.declines(observation)) or observation.mask is None or solver.takes_masks:
        return reason
    return f"it cannot leave out the {observation.mask.sum()} NaN, saturated or hot samples"
