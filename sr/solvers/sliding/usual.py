"""What the frames of a movie need not each find out anew, unless their data object."""

import math
from dataclasses import dataclass

from sr.solvers.sliding import settings
from sr.solvers.sliding.background import Background
from sr.solvers.sliding.fit import Fit
from sr.solvers.sliding.scene import NoiseLaw
from sr.solvers.sliding.splines import Basis

_SURE = 3.0  # standard deviations


@dataclass(frozen=True, eq=False)
class Usual:
    """The `basis` of the background, and the `noise` if it has been learnt.

    A frame with more than the `most_clutter` has a background of its own.
    """

    basis: Basis | None
    most_clutter: float
    noise: NoiseLaw | None

    def is_refuted(self, fit: Fit, background: Background) -> bool:
        """By the residual that all of a frame's sources leave."""
        if background.wants_more(fit):
            return True
        # Each sample adds its share to χ², and each unknown takes 1.
        expected = max(fit.scene.shares.sum() - len(fit.rows) * len(fit.scene.free), 0)
        allowed = _SURE * math.sqrt(2 * expected) + settings.USUAL_NOISE * expected
        return self.noise is not None and bool(abs(fit.weighed.chi2 - expected) > allowed)
