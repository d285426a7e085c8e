"""What makes a solver."""

from abc import ABC, abstractmethod

from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.solution import Solution, Status


class Solver(ABC):
    """Subclass this as a frozen dataclass of options, and write `solve`.

    Calling a solver is pure: the same observation gives the same solution.
    """

    def declines(self, observation: Observation) -> str | None:
        """Why the method does not apply to this observation, or None if it does."""
        return None

    @abstractmethod
    def solve(self, observation: Observation) -> Solution:
        """The method itself. It is given only observations that it does not decline."""

    def __call__(self, observation: Observation) -> Solution:
        if reason := self.declines(observation):
            nothing = Measure.empty(observation.operator.domain.ndim)
            return Solution(nothing, Status.SKIPPED, reason)
        return self.solve(observation)
