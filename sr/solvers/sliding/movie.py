"""Learn once what all frames of a movie share."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sr.errors import InputError
from sr.model.observation import Observation
from sr.solvers.sliding import settings
from sr.solvers.sliding.background import Smooth, background_of
from sr.solvers.sliding.clock import Clock, OutOfTime
from sr.solvers.sliding.frame import Frame, frame_of
from sr.solvers.sliding.learning import LEARNING, Learnt, learn
from sr.solvers.sliding.lessons import pooled_noise
from sr.solvers.sliding.scene import AMPLITUDE
from sr.solvers.sliding.search import Search
from sr.solvers.sliding.thresholds import brightness_of
from sr.solvers.sliding.usual import Usual


def learnt_from_movie(
    observations: Sequence[Observation], rate: float, time_limit: float | None
) -> Learnt | None:
    """None if nothing can be, and each frame must then try alone."""
    if not observations:
        return None
    clock = Clock(time_limit and time_limit * len(observations), LEARNING)
    try:
        frames = list(map(frame_of, observations))
        instrument, searches, is_cut_short = learn(frames, rate, clock)
        if searches:
            sizes = np.concatenate([search.fit.rows[:, AMPLITUDE] for search in searches])
            instrument = replace(instrument, brightness=brightness_of(sizes))
            instrument = replace(instrument, usual=_usual(searches, frames, rate))
    except OutOfTime:
        is_cut_short = True
    except InputError:
        return None
    return Learnt(instrument, is_cut_short=is_cut_short)


def _usual(searches: Sequence[Search], frames: Sequence[Frame], rate: float) -> Usual | None:
    """From the `searches` of pieces. On a line, the choice of a background is never usual."""
    frame, instrument = frames[len(frames) // 2], searches[0].instrument
    if frame.ndim == 1:
        return None
    wholes = [search for search in searches if search.frame.data.shape == frame.data.shape]
    if not wholes:
        whole = Search(frame, instrument, rate, searches[0].fit.clock)
        wholes = [whole.run(settings.FIRST_LOOK_ROUNDS)]
    # Where haze from out of focus comes and goes, each frame needs its own choice of a basis.
    curved = np.mean([search.background.is_curved for search in wholes])
    if settings.HAZY[0] < curved < settings.HAZY[1]:
        return None
    # A basis that is too large costs little, and one that is too small a second search.
    wholes.sort(key=lambda search: search.background.freedom)
    basis = wholes[3 * len(wholes) // 4].background.basis
    backgrounds = (background_of(frame, instrument.rough, basis) for frame in frames)
    clutter = [b.clutter(b.first()) for b in backgrounds if isinstance(b, Smooth)]
    times, more = settings.MOST_CLUTTER
    is_even = all(search.weighting.has_even_noise for search in wholes)
    # In a crowd, what unresolved blends leave acts as noise, and differs from frame to frame.
    is_sparse = np.mean([search.fit.covered for search in wholes]) < settings.SPARSE
    noise = pooled_noise(searches, np.inf) if is_even and is_sparse else None
    return Usual(basis, times * float(np.median(clutter or 0)) + more, noise)
