"""Solve the frames of a recording one by one, and keep little of each."""

import io
import math
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from sr.arrays import Array
from sr.errors import InputError
from sr.estimation.checks import misfit
from sr.execution.failures import TRACEBACK
from sr.execution.tasks import Outcome
from sr.model.measure import Measure, measure_at
from sr.model.observation import Observation
from sr.model.solution import Solution, Status
from sr.model.table import Table
from sr.recording.opened import OpenFile
from sr.runs.run import answered, one_thread, timed_solve
from sr.solvers.base import Solver, refusal

_ROWS_A_PIECE, _FRAMES_A_PIECE = 20_000, 1000  # a few megabytes
_TRIED_FRAMES = 100  # a shutter may be closed at first, but hardly for longer
_TAUGHT_FRAMES = 100  # the most that a solver learns from: some hundred sources, however sparse


class Declined(InputError):
    def __init__(self, file: OpenFile, reason: str, advice: str = "") -> None:
        super().__init__(f"this solver cannot take {file.path}: {reason}{advice}")
        self.reason = str(reason)


class FrameResult(NamedTuple):
    """`facts` are plain values: the status, the reason, and for a solved frame its figures."""

    number: int
    facts: dict[str, Any]
    estimate: Measure | None = None
    peaks: Measure | None = None
    errors: Array | None = None
    columns: Mapping[str, Array] = {}
    z_errors: Array | None = None

    @property
    def status(self) -> Status:
        return Status(self.facts["status"])

    def packed(self) -> Outcome:
        if self.estimate is None:
            return Outcome(self.facts)
        stream, peaks = io.BytesIO(), self.peaks or Measure.empty(self.estimate.ndim)
        for measure in (self.estimate, peaks):
            np.save(stream, measure.coordinates)
            np.save(stream, measure.amplitudes)
        for array in self.columns.values():
            np.save(stream, array)
        for errors in (self.z_errors, self.errors):
            if errors is not None:
                np.save(stream, errors)
        return Outcome(self.facts, stream.getvalue())

    @classmethod
    def unpacked(cls, number: int, outcome: Outcome | None) -> "FrameResult":
        assert outcome is not None
        facts, raw = outcome
        if raw is None:
            return cls(number, facts)
        stream = io.BytesIO(raw)
        estimate, peaks = (measure_at(np.load(stream), np.load(stream)) for _ in range(2))
        columns = {name: np.load(stream) for name in facts["columns"]}
        z_errors = np.load(stream) if facts.get("has_z_errors") else None
        errors = np.load(stream) if stream.tell() < len(raw) else None
        grouped = peaks if facts["grouped"] else None
        return cls(number, facts, estimate, grouped, errors, columns, z_errors)


class Solved(NamedTuple):
    """A frame's result, with all that its picture needs."""

    result: FrameResult
    observation: Observation
    solution: Solution


def taught(solver: Solver, file: OpenFile) -> tuple[Solver, float]:
    """The solver once it has learnt from frames all over a movie, and the seconds that took."""
    if len(file.frame_numbers) == 1:
        return solver, 0.0

    def observations() -> Iterator[Observation]:
        for number in file.spread_numbers(_TAUGHT_FRAMES, math.prod(file.operator.shape)):
            with suppress(InputError):  # a bad frame is reported when its turn comes
                yield file.observe(number)[0]

    solver.prepare()
    with one_thread(solver):
        start = time.perf_counter()
        return solver._for_movie(observations()), time.perf_counter() - start


def solve_frame(solver: Solver, file: OpenFile, number: int) -> Solved:
    """Raises an InputError if the frame cannot be read, or the solver will not take it."""
    observation, masked = file.observe(number)
    if reason := refusal(solver, observation):
        raise Declined(file, reason, _advice(solver, observation))
    solution, seconds = timed_solve(solver, observation)
    facts: dict[str, Any] = {
        "status": solution.status.value,
        "reason": solution.reason,
        "seconds": seconds,
        "gap": None if solution.gap is None else float(solution.gap),
        "n_found": len(solution.peaks),
        "grouped": solution.sources is not None,
        "columns": list(solution.columns),
        "has_z_errors": solution.z_errors is not None,
        "masked": masked,
        "misfit": misfit(observation, solution),
    }
    if solution.status is Status.FAILED and TRACEBACK in solution.details:
        facts["details"] = {TRACEBACK: solution.details[TRACEBACK]}
    kept = _in_order(solution) if answered(solution.status) else ()
    return Solved(FrameResult(number, facts, *kept), observation, solution)


def _advice(solver: Solver, observation: Observation) -> str:
    """A change of flags that gets the observation solved, if one is known to."""
    from sr.solvers.sliding.solver import Sliding  # only a refusal needs it

    if refusal(Sliding(), observation):
        return ""
    if not refusal(Sliding(count=getattr(solver, "count", None)), observation):
        return "; try --solver sliding"
    if isinstance(solver, Sliding):
        return "; leave out --count"
    return "; leave out --count, and try --solver sliding"


def try_frame(solver: Solver, file: OpenFile, number: int) -> Outcome:
    """A frame that is bad in itself is `skipped`, and a crash `failed`. Neither ends a movie."""
    try:
        return solve_frame(solver, file, number).result.packed()
    except InputError as error:
        return Outcome({"status": Status.SKIPPED.value, "reason": str(error)})
    except Exception as error:
        return Outcome.failure(error)


def first_sound_frame(solver: Solver, file: OpenFile) -> Solved:
    """If none of the first frames can be solved, the fault is the file's or the options'."""
    complaints = []
    for number in file.frame_numbers[:_TRIED_FRAMES]:
        try:
            return solve_frame(solver, file, number)
        except InputError as error:
            complaints.append(error)
    raise complaints[0]


@dataclass(frozen=True)
class Pieces:
    """The estimates of the frames, or their `peaks`, as tables of a bounded size.

    With `errors`, every table has standard errors, which are NaN where a frame gave none. So it is
    with `z_errors` and the solver's `columns`. With `z` every table has z, and otherwise none has.
    """

    results: Iterable[FrameResult]
    file: OpenFile
    peaks: bool = False
    errors: bool = False
    columns: Sequence[str] = ()
    z: bool = False
    z_errors: bool = False

    def __iter__(self) -> Iterator[Table]:
        batch: list[FrameResult] = []
        rows = 0
        for result in self.results:
            if rows >= _ROWS_A_PIECE or len(batch) == _FRAMES_A_PIECE:
                yield self._table(batch)
                batch, rows = [], 0
            batch.append(result)
            rows += len(result.estimate or ())
        yield self._table(batch)

    def _table(self, batch: list[FrameResult]) -> Table:
        file = self.file
        whole = joined(map(self._frame, batch))
        return replace(whole, unit=file.unit, amplitude_unit=file.amplitude_unit, pixel=file.pixel)

    def _frame(self, result: FrameResult) -> Table:
        measure = result.peaks if self.peaks and result.peaks is not None else result.estimate
        if measure is None:
            measure = Measure.empty(self.file.operator.domain.ndim)
        if self.z != (measure.z is not None):  # an empty frame may have none
            measure = replace(measure, z=np.empty(0) if self.z else None)
        errors = result.errors if self.errors else None
        if self.errors and errors is None:
            errors = np.full(measure.positions.shape, np.nan)
        number = np.array([result.number])
        unknown = np.full(len(measure), np.nan)
        columns = {name: result.columns.get(name, unknown) for name in self.columns}
        table = Table(measure, number.repeat(len(measure)), errors, covered=number, columns=columns)
        if self.z and self.z_errors:
            return replace(table, z_errors=unknown if result.z_errors is None else result.z_errors)
        return table


def joined(pieces: Iterable[Table]) -> Table:
    """One table of all the pieces."""
    first, *rest = tables = list(pieces)
    if not rest:
        return first

    def stacked(arrays: Iterable[Array | None]) -> Array | None:
        known = [array for array in arrays if array is not None]
        return np.concatenate(known) if known else None

    return replace(
        first,
        measure=Measure(
            np.concatenate([t.measure.positions for t in tables]),
            np.concatenate([t.measure.amplitudes for t in tables]),
            stacked(t.measure.z for t in tables),
        ),
        frames=stacked(t.frames for t in tables),
        errors=stacked(t.errors for t in tables),
        z_errors=stacked(t.z_errors for t in tables),
        covered=stacked(t.covered for t in tables),
        columns={name: np.concatenate([t.columns[name] for t in tables]) for name in first.columns},
    )


def _in_order(
    solution: Solution,
) -> tuple[Measure, Measure | None, Array | None, dict[str, Array], Array | None]:
    """Sorted by x, as a list of lines is read."""
    estimate, sources, errors = solution.estimate, solution.sources, solution.errors
    order = np.argsort(estimate.positions[:, 0], kind="stable")
    if sources is not None:
        sources = sources[np.argsort(sources.positions[:, 0], kind="stable")]
    columns = {name: values[order] for name, values in solution.columns.items()}
    z_errors = None if solution.z_errors is None else solution.z_errors[order]
    return estimate[order], sources, None if errors is None else errors[order], columns, z_errors
