"""Reach a Dask cluster, and keep it fed with runs."""

import json
import logging
import queue
import tempfile
import time
import uuid
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress

import dask
from dask.system import CPU_COUNT
from distributed import Client, Future, KilledWorker, LocalCluster

from sr.errors import InputError
from sr.sweep.store import Case, Outcome
from sr.sweep.worker import Workshop, sweep_runs

_LOOPBACK = "127.0.0.1"
_SECONDS_A_TASK, _MOST_SEEDS = 0.2, 32  # quick runs share a task, which costs Dask some 10 ms
# Ctrl-C reaches the workers too, and it is the driver that closes them in order.
_IGNORE_CTRL_C = "import signal\nsignal.signal(signal.SIGINT, signal.SIG_IGN)\n"
_QUIET = {
    "distributed.admin.large-graph-warning-threshold": "1TB",
    "distributed.worker.profile.enabled": False,
}


@contextmanager
def connected(address: str | None, workers: int | None, runs: int) -> Iterator[Client]:
    """A client of the scheduler at the address, or of a new local cluster."""
    with ExitStack() as stack:
        stack.enter_context(dask.config.set(_QUIET))
        if address is None:
            local = LocalCluster(
                n_workers=min(workers or CPU_COUNT, runs),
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
def installed(client: Client, workshop: Workshop, name: str) -> Iterator[None]:
    """A workshop that a killed driver left under this name is replaced."""
    try:
        client.register_plugin(workshop, name=name)
    except (ImportError, RuntimeError) as error:
        raise InputError(
            f"the cluster cannot load the sweep ({error}); "
            "install spikebench for its scheduler and its workers"
        ) from None
    try:
        yield
    finally:
        if client.status == "running":
            with suppress(OSError, KeyError, ValueError):
                client.unregister_worker_plugin(name)


def outcomes(
    client: Client, workshop: str, runs: Iterator[tuple[Case, int]]
) -> Generator[tuple[Case, int, Outcome] | int, None, None]:
    """Each run as it ends, and about once a second the number of threads that the cluster has.

    Only a few tasks a thread are in flight, so memory does not grow with the sweep.
    """
    flying: dict[Future, tuple[Case, list[int]]] = {}
    backlog = _Backlog(runs)
    ended: queue.SimpleQueue[Future] = queue.SimpleQueue()
    threads, counted = 0, -1.0
    try:
        while True:
            if client.status != "running":
                raise CancelledError
            if time.monotonic() > counted + 1:
                threads, counted = sum(client.nthreads().values()), time.monotonic()
                yield threads
            while len(flying) <= 3 * threads and (batch := backlog.take()):
                key, config = f"sweep_runs-{uuid.uuid4().hex}", json.dumps(batch[0].config)
                future = client.submit(sweep_runs, workshop, config, batch[1], key=key)
                flying[future] = batch
                future.add_done_callback(ended.put)
            if not flying:
                return
            with suppress(queue.Empty):
                future = ended.get(timeout=1)
                yield from backlog.settle(*flying.pop(future), future)
                future.release()
    except (CancelledError, OSError):
        raise InputError("the cluster was lost; run the command again to go on") from None
    finally:
        for future in flying:
            future.release()


class _Backlog:
    """The runs still to send, in batches sized by the time that the case's last runs took."""

    def __init__(self, runs: Iterator[tuple[Case, int]]) -> None:
        self._runs, self._next = runs, next(runs, None)
        self._again: deque[tuple[Case, list[int]]] = deque()
        self._sizes: dict[str, int] = {}

    def take(self) -> tuple[Case, list[int]] | None:
        if self._again:
            return self._again.popleft()
        if self._next is None:
            return None
        case = self._next[0]
        seeds: list[int] = []
        while self._next and self._next[0] is case and len(seeds) < self._sizes.get(case.key, 1):
            seeds.append(self._next[1])
            self._next = next(self._runs, None)
        return case, seeds

    def settle(
        self, case: Case, seeds: list[int], future: Future
    ) -> list[tuple[Case, int, Outcome]]:
        """The runs that a task has ended. Its other seeds are sent again, each alone."""
        try:
            done, seconds = future.result()
            self._sizes[case.key] = int(min(1 + _SECONDS_A_TASK / (seconds + 1e-6), _MOST_SEEDS))
        except KilledWorker:
            dead = Outcome.unanswered("failed", "its worker died each time that it was tried")
            done = [dead] if len(seeds) == 1 else []
        self._again.extend((case, [seed]) for seed in seeds[len(done) :])
        return [(case, seed, outcome) for seed, outcome in zip(seeds, done, strict=False)]
