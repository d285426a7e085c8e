"""What a solver returns."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum

from sr.arrays import Array
from sr.model.measure import Measure


class Status(StrEnum):
    """How a solve ended."""

    CONVERGED = "converged"
    STOPPED = "stopped"  # a limit was hit; the best estimate so far is kept
    INFEASIBLE = "infeasible"
    SKIPPED = "skipped"
    FAILED = "failed"


@dataclass(frozen=True, eq=False)
class Solution:
    """An estimate, and how far it can be trusted.

    `reason` explains any status but `converged`. `gap` is a checked relative duality gap.
    `background` is the solver's own estimate, where the observation had none. `details` holds
    the method's own figures, which go into result.json.

    A method whose estimate is a density or a cloud also gives `sources`, the estimate grouped into
    peaks, which counts and matching then use. `errors` holds the standard errors of the positions.
    `light` is the sources' share of the data, from a method that fits their shapes too; residuals
    then use it in the place of `operator(estimate)`.
    """

    estimate: Measure
    status: Status = Status.CONVERGED
    reason: str | None = None
    _: KW_ONLY
    gap: float | None = None
    background: float | Array | None = None
    sources: Measure | None = None
    errors: Array | None = None
    details: Mapping[str, float | str | None] = field(default_factory=dict)
    light: Array | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "status", Status(self.status))
        if self.status is not Status.CONVERGED and not self.reason:
            raise ValueError(f"a solution with the status '{self.status}' needs a reason")

    @property
    def peaks(self) -> Measure:
        """The sources that were found: `sources` if there are any, else the estimate itself."""
        return self.estimate if self.sources is None else self.sources
