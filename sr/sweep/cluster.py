"""Reach a Dask cluster, and keep it fed with runs."""

import itertools
import json
import logging
import queue
import tempfile
import time
import uuid
from collections.abc import Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress

import dask
from dask.system import CPU_COUNT
from distributed import Client, Future, KilledWorker, LocalCluster

from sr.errors import InputError
from sr.sweep.store import Case, Outcome
from sr.sweep.worker import Workshop, sweep_run

_LOOPBACK = "127.0.0.1"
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

    Only a few runs a thread are in flight, so memory does not grow with the sweep.
    """
    flying: dict[Future, tuple[Case, int]] = {}
    ended: queue.SimpleQueue[Future] = queue.SimpleQueue()
    threads, counted = 0, -1.0
    try:
        while True:
            if client.status != "running":
                raise CancelledError
            if time.monotonic() > counted + 1:
                threads, counted = sum(client.nthreads().values()), time.monotonic()
                yield threads
            for case, seed in itertools.islice(runs, max(0, 3 * threads + 1 - len(flying))):
                key = f"sweep_run-{uuid.uuid4().hex}"
                future = client.submit(sweep_run, workshop, json.dumps(case.config), seed, key=key)
                flying[future] = case, seed
                future.add_done_callback(ended.put)
            if not flying:
                return
            with suppress(queue.Empty):
                future = ended.get(timeout=1)
                yield *flying.pop(future), _outcome(future)
                future.release()
    except (CancelledError, OSError):
        raise InputError("the cluster was lost; run the command again to go on") from None
    finally:
        for future in flying:
            future.release()


def _outcome(future: Future) -> Outcome:
    try:
        return future.result()
    except KilledWorker:
        return Outcome.unanswered("failed", "its worker died each time that it was tried")
