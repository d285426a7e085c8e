"""Learn what the frames of a recording share, by letting explanations compete on pieces of them.

First the background and the noise compete, under the stated PSF. Free shapes would not do for that,
since wide spots can imitate any background. Then a rigid PSF competes with a flexible one.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from sr.solvers.sliding import settings
from sr.solvers.sliding.clock import Clock, OutOfTime
from sr.solvers.sliding.description import count
from sr.solvers.sliding.explanation import Explanation, as_standard, shortest
from sr.solvers.sliding.family import Family
from sr.solvers.sliding.frame import Frame
from sr.solvers.sliding.instrument import Instrument
from sr.solvers.sliding.lessons import with_learnt_psf, with_least_error
from sr.solvers.sliding.pieces import pieces_of
from sr.solvers.sliding.search import Search
from sr.solvers.sliding.texture import hints, saves, textured

LEARNING = "learning the PSF, the background and the noise"  # for the lines of progress


def stated(frame: Frame) -> Instrument:
    """The instrument as the observation describes it."""
    return Instrument(Family.stated(frame))


class Learnt(NamedTuple):
    """An instrument, and its searches of pieces of the frames."""

    instrument: Instrument
    searches: Sequence[Search] = ()
    is_cut_short: bool = False


def learn(frames: Sequence[Frame], rate: float, clock: Clock) -> Learnt:
    """The instrument that explains the frames best, or the best so far when the time runs out."""
    instrument = stated(frames[0])
    try:
        for best in _explanations(pieces_of(frames), rate, clock):
            instrument = best.instrument
    except OutOfTime:
        return Learnt(instrument, is_cut_short=True)
    return Learnt(instrument, best.searches)


def _explanations(pieces: list[Frame], rate: float, clock: Clock) -> Iterator[Explanation]:
    """Ever better ones."""
    plain = _first_look(pieces, rate, clock)
    yield (best := shortest([rival for rival in textured(plain) if saves(rival, plain)] or [plain]))
    # Unless it saves most sources, a texture may be no more than the misfit of the stated PSF.
    if best is plain or plain.count > settings.MISFIT_SOURCES * best.count:
        yield (best := with_learnt_psf(best))
    else:
        plain = with_learnt_psf(plain)
        if plain.count <= best.count and not hints(plain):  # the texture was only that misfit
            yield (best := plain)
        else:
            yield (best := with_learnt_psf(best))
            if not saves(best, plain):
                yield (best := plain)
    yield with_least_error(best)


def _first_look(pieces: list[Frame], rate: float, clock: Clock) -> Explanation:
    """With the stated PSF as a rigid one, on a smooth background with white noise."""
    family = Family.stated(pieces[0])
    if family.is_flexible:
        family = replace(family, population=None)
    rigid = Instrument(family, psf_error=pieces[0].response_error)
    # The more pieces it takes, the fewer sources must do: each piece costs time.
    (fewest, most), enough = settings.PROBES, settings.ENOUGH_SOURCES
    searches: list[Search] = []
    for piece in pieces[:most]:
        searches.append(Search(piece, rigid, rate, clock).run(settings.FIRST_LOOK_ROUNDS))
        if len(searches) >= fewest and count(searches) >= enough * (1 - len(searches) / most):
            break
    return as_standard([search for search in searches if len(search.fit.rows)] or searches)
