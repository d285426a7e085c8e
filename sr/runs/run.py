"""What one solver made of one scenario or recording, and the timed solve behind it."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from threadpoolctl import ThreadpoolController

from sr.config.build import Config
from sr.execution.failures import TRACEBACK, blames_input, described, full_traceback
from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.problem import Problem
from sr.model.solution import Solution, Status
from sr.model.table import Table
from sr.runs.destination import Saved
from sr.scores.summary import Scores
from sr.solvers.base import Solver, refusal
from sr.solvers.iterates import Iterate, Listener, listening


@dataclass(frozen=True, eq=False, kw_only=True)
class Run:
    config: Config
    title: str
    problem: Problem | None = None  # a recording has none
    observation: Observation  # this and `solution` are of the frame that is shown
    solution: Solution
    status: Status
    reason: str | None
    seconds: float  # the solve alone
    unit: str | None
    n_found: int
    estimate: Iterable[Table]  # in pieces, so that a movie need not fit in memory
    peaks: Iterable[Table] | None  # the estimate grouped, for solvers that make that difference
    truth: Table | None
    scores: Scores | None
    cramer_rao: float | None = None  # the bound on the RMSE
    cramer_rao_z: float | None = None  # and on that of z
    recording: Mapping[str, Any] = field(default_factory=dict)  # its keys of result.json
    saved: Saved | None = None
    iterates: Sequence[Iterate] = ()

    @property
    def frame_count(self) -> int:
        first, last = self.recording.get("frames", (1, 1))
        return last - first + 1

    @property
    def traceback(self) -> str | None:
        """Of a solver that raised; in a movie, on the first frame that failed."""
        text = self.solution.details.get(TRACEBACK)
        return str(text) if text and self.status is Status.FAILED else None


def timed_solve(
    solver: Solver, observation: Observation, iterates: list[Iterate] | None = None
) -> tuple[Solution, float]:
    """Solve on one BLAS thread, so that the digits do not depend on the number of cores.

    A solver that raises gives a `failed` solution, unless it blames its input. If there is a list
    for `iterates`, they are added to it, and making them is not timed.
    """
    if not refusal(solver, observation):
        solver._prepare_for(observation)
    with one_thread(solver):
        listener = Listener(observation)
        try:
            with listening(None if iterates is None else listener):
                solution = solver(observation)
            if not isinstance(solution, Solution):
                kind = type(solution).__name__
                raise TypeError(f"{type(solver).__name__}.solve gave a {kind}, not an sr.Solution")
        except Exception as error:
            if blames_input(error):
                raise
            nothing = Measure.empty(observation.operator.domain.ndim)
            details = {TRACEBACK: full_traceback(error)}
            solution = Solution(nothing, Status.FAILED, described(error), details=details)
        if iterates is not None:
            iterates += listener.iterates
        return solution, listener.seconds


def one_thread(solver: Solver) -> AbstractContextManager[object]:
    blas = _blas(type(solver))
    if all(library.num_threads == 1 for library in blas.lib_controllers):
        return nullcontext()  # setting a limit takes a tenth as long as a small frame's solve
    return blas.limit(limits=1)


def answered(status: Status) -> bool:
    return status not in (Status.FAILED, Status.SKIPPED)


@cache
def _blas(solver: type) -> ThreadpoolController:
    """Looked up once for each kind of solver, whose imports may have loaded another BLAS."""
    return ThreadpoolController()
