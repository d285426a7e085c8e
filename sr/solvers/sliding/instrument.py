"""What all frames of a recording share."""

from dataclasses import dataclass

import numpy as np

from sr.solvers.sliding.family import Family
from sr.solvers.sliding.thresholds import NONE_USUAL, Brightness
from sr.solvers.sliding.usual import Usual


@dataclass(frozen=True, eq=False)
class Instrument:
    """`rough` says whether the background is, and `gain` is the camera's if it has been learnt.

    `excess` is the noise's variance at the PSF's scale over that of white noise of its roughness.
    `psf_error` is the share of a source's image that the family is taken to get wrong.
    The `brightness` of the sources that were seen tells a frame of few sources what is usual.
    """

    family: Family
    psf_error: float = 0.0
    rough: bool = False
    gain: float | None = None
    excess: float = 1.0
    brightness: Brightness = NONE_USUAL
    usual: Usual | None = None

    def __str__(self) -> str:
        stretches = np.exp(self.family.trend.coefficients[0]).round(3)
        background = "rough" if self.rough else "smooth"
        errors = f"excess {self.excess:.2f}, PSF error {self.psf_error:.3f}"
        return f"{self.family.name} PSF stretched by {stretches}, {background} background, {errors}"
