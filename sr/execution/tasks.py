"""A task is a job and a number. Tasks are sent to workers, and come back as outcomes."""

import sys
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from tqdm import tqdm

from sr.errors import InputError, check_integer, check_number
from sr.execution.failures import TRACEBACK, described, full_traceback
from sr.provenance.dependencies import Dependencies

LATE = "passed the time limit"  # how the reason of such a failure starts
_BAR = "{percentage:3.0f}%|{bar}| {n}/{total} {unit}, {remaining} left{postfix}"


class Task(NamedTuple):
    job: str  # its key
    number: int
    arguments: tuple[Any, ...] = ()  # for the job's `prepare`, after the scratch folder


class Outcome(NamedTuple):
    """`record` holds plain values, among them a status and a reason. `payload` is the job's own."""

    record: dict[str, Any]
    payload: bytes | None = None

    @classmethod
    def failure(cls, cause: str | Exception) -> "Outcome":
        if isinstance(cause, str):
            return cls({"status": "failed", "reason": cause})
        details = {TRACEBACK: full_traceback(cause)}
        return cls({"status": "failed", "reason": described(cause), "details": details})

    @property
    def failed(self) -> bool:
        return self.record["status"] == "failed"

    @property
    def traceback(self) -> str | None:
        """Of a task that raised."""
        return self.record.get("details", {}).get(TRACEBACK) if self.failed else None


class Job(Protocol):
    def prepare(self, scratch: Path) -> Callable[[int], Outcome]:
        """The work for any number. `scratch` has the files that were sent. This is not timed."""


@dataclass(frozen=True, kw_only=True)
class Resources:
    """A scheduler's address, or the size of a local cluster; and the seconds a task may take."""

    cluster: str | None = None
    workers: int | None = None
    time_limit: float | None = None

    def __post_init__(self) -> None:
        if self.cluster is not None and "://" not in str(self.cluster):
            raise InputError(f"cluster must be tcp://HOST:PORT, not {self.cluster!r}")
        if self.workers is not None:
            check_integer("workers", self.workers, at_least=1)
            if self.cluster is not None:
                raise InputError("workers sizes the local cluster; drop it, or drop cluster")
        if self.time_limit is not None:
            check_number("time_limit", self.time_limit, above=0, at_most=1e6)


Executor = Callable[[Iterator[Task]], Generator[tuple[Task, Outcome], None, None]]


@contextmanager
def executor(
    jobs: Mapping[str, Job],
    *,
    count: int,
    dependencies: Dependencies,
    resources: Resources,
    name: str,
) -> Iterator[Executor]:
    """A function that sends tasks to a cluster, `count` in all, and gives each as it ends.

    What a killed driver has left on the cluster under the same `name` is cleared away.
    """
    from sr.execution.cluster import connected, installed, outcomes  # slow to load
    from sr.execution.worker import TaskPlugin

    plugin = TaskPlugin(jobs, dependencies, resources.time_limit)
    with (
        connected(resources.cluster, resources.workers, count) as client,
        installed(client, plugin, name) as plugin_name,
    ):
        yield partial(outcomes, client, plugin_name)


def execute(
    jobs: Mapping[str, Job], tasks: Iterator[Task], **options: Any
) -> Generator[tuple[Task, Outcome], None, None]:
    """Each task as it ends, where all are known at the start. `options` are those of `executor`."""
    with executor(jobs, **options) as send, closing(send(tasks)) as ended:
        yield from ended


def progress_bar(total: int, things: str, done: int = 0, delay: float = 0) -> tqdm:
    pause = 0.1 if sys.stderr.isatty() else 10  # a log needs few updates
    return tqdm(
        total=total,
        initial=done,
        unit=things,
        bar_format=_BAR,
        mininterval=pause,
        miniters=0,
        smoothing=0.05,
        delay=delay and max(delay, pause),
    )


def say(line: str) -> None:
    """Print to standard error, above any progress bar."""
    tqdm.write(line, file=sys.stderr)
