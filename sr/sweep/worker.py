"""A sweep on a Dask worker.

Each thread hands its runs to a process of its own. That can be killed in compiled code, takes
nothing with it when it crashes, and imports the user's code afresh on a cluster that lives on.
"""

import json
import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from distributed import Worker, WorkerPlugin, get_worker

from sr.errors import InputError
from sr.sweep.provenance import Luggage, names_file, solving_code, strings
from sr.sweep.store import Outcome

_ONE_THREAD = dict.fromkeys(
    (f"{library}_NUM_THREADS" for library in ("OMP", "OPENBLAS", "MKL", "NUMBA")), "1"
) | {"VECLIB_MAXIMUM_THREADS": "1"}
_SERVE = "import sys; sys.path[:] = sys.argv[1:]; from sr.sweep.runner import serve; serve()"
_SECONDS_TO_PREPARE = 300  # for imports and compiling, on top of a time limit


class Runner:
    """The handle of a process that runs `sr.sweep.runner.serve`."""

    def __init__(self, code: Path) -> None:
        library = Path(__file__).resolve().parents[2]
        self.process: subprocess.Popen[bytes] = subprocess.Popen(
            [sys.executable, "-c", _SERVE, code, *sys.path, library],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | _ONE_THREAD,
            start_new_session=True,  # Ctrl-C is for the driver, and is no failure of a run
        )
        self._late = False

    def ask(self, config: dict[str, Any], limit: float | None) -> Outcome:
        assert self.process.stdin
        try:
            pickle.dump((config, limit is not None), self.process.stdin)
            self.process.stdin.flush()
            return self._reply(limit and limit + _SECONDS_TO_PREPARE) or self._reply(limit)
        except (EOFError, OSError, pickle.UnpicklingError):
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(5)
            self.stop()
        if self._late:
            return Outcome.unanswered("failed", f"passed the time limit of {limit:g} s")
        code = self.process.returncode
        cause = f"exit code {code}" if code >= 0 else f"signal {-code}, {signal.strsignal(-code)}"
        return Outcome.unanswered("failed", f"its worker process died ({cause})")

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


class Workshop(WorkerPlugin):
    """Unpacks a sweep's luggage on every worker, late ones too, and clears up after it."""

    def __init__(self, luggage: Luggage, time_limit: float | None) -> None:
        self.luggage, self.time_limit, self.library = luggage, time_limit, solving_code()

    def setup(self, worker: Worker) -> None:
        self.runners: dict[int, Runner] = {}
        self.folder = Path(tempfile.mkdtemp(prefix="sweep-", dir=worker.local_directory))
        while self.luggage.files:
            place, content = self.luggage.files.popitem()
            (self.folder / place).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / place).write_bytes(content)

    def teardown(self, worker: Worker) -> None:
        for runner in list(self.runners.values()):
            runner.stop()
        shutil.rmtree(self.folder, ignore_errors=True)

    def run(self, config: dict[str, Any]) -> Outcome:
        thread = threading.get_ident()
        if thread not in self.runners or self.runners[thread].process.poll() is not None:
            if solving_code.__wrapped__() != self.library:
                raise InputError(
                    "a worker's copy of spikebench differs from the one that started the sweep; "
                    "install the same everywhere, and run the command again"
                )
            self.runners[thread] = Runner(self.folder / "code")
        for holder, key, text in list(strings(config)):
            if names_file(key, text) and text in self.luggage.inputs:
                holder[key] = str(self.folder / self.luggage.inputs[text])
        return self.runners[thread].ask(config, self.time_limit)


def sweep_runs(workshop: str, config: str, seeds: list[int]) -> tuple[list[Outcome], float]:
    """The Dask task: as many of the seeds as start within a second, and the time that each took.

    The config comes as JSON, which Dask does not search for other tasks.
    """
    plugin: Any = get_worker().plugins[workshop]
    start, done = time.monotonic(), []
    for seed in seeds:
        done.append(plugin.run(json.loads(config) | {"seed": seed}))
        if time.monotonic() > start + 1:
            break
    return done, (time.monotonic() - start) / len(done)
