"""What `music`, `pencil` and `cadzow` share: their options for the count, and the count itself."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from sr.errors import check_integer, check_number
from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.solution import Solution
from sr.solvers.base import Solver
from sr.solvers.numerics.hankel import noise_floor, signal_space
from sr.solvers.numerics.lines import Lines, not_lines


@dataclass(frozen=True)
class HankelSolver(Solver):
    count: int | None = None
    threshold: float = 1.0

    _max_cutoff: ClassVar[int]

    def __post_init__(self) -> None:
        if self.count is not None:
            check_integer("count", self.count, 1)
        check_number("threshold", self.threshold, above=0)

    def declines(self, observation: Observation) -> str | None:
        return not_lines(observation, self.count, self._max_cutoff)

    def solve(self, observation: Observation) -> Solution:
        lines = Lines.of(observation)
        count = min(self._count(lines), lines.cutoff)
        return self._find(lines, count) if count else Solution(Measure.empty(1))

    @abstractmethod
    def _find(self, lines: Lines, count: int) -> Solution:
        """The method itself, for one line or more."""

    def _count(self, lines: Lines) -> int:
        """The number that was told, or that of singular values above `threshold` noise floors."""
        if not lines.data.any():
            return 0
        floor = self.threshold * noise_floor(lines.level, lines.gains)
        return self.count or signal_space(lines.data / lines.gains, floor, None).shape[1]
