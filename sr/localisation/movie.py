"""Solve all frames of a recording: here or on workers, and resuming where an earlier try ended."""

import hashlib
import math
import time
import uuid
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, nullcontext
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from sr.config.build import Config
from sr.execution.journal import Journal, open_journal
from sr.execution.tasks import Outcome, Resources, Task, execute, progress_bar, say
from sr.localisation.frames import (
    FrameResult,
    Solved,
    first_sound_frame,
    solve_frame,
    taught,
    try_frame,
)
from sr.localisation.progress import progress_shown
from sr.provenance.code import digest
from sr.provenance.dependencies import Dependencies
from sr.recording.file import open_file
from sr.recording.opened import OpenFile
from sr.runs.destination import Destination, plain_path
from sr.runs.job import ConfiguredJob
from sr.runs.run import one_thread
from sr.solvers.base import Solver

_SECONDS_AHEAD = 20  # two workers save half of that, and take about a quarter to start
_SAMPLES, _BLOCK = 16, 4096  # of so many files, so many blocks of so many bytes are read


@dataclass
class Frames:
    """The results in the order of the frames, and the one frame that is kept whole, to be shown."""

    outcomes: Journal | dict[int, Outcome]
    numbers: Sequence[int]
    shown: Solved
    learning_seconds: float

    def __iter__(self) -> Iterator[FrameResult]:
        return (FrameResult.unpacked(n, self.outcomes.get(n)) for n in self.numbers)


@contextmanager
def solved_frames(
    solver: Solver,
    file: OpenFile,
    config: Config,
    destination: Destination,
    name: str,
    resources: Resources | None,
) -> Iterator[Frames]:
    """A movie's frames wait in a journal in its folder, until the block has ended well."""
    with progress_shown() if resources else nullcontext():  # a sweep has a bar of its own
        learnt, seconds = taught(solver, file)
        solver = learnt or solver
        first = first_sound_frame(solver, file)  # it shows bad options before a folder is made
    frames = Frames({}, file.frame_numbers, first, seconds)
    movie = _Movie(solver, file, config, has_learnt=learnt is not None)
    owner = uuid.uuid4().hex  # tells this work from other work on a shared cluster
    with ExitStack() as stack:
        if destination.is_given and len(frames.numbers) > 1:
            # Another file or option has another journal, so none is ever mistaken or overwritten.
            unfinished = f"unfinished-{movie.key[:12]}"
            folder = destination.claim(name, unfinished)
            frames.outcomes = stack.enter_context(_resumable(folder / unfinished))
            owner = str((folder / unfinished).resolve())
        movie.complete(frames, resources, name=owner)
        lit = next((frame.number for frame in frames if frame.facts.get("n_found")), None)
        if lit not in (None, first.result.number):
            frames.shown = solve_frame(solver, file, lit)
        yield frames


@contextmanager
def _resumable(place: Path) -> Iterator[Journal]:
    for other in () if place.exists() else sorted(place.parent.glob("unfinished-*")):
        say(f"{other} is of another file, option or version; it is not used")
    try:
        with open_journal(place) as journal:
            yield journal
    except KeyboardInterrupt:
        say(f"the frames so far are kept in {place.parent}; the same command goes on")
        raise


class _Movie:
    def __init__(self, solver: Solver, file: OpenFile, config: Config, has_learnt: bool) -> None:
        self._solver, self._file = solver, file
        self._dependencies = Dependencies(whole_library=True)
        self._taught = solver if has_learnt else None
        # Workers read the files where they lie, for they may not fit in memory.
        data = config["data"]
        self._paths = {k: plain_path(data[k]) for k in ("path", "psf") if isinstance(data[k], str)}
        self._config = config | {"data": data | {k: str(p) for k, p in self._paths.items()}}

    @cached_property
    def key(self) -> str:
        """A digest of all that the frames' results depend on."""
        options = self._config["data"] | dict.fromkeys([*self._paths, "truth"])
        files = [*self._file.files, *filter(None, [self._paths.get("psf")])]
        solver = self._dependencies.digest(self._config["solver"])
        data = self._dependencies.digest(options)
        return digest([solver, data, self._paths, _fingerprint(files)])

    def complete(self, frames: Frames, resources: Resources | None, name: str) -> None:
        """Short work is done here, and long work on Dask, with the same results."""
        outcomes, first, total = frames.outcomes, frames.shown.result, len(frames.numbers)
        ahead = deque(n for n in frames.numbers if not (done := outcomes.get(n)) or done.failed)
        if len(ahead) < total:
            say(f"resuming after {total - len(ahead)} of {total} frames")
        if first.number in ahead:
            outcomes[first.number] = first.packed()
            ahead.remove(first.number)
        delay = 1 if resources else math.inf  # a sweep has a bar of its own
        with (
            progress_bar(total, "frames", total - len(ahead), delay) as bar,
            one_thread(self._solver),
        ):
            start, count = time.monotonic(), 0
            while ahead and resources in (None, Resources()):
                if resources and _worth_a_cluster(len(ahead), count, time.monotonic() - start):
                    break
                number = ahead.popleft()
                outcomes[number] = try_frame(self._solver, self._file, number)
                count += 1
                bar.update()
            if ahead and resources:
                with closing(self._on_workers(ahead, resources, name)) as ended:
                    for task, outcome in ended:
                        outcomes[task.number] = outcome
                        bar.update()

    def _on_workers(
        self, numbers: Sequence[int], resources: Resources, name: str
    ) -> Generator[tuple[Task, Outcome], None, None]:
        key, dependencies = self.key, self._dependencies
        path, estimates = str(self._file.path), self._file.estimates()
        job = _FrameJob(self._config, dependencies.inputs, path, self._taught, estimates)
        return execute(
            {key: job},
            (Task(key, number) for number in numbers),
            count=len(numbers),
            dependencies=dependencies,
            resources=resources,
            name=name,
        )


@dataclass
class _FrameJob(ConfiguredJob):
    """Its tasks are numbered by the frame. A `taught` solver takes the place of the config's.

    With it and the file's `estimates`, a worker has nothing to learn or to calibrate.
    """

    given_path: str
    taught: Solver | None
    estimates: dict[str, Any]
    _work: Callable[[int], Outcome] | None = field(default=None, init=False)

    def prepare(self, scratch: Path) -> Callable[[int], Outcome]:
        self._work = self._work or self._prepared(scratch)
        return self._work

    def _prepared(self, scratch: Path) -> Callable[[int], Outcome]:
        solver, recording = self.built(scratch)
        file = open_file(recording)
        file.adopt(self.estimates)
        solver = self.taught or solver

        def work(number: int) -> Outcome:
            record = (outcome := try_frame(solver, file, number)).record
            if record["reason"]:  # a worker knows the file by its full path
                record["reason"] = record["reason"].replace(str(file.path), self.given_path)
            return outcome

        return work


def _worth_a_cluster(ahead: int, done: int, seconds: float) -> bool:
    """By the pace of the frames that are `done`, once a second's worth has shown it."""
    if not (done and seconds > 1 and seconds / done * ahead > _SECONDS_AHEAD):
        return False
    from dask.system import CPU_COUNT  # slow to load

    return CPU_COUNT > 1


def _fingerprint(files: Sequence[Path]) -> str:
    """Names, sizes and times; and samples of the content, since archives give files one time."""
    hashed = hashlib.sha256()
    for index, path in enumerate(files):
        stat = path.stat()
        hashed.update(ascii((path.name, stat.st_size, stat.st_mtime_ns)).encode())
        if index % math.ceil(len(files) / _SAMPLES) == 0:
            with path.open("rb") as file:
                for start in range(0, stat.st_size, max(stat.st_size // _SAMPLES, _BLOCK)):
                    file.seek(start)
                    hashed.update(file.read(_BLOCK))
    return hashed.hexdigest()
