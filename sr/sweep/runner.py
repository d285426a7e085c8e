"""The process that solves. It answers its worker's requests, one run at a time."""

import ctypes
import importlib
import json
import os
import pickle
import random
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from sr.bench.folder import record
from sr.bench.run import blank, informed, run
from sr.config.build import build
from sr.errors import InputError
from sr.io.recording import Recording
from sr.model.measure import Measure
from sr.simulate.scenario import Scenario
from sr.solvers.limits import PastLimit
from sr.sweep.estimates import Kept, to_json
from sr.sweep.provenance import scoring_code
from sr.sweep.store import Outcome

_PR_SET_PDEATHSIG = 1


def serve() -> None:
    """For each request, send None when the run starts, and then its outcome."""
    _die_with_parent()
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # what a solver prints must stay out of the replies

    def send(reply: Outcome | None = None) -> None:
        pickle.dump(reply, replies)
        replies.flush()

    while requests.peek(1):
        config, timed = pickle.load(requests)
        if timed:
            importlib.import_module("ot")  # slow to load, and no part of any one run
        try:
            send(attempt(config, send))
        except InputError as error:
            send(Outcome.unanswered("failed", str(error)))
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            reason = f"{type(error).__name__}: {error} (in {place.name}, line {place.lineno})"
            send(Outcome.unanswered("failed", reason))


def attempt(config: dict[str, Any], starting: Callable[[], None]) -> Outcome:
    solver, seed = build(config["solver"], "solver"), config["seed"]
    data = _data(json.dumps(config["data"]))
    if isinstance(data, Recording):
        reason = solver.declines(next(data.observations())[1])
    else:
        nothing = Measure.empty(data.operator.domain.ndim)
        reason = informed(solver, nothing).declines(blank(data))
    if reason and (isinstance(reason, PastLimit) or isinstance(data, Recording)):
        return Outcome.unanswered("skipped", str(reason))
    if not reason and hasattr(solver, "prepare"):
        solver.prepare()
    # A solver that draws from the global generators must not depend on the runs before it.
    random.seed(seed)
    np.random.seed(seed % 2**32)  # noqa: NPY002
    starting()
    done = run(solver, data, seed)
    result = json.loads(to_json(record(done, config)))
    if done.status in ("failed", "skipped"):
        return Outcome(result | {"n_found": None, "seconds": None})
    noise_norm = None
    if isinstance(data, Scenario) and data.operator.domain.grid is not None:
        noise_norm = data.simulate(seed).noise_norm  # for naf, which is defined on a grid
    domain = data.operator.domain
    kept = Kept(done.estimate, done.sources, done.truth, domain, data.tolerance, noise_norm)
    return Outcome(result, kept.packed(), scoring_code() if done.scores else None)


@lru_cache(maxsize=2)
def _data(config: str) -> Scenario | Recording:
    return build(json.loads(config), "data")


def _die_with_parent() -> None:
    if sys.platform == "linux":  # the kernel needs no turn of the interpreter to do it
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    parent = os.getppid()

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(1)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
