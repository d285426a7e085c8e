"""Solve the frames of a recording one by one, and keep little of each."""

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
_ESTIMATE = "coordinates", "amplitudes"
_PEAKS = "peak_coordinates", "peak_amplitudes"


class Declined(InputError):
    def __init__(self, file: OpenFile, reason: str, advice: str = "") -> None:
        super().__init__(f"this solver cannot take {file.path}: {reason}{advice}")
        self.reason = str(reason)


class FrameResult(NamedTuple):
    """`facts` are plain values: the status, the reason, and for a solved frame its figures.

    `arrays` have a row for each source. A frame with an answer has `_ESTIMATE`, and whichever of
    `_PEAKS`, "errors" and "z_errors" its solver gave. `columns` are the solver's own.
    """

    number: int
    facts: dict[str, Any]
    arrays: Mapping[str, Array] = {}
    columns: Mapping[str, Array] = {}

    @property
    def status(self) -> Status:
        return Status(self.facts["status"])

    def sources(self, peaks: bool = False) -> tuple[Array, Array]:
        """The coordinates and the amplitudes of the estimate, or of any `peaks` in its place."""
        coordinates, amplitudes = _PEAKS if peaks and self.facts["grouped"] else _ESTIMATE
        return self.arrays[coordinates], self.arrays[amplitudes]

    def packed(self) -> Outcome:
        """The payload is the arrays' bytes, end to end. `np.load` would take as long as a solve."""
        if not self.arrays:
            return Outcome(self.facts)
        groups = self.arrays, self.columns
        layout = [{name: (a.dtype.str, a.shape) for name, a in group.items()} for group in groups]
        payload = b"".join(array.tobytes() for group in groups for array in group.values())
        return Outcome(self.facts | {"layout": layout}, payload)

    @classmethod
    def unpacked(cls, number: int, outcome: Outcome | None) -> "FrameResult":
        assert outcome is not None
        facts, payload = outcome
        if payload is None:
            return cls(number, facts)
        groups: list[dict[str, Array]] = [{}, {}]
        start = 0
        for group, layout in zip(groups, facts["layout"], strict=True):
            for name, (kind, shape) in layout.items():
                group[name] = np.ndarray(shape, kind, payload, start)
                start += group[name].nbytes
        return cls(number, facts, *groups)


class Solved(NamedTuple):
    """A frame's result, with all that its picture needs."""

    result: FrameResult
    observation: Observation
    solution: Solution


def taught(solver: Solver, file: OpenFile) -> tuple[Solver | None, float]:
    """The solver once it has learnt from frames all over a movie, and the seconds that took.

    None stands for a solver that learns nothing.
    """
    if len(file.frame_numbers) == 1:
        return None, 0.0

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
        "masked": masked,
        "misfit": misfit(observation, solution) if number in file.checked_numbers else (0.0, 0.0),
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
            rows += len(result.sources()[1]) if result.arrays else 0
        yield self._table(batch)

    def _table(self, batch: list[FrameResult]) -> Table:
        file, ndim = self.file, self.file.operator.domain.ndim
        width = ndim + self.z
        lit = [result for result in batch if result.arrays and len(result.sources(self.peaks)[1])]
        sources = [result.sources(self.peaks) for result in lit]
        counts = [len(amplitudes) for _, amplitudes in sources]

        def stacked(parts: Iterable[Array | None], *shape: int) -> Array:
            """One array for all rows, with NaN for the frames that have no part."""
            pairs = zip(parts, counts, strict=True)
            whole = [np.full((n, *shape), np.nan) if part is None else part for part, n in pairs]
            return np.concatenate(whole) if whole else np.empty((0, *shape))

        coordinates = stacked((rows[:, :width] for rows, _ in sources), width)
        # Even without sources, complex amplitudes have their column.
        none = [result.sources(self.peaks)[1][:0] for result in batch if result.arrays]
        amplitudes = np.concatenate([np.empty(0), *none, *(sizes for _, sizes in sources)])
        has_z_errors = self.z and self.z_errors
        return Table(
            measure_at(coordinates, amplitudes),
            frames=np.repeat(np.array([result.number for result in lit], dtype=int), counts),
            errors=stacked((r.arrays.get("errors") for r in lit), ndim) if self.errors else None,
            z_errors=stacked(r.arrays.get("z_errors") for r in lit) if has_z_errors else None,
            columns={name: stacked(r.columns.get(name) for r in lit) for name in self.columns},
            covered=np.array([result.number for result in batch]),
            unit=file.unit,
            amplitude_unit=file.amplitude_unit,
            pixel=file.pixel,
        )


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


def _in_order(solution: Solution) -> tuple[dict[str, Array], dict[str, Array]]:
    """A result's arrays and columns, sorted by x, as a list of lines is read."""
    estimate, peaks = solution.estimate, solution.sources
    given = {"errors": solution.errors, "z_errors": solution.z_errors}
    given |= zip(_ESTIMATE, (estimate.coordinates, estimate.amplitudes), strict=True)
    order = np.argsort(estimate.positions[:, 0], kind="stable")
    arrays = {name: values[order] for name, values in given.items() if values is not None}
    columns = {name: values[order] for name, values in solution.columns.items()}
    if any(values.dtype.hasobject for values in columns.values()):  # its bytes are only addresses
        raise InputError("a solution's columns must be arrays of numbers or of strings")
    if peaks is not None:
        peaks = peaks[np.argsort(peaks.positions[:, 0], kind="stable")]
        arrays |= zip(_PEAKS, (peaks.coordinates, peaks.amplitudes), strict=True)
    return arrays, columns
