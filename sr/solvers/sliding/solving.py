"""A whole solve: learn the instrument, search, polish, and give the answer."""

from functools import cache

import numpy as np

from sr.model.detectors import CorrelatedNoise
from sr.model.domain import Domain
from sr.model.kernels.gaussian import Gaussian
from sr.model.measure import Measure
from sr.model.noise import GaussianNoise
from sr.model.observation import Observation
from sr.model.operator import Operator
from sr.model.sampling import Pixels
from sr.model.solution import Solution
from sr.solvers.iterates import record_iterate
from sr.solvers.sliding import settings
from sr.solvers.sliding.answer import answer, sources_of
from sr.solvers.sliding.clock import Clock, OutOfTime
from sr.solvers.sliding.compiling import waiting_explained
from sr.solvers.sliding.count import force_count
from sr.solvers.sliding.fit import Fit
from sr.solvers.sliding.frame import frame_of
from sr.solvers.sliding.learning import LEARNING, Learnt, learn, stated
from sr.solvers.sliding.scene import AMPLITUDE, DEPTH
from sr.solvers.sliding.search import Search

_UNSETTLED = "sources were still being added and removed after the last round"
_ANY_RATE = 0.01  # for a search that makes no moves


def solve(
    observation: Observation,
    learnt: Learnt | None,
    rate: float,
    count: int | None,
    time_limit: float | None,
) -> Solution:
    """Unless the instrument has been `learnt`, it is so from this observation alone."""
    frame, reason = frame_of(observation), None

    def show(fit: Fit) -> None:
        if fit.frame is frame:  # and not a piece of it, from which the instrument is learnt
            record_iterate(sources_of, observation, fit)

    clock = Clock(time_limit, show=show)
    if learnt is None and _leaves_nothing_open(observation):
        learnt = Learnt(stated(frame))
    # Half the time, so that some is left for the whole frame.
    learnt = learnt or learn([frame], rate, Clock(time_limit and time_limit / 2, LEARNING, show))
    if learnt.is_cut_short:
        reason = f"the time limit of {time_limit:g} s cut the learning of the PSF short; raise it"
    whole = (search for search in learnt.searches if search.frame is frame)
    search = next(whole, None) or Search(frame, learnt.instrument, rate, clock)
    search.fit.clock = clock

    try:
        if not (search.settled or search.run().settled or count):
            reason = _UNSETTLED
        if count:
            force_count(search, count)
        else:
            search.prune()
        search.polish()
    except OutOfTime:
        search.fit.repaint()
        reason = f"the time limit of {time_limit:g} s was reached; faint sources may be missing"
    return answer(observation, search, reason, keep_all=bool(count))


def _leaves_nothing_open(observation: Observation) -> bool:
    noise = observation.noise
    white = noise is not None and not isinstance(noise, CorrelatedNoise)
    exact = not (observation.width_error or observation.response_error)
    return white and exact and observation.background is not None


def solve_from(observation: Observation, truth: Measure) -> Solution:
    """The best fit near these sources, with none added or removed."""
    frame = frame_of(observation)
    places = np.pad(
        truth.positions / observation.operator.width, ((0, 0), (0, AMPLITUDE - truth.ndim))
    )
    parts = [truth.amplitudes.real, truth.amplitudes.imag][: len(frame.data)]
    if frame.has_depth and truth.z is not None:
        places[:, DEPTH] = truth.z / frame.stencil.layers.unit
    search = Search(frame, stated(frame), _ANY_RATE, Clock(), np.column_stack([places, *parts]))
    for _ in range(settings.MOST_ROUNDS):
        if not search.refit(search.rules()):
            break
    search.polish()
    return answer(observation, search, None, keep_all=True)


@cache
def warm_up() -> None:
    """A tiny solve, which makes numba compile the loops or load them from its cache."""
    operator = Operator(Domain.cube(1), Gaussian(0.1), Pixels(16))
    data = operator(Measure([0.5]))
    observation = Observation(data, operator, GaussianNoise(0.01), response_error=0.01)
    with waiting_explained():
        solve(observation, Learnt(stated(frame_of(observation))), _ANY_RATE, None, None)
