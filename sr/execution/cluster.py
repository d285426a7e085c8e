"""Reach a Dask cluster, and keep it fed with tasks."""

import logging
import os
import queue
import socket
import sys
import tempfile
import time
import uuid
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from functools import partial

import dask
from dask.system import CPU_COUNT
from distributed import Client, Future, KilledWorker, LocalCluster

from sr.errors import InputError
from sr.execution.tasks import Outcome, Task, say
from sr.execution.worker import SAFE_PATH, TaskPlugin, run_batch
from sr.provenance.code import digest

_LOOPBACK = "127.0.0.1"
# Quick tasks share a batch, since each costs Dask some 10 ms. Batches grow as the work goes on:
# at its end, a worker that waits for another's last batches loses only a small share of the time.
_SECONDS_A_BATCH = (0.2, 1.0)  # at first, and at most
_SHARE_A_BATCH = 0.05  # of the time so far
_LARGEST_BATCH = 512
_BATCHES_A_THREAD = 3  # in flight: no thread waits, and memory does not grow with the work
# Ctrl-C reaches the workers too, and it is the driver that closes them in order.
_IGNORE_CTRL_C = "import signal\nsignal.signal(signal.SIGINT, signal.SIG_IGN)\n"
_QUIET = {
    "distributed.admin.large-graph-warning-threshold": "1TB",
    "distributed.worker.profile.enabled": False,
    "distributed.admin.tick.interval": "500ms",  # at 20 ms, idle processes take the solves' time
}


@contextmanager
def connected(address: str | None, workers: int | None, tasks: int) -> Iterator[Client]:
    """A client of the scheduler at the address, or of a new local cluster."""
    with ExitStack() as stack:
        stack.enter_context(dask.config.set(_QUIET))
        if address is None:
            stack.enter_context(_main_script_hidden())
            stack.enter_context(_current_folder_hidden())
            local = LocalCluster(
                n_workers=min(workers or CPU_COUNT, tasks),
                threads_per_worker=1,
                host=_LOOPBACK,
                # Dask serves HTTP even with no dashboard, and by default on all interfaces.
                dashboard_address=f"{_LOOPBACK}:0",
                scheduler_kwargs={"dashboard": False},
                local_directory=stack.enter_context(
                    tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
                ),
                memory_limit=None,
                preload=[_IGNORE_CTRL_C],
                silence_logs=logging.CRITICAL,
            )
            address = stack.enter_context(local).scheduler_address
        try:
            client = Client(address, timeout=15, set_as_default=False)
        except (OSError, ValueError):
            raise InputError(
                f"no Dask scheduler answers at {address}; check cluster=tcp://HOST:PORT"
            ) from None
        stack.callback(client.close)
        yield client


@contextmanager
def _main_script_hidden() -> Iterator[None]:
    """A new worker would run the user's script again, unless that guards itself by its name."""
    main = vars(sys.modules["__main__"])
    hidden: dict[str, object] = {
        name: main[name] for name in ("__file__", "__spec__") if name in main
    }
    main.update(dict.fromkeys(hidden))
    try:
        yield
    finally:
        main.update(hidden)


@contextmanager
def _current_folder_hidden() -> Iterator[None]:
    """A new worker starts as `python -c`, and would take the user's signal.py for Python's own."""
    name, value = SAFE_PATH
    os.environ[name] = os.environ.get(name) or value
    try:
        yield
    finally:
        if os.environ.get(name) == value:
            del os.environ[name]


@contextmanager
def installed(client: Client, plugin: TaskPlugin, name: str) -> Iterator[str]:
    """Gives the plugin's name on the cluster. One that a killed driver has left is replaced."""
    name = "spikebench-" + digest([socket.gethostname(), name])
    try:
        client.register_plugin(plugin, name=name)
    except (ImportError, RuntimeError) as error:
        raise InputError(
            f"the cluster cannot load the sweep ({error}); "
            "install spikebench for its scheduler and its workers"
        ) from None
    try:
        yield name
    finally:
        if client.status == "running":
            with suppress(OSError, KeyError, ValueError):
                client.unregister_worker_plugin(name)


def outcomes(
    client: Client, plugin_name: str, tasks: Iterator[Task]
) -> Generator[tuple[Task, Outcome], None, None]:
    """Each task as it ends."""
    flying: dict[Future, list[Task]] = {}
    backlog = _Backlog(tasks)
    ended: queue.SimpleQueue[Future] = queue.SimpleQueue()
    threads, counted = -1, -1.0
    try:
        while True:
            if client.status != "running":
                raise CancelledError
            if time.monotonic() > counted + 1:  # workers may come and go
                before, threads = threads, sum(client.nthreads().values())
                counted = time.monotonic()
                if threads == 0 != before:
                    say("waiting for workers")
            while len(flying) <= _BATCHES_A_THREAD * threads and (batch := backlog.take()):
                # Dask would search plain arguments for keys of its own.
                work = partial(run_batch, plugin_name, batch)
                future = client.submit(work, key=f"run_batch-{uuid.uuid4().hex}")
                flying[future] = batch
                future.add_done_callback(ended.put)
            if not flying:
                return
            with suppress(queue.Empty):
                future = ended.get(timeout=1)
                yield from backlog.settle(flying.pop(future), future)
                future.release()
    except (CancelledError, OSError):
        raise InputError("the cluster was lost; run the command again to go on") from None
    finally:
        for future in flying:
            future.release()


class _Backlog:
    """The tasks still to send, in batches sized by the time that the job's last tasks took."""

    def __init__(self, tasks: Iterator[Task]) -> None:
        self._tasks, self._next = tasks, next(tasks, None)
        self._again: deque[Task] = deque()
        self._sizes: dict[str, int] = {}
        self._start = time.monotonic()

    def take(self) -> list[Task]:
        if self._again:
            return [self._again.popleft()]
        job = self._next.job if self._next else ""
        batch: list[Task] = []
        while self._next and self._next.job == job and len(batch) < self._sizes.get(job, 1):
            batch.append(self._next)
            self._next = next(self._tasks, None)
        return batch

    def settle(self, batch: list[Task], future: Future) -> list[tuple[Task, Outcome]]:
        """The tasks of a batch that have ended. Its others are sent again, each alone."""
        try:
            done, seconds = future.result()
            least, most = _SECONDS_A_BATCH
            allowed = min(max(_SHARE_A_BATCH * (time.monotonic() - self._start), least), most)
            size = min(1 + allowed / (seconds + 1e-6), _LARGEST_BATCH)
            self._sizes[batch[0].job] = int(size)
        except KilledWorker:
            dead = Outcome.failure("its worker died each time that it was tried")
            done = [dead] if len(batch) == 1 else []
        self._again.extend(batch[len(done) :])
        return list(zip(batch, done, strict=False))
