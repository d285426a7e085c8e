"""What may explain the data better than faint sources do: correlated noise, a rough background."""

import logging
import math

import numpy as np

from sr.solvers.sliding import noise, settings
from sr.solvers.sliding.explanation import Explanation

_LOG = logging.getLogger(__name__)


def textured(plain: Explanation) -> list[Explanation]:
    """Correlated noise if the residual hints at it, and a rough background if it is not flat."""
    return [_with_excess(plain.afresh(rough=rough)) for rough in hints(plain)]


def hints(plain: Explanation) -> list[bool]:
    """For each texture that is worth a try, whether it is the rough background."""
    frame, found = plain.frame, []
    if _correlation(plain) > settings.CORRELATED:
        found.append(False)
    curved = np.mean([search.background.is_curved for search in plain.searches])
    if frame.ndim == 2 and frame.kind == "positive" and curved >= settings.CURVED_SHARE:
        found.append(True)
    return found


def _correlation(explanation: Explanation) -> float:
    return noise.neighbour_correlation([search.fit.residual for search in explanation.searches])


def _with_excess(explanation: Explanation) -> Explanation:
    """Measure the noise at the PSF's scale and search, in turns.

    This starts with no sources, since false ones would hide the noise that made them.
    """
    for number in range(settings.MOST_EXCESS_ROUNDS):
        before = explanation.instrument.excess
        excess = max(before * noise.robust_variance(explanation.scores()), 1.0)
        if number and abs(np.log(excess / before)) < settings.SAME_EXCESS:
            break
        explanation = explanation.under(excess=excess).searched()
    return explanation


def saves(rival: Explanation, plain: Explanation) -> bool:
    """A texture costs precision, so it must clearly take the place of false sources."""
    saved = plain.count - rival.count
    gain = plain.length() - rival.length()
    _LOG.debug("%d sources and %.0f saved by %s", saved, gain, rival.instrument)
    if not saved > settings.SAVED_SOURCES * math.sqrt(plain.count):
        return False
    # Sources can fit noise that is as smooth as they are at little cost. But they leave no dips.
    is_noise = not rival.instrument.rough and noise.is_symmetric(rival.scores())
    # The margin guards a true crowd, which leaves white noise once it is fitted.
    is_refuted = _correlation(plain) > settings.CORRELATED
    return is_noise or gain > (0 if is_refuted else settings.LEAST_SAVING * saved)
