"""Carry out what a plan still lacks, and show how it goes."""

import socket
import sys
import time
from collections import Counter
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import dataclass

from tqdm import tqdm

from sr.errors import InputError, check_integer, check_number
from sr.sweep.plan import Plan
from sr.sweep.provenance import Luggage, digest
from sr.sweep.store import Case, Outcome, Store
from sr.sweep.table import write_scores
from sr.sweep.upkeep import rescore

_SECONDS_BETWEEN_TABLES = 60
_BAR = "{percentage:3.0f}%|{bar}| {n}/{total} {unit}, {remaining} left{postfix}"


@dataclass(frozen=True)
class Resources:
    """A scheduler's address, or the size of a local cluster; and the seconds a run may take."""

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


def carry_out(plan: Plan, store: Store, resources: Resources) -> Counter[str]:
    """Returns how many runs ended in each status, and how many were `kept` from before."""

    def missing() -> Iterator[tuple[Case, int]]:
        runs = ((case, seed) for case in plan.cases for seed in plan.seeds)
        return (run for run in runs if not store.is_done(*run))

    for case in store.enter(list(plan.cases)):
        _say(f"{case.label}: its config, input or code has changed, so its old rows are dropped")
    rescore(store)
    write_scores(store)
    count = sum(1 for _ in missing())
    tally = Counter(kept=len(plan.cases) * len(plan.seeds) - count)
    if count:
        try:
            _follow(dispatch(missing(), count, plan.luggage, store, resources), count, store, tally)
        finally:
            write_scores(store)
    return tally


def dispatch(
    runs: Iterator[tuple[Case, int]],
    count: int,
    luggage: Luggage,
    store: Store,
    resources: Resources,
) -> Generator[tuple[Case, int, Outcome], None, None]:
    """Send `count` runs to a cluster, and give each as it ends, once it is stored."""
    from sr.sweep.cluster import connected, installed, outcomes  # slow to load
    from sr.sweep.worker import Workshop

    name = "spikebench-" + digest([socket.gethostname(), str(store.folder.resolve())])
    with (
        connected(resources.cluster, resources.workers, count) as client,
        installed(client, Workshop(luggage, resources.time_limit), name),
        closing(outcomes(client, name, runs)) as events,
    ):
        threads = None
        for event in events:
            if isinstance(event, int):
                if event == 0 and threads != 0:
                    _say("waiting for workers")
                threads = event
            else:
                store.put(*event)
                yield event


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


def _follow(
    ended: Generator[tuple[Case, int, Outcome], None, None],
    count: int,
    store: Store,
    tally: Counter[str],
) -> None:
    with closing(ended), progress_bar(count, "runs") as bar:
        written = time.monotonic()
        for case, seed, outcome in ended:
            tally[status := outcome.result["status"]] += 1
            if status == "failed":
                bar.set_postfix_str(f"{tally['failed']} failed", refresh=False)
                _say(f"failed: {case.label}, seed {seed}: {outcome.result['reason']}")
            bar.update()
            if time.monotonic() > written + _SECONDS_BETWEEN_TABLES:
                write_scores(store)
                written = time.monotonic()


def _say(line: str) -> None:
    tqdm.write(line, file=sys.stderr)
