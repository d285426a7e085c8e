"""Tasks on a Dask worker.

Each thread hands its tasks to a process of its own. That can be killed in compiled code, takes
nothing with it when it crashes, and imports the user's code afresh on a cluster that lives on.
"""

import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import cloudpickle
from distributed import Worker, WorkerPlugin, get_worker

from sr.errors import InputError
from sr.execution.tasks import LATE, Job, Outcome, Task
from sr.provenance.code import LIBRARY_ROOT
from sr.provenance.dependencies import Dependencies, module_digest

_ONE_THREAD = dict.fromkeys(
    (f"{library}_NUM_THREADS" for library in ("OMP", "OPENBLAS", "MKL", "NUMBA")), "1"
) | {"VECLIB_MAXIMUM_THREADS": "1"}
# Left to itself, glibc returns a frame's arrays to the system and faults them in again for the
# next, which takes a fifth of the time. These are the most bytes that it would come to by itself.
_KEEP_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(2**25), "MALLOC_TRIM_THRESHOLD_": str(2**26)}
_SERVE = "import sys; sys.path[:] = sys.argv[1:]; from sr.execution.process import serve; serve()"
_SECONDS_TO_PREPARE = 300  # for imports and compiling, on top of a time limit
_TRIES = 2  # a task that ends a second process is taken to be the cause
# Python takes any value for "yes". Ours is known by this one, and kept from the user's programs.
SAFE_PATH = "PYTHONSAFEPATH", "spikebench"


class Process:
    """The handle of a process that runs `sr.execution.process.serve`."""

    def __init__(self, scratch: Path) -> None:
        self._scratch = scratch
        self.process: subprocess.Popen[bytes] = subprocess.Popen(
            [sys.executable, "-c", _SERVE, scratch / "code", *sys.path, LIBRARY_ROOT],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=_KEEP_MEMORY | dict(os.environ.items() - {SAFE_PATH}) | _ONE_THREAD,
            start_new_session=True,  # Ctrl-C is for the driver, and is no failure of a task
        )
        self._late = False
        self.has_died = False  # in a task, and not of the time limit

    def ask(self, task: Task, limit: float | None) -> Outcome:
        assert self.process.stdin
        try:
            pickle.dump((self._scratch, task), self.process.stdin)
            self.process.stdin.flush()
            return self._reply(limit and limit + _SECONDS_TO_PREPARE) or self._reply(limit)
        except (EOFError, OSError, pickle.UnpicklingError):
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(5)
            self.stop()
        if self._late:
            return Outcome.failure(f"{LATE} of {limit:g} s")
        self.has_died = True
        code = self.process.returncode
        cause = f"exit code {code}" if code >= 0 else f"signal {-code}, {signal.strsignal(-code)}"
        return Outcome.failure(f"its worker process died ({cause})")

    def _reply(self, seconds: float | None) -> Any:
        assert self.process.stdout
        if seconds is None:
            return pickle.load(self.process.stdout)
        alarm = threading.Timer(seconds, self._time_out)
        alarm.start()
        try:
            return pickle.load(self.process.stdout)
        finally:
            alarm.cancel()
            alarm.join()

    def _time_out(self) -> None:
        self._late = True
        self.stop()

    def stop(self) -> None:
        """End the process, and any that a solver has started from it."""
        if self.process.poll() is None:
            with suppress(OSError, AttributeError):  # Windows has no process groups
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.kill()
            self.process.wait()


class TaskPlugin(WorkerPlugin):
    """Unpacks the jobs and their files on every worker, late ones too, and clears up after them."""

    def __init__(
        self, jobs: Mapping[str, Job], dependencies: Dependencies, time_limit: float | None
    ) -> None:
        # A job stays pickled until it is in its own process, which alone imports the user's code.
        self.files = dependencies.files | {f"jobs/{k}": _pickled(job) for k, job in jobs.items()}
        self.library = dependencies.library
        self.time_limit = time_limit

    def setup(self, worker: Worker) -> None:
        self.processes: dict[int, Process] = {}
        self.scratch = Path(tempfile.mkdtemp(prefix="tasks-", dir=worker.local_directory))
        while self.files:
            place, content = self.files.popitem()
            (self.scratch / place).parent.mkdir(parents=True, exist_ok=True)
            (self.scratch / place).write_bytes(content)

    def teardown(self, worker: Worker) -> None:
        for process in list(self.processes.values()):
            process.stop()
        shutil.rmtree(self.scratch, ignore_errors=True)

    def run(self, task: Task) -> Outcome:
        """A process can be killed through no fault of its task, which is therefore tried again."""
        for _ in range(_TRIES):
            process = self._process()
            outcome = process.ask(task, self.time_limit)
            if not process.has_died:
                break
        return outcome

    def _process(self) -> Process:
        """This thread's, which is replaced if it has ended."""
        thread = threading.get_ident()
        if thread not in self.processes or self.processes[thread].process.poll() is not None:
            if any(module_digest(LIBRARY_ROOT / n) != d for n, d in self.library.items()):
                raise InputError(
                    "a worker's copy of spikebench differs from the one that started the sweep; "
                    "install the same everywhere, and run the command again"
                )
            self.processes[thread] = Process(self.scratch)
        return self.processes[thread]


def run_batch(plugin_name: str, tasks: list[Task]) -> tuple[list[Outcome], float]:
    """What Dask runs: as many of a job's tasks as start within two seconds, and their mean time."""
    plugin: Any = get_worker().plugins[plugin_name]
    start, done = time.monotonic(), []
    for task in tasks:
        done.append(plugin.run(task))
        if time.monotonic() > start + 2:
            break
    return done, (time.monotonic() - start) / len(done)


def _pickled(job: Job) -> bytes:
    try:
        return cloudpickle.dumps(job)
    except (TypeError, pickle.PicklingError) as error:
        raise InputError(
            f"an object cannot be sent to the workers ({error}); let the solver make it in `solve`"
        ) from None
