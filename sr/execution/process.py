"""The process that does the work. It answers its worker's requests, one task at a time."""

import ctypes
import os
import pickle
import random
import signal
import sys
import threading
import time
from functools import lru_cache
from pathlib import Path

import numpy as np

from sr.execution.failures import TRACEBACK
from sr.execution.tasks import Job, Outcome

_PR_SET_PDEATHSIG = 1


def serve() -> None:
    """For each request, send None when the task starts, and then its outcome."""
    _die_with_parent()
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # what a solver prints must stay out of the replies

    def send(reply: Outcome | None = None) -> None:
        pickle.dump(reply, replies)
        replies.flush()

    while requests.peek(1):
        scratch, (key, number, arguments) = pickle.load(requests)
        try:
            work = _job(scratch, key).prepare(scratch, *arguments)
            # Code that draws from the global generators must not depend on the tasks before it.
            random.seed(number)
            np.random.seed(number % 2**32)  # noqa: NPY002
            send()
            send(_without_scratch(work(number), scratch))
        except Exception as error:
            send(_without_scratch(Outcome.failure(error), scratch))


def _without_scratch(outcome: Outcome, scratch: Path) -> Outcome:
    """A traceback should name the user's files, and not their copies on this worker."""
    if text := outcome.traceback:
        outcome.record["details"][TRACEBACK] = text.replace(f"{scratch / 'code'}{os.sep}", "")
    return outcome


@lru_cache(maxsize=2)
def _job(scratch: Path, key: str) -> Job:
    """A job keeps what it has opened, and its tasks mostly come one after another."""
    return pickle.loads((scratch / "jobs" / key).read_bytes())


def _die_with_parent() -> None:
    if sys.platform == "linux":  # the kernel needs no turn of the interpreter to do it
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    parent = os.getppid()

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(1)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
