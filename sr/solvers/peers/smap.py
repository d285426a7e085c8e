"""SMAP's fitter, through its makers' port to Python."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from sr.arrays import Array
from sr.errors import check_number
from sr.model.domain import Domain
from sr.model.kernels.stack import Stack
from sr.model.observation import Observation
from sr.model.operator import Operator
from sr.model.sampling import Pixels
from sr.model.solution import Solution
from sr.solvers.peers.peer import (
    Peer,
    box_for,
    check_box,
    in_domain,
    in_photons,
    mask_warning,
    pixel_of,
    usable,
)

# The image is in photons already. A pixel of 1 nm makes SMAP's lengths pixels.
_CAMERA = {"conversion": 1.0, "offset": 0.0, "pixelsize_um": 1e-3, "read_noise_e": 0.0}
_SPLINE_MARGIN = 7  # pixels of the spline beyond the box, into which a fit may move
_LEAST_PLANES = 4  # of a cubic spline


@dataclass(frozen=True)
class Smap(Peer):
    """SMAP (Ries 2020), which fits each spot alone by maximum likelihood.

    The model is a Gaussian of free width. If the kernel is a `Stack`, it is a cubic spline through
    the stack's planes (Li et al. 2018), and the answer has z. SMAP is told the camera and the
    kernel's width. It takes images of positive sources with square pixels, and needs
    `pip install 'spikebench[peers]'`.

    Parameters
    ----------
    threshold : float, default 0.8
        The cutoff on its difference of Gaussians, in standard deviations of a background pixel.
    box : int, optional
        The odd side of the square that is fitted, in pixels. None follows the kernel's width. Spots
        whose box crosses the image's edge are not fitted.
    """

    threshold: float = 0.8
    box: int | None = None

    _module = "smappy.api"

    def __post_init__(self) -> None:
        check_number("threshold", self.threshold, above=0)
        check_box(self.box)

    def solve(self, observation: Observation) -> Solution:
        operator, kernel = observation.operator, observation.operator.kernel
        pixel, photons = pixel_of(operator), in_photons(observation)
        found = self._fit(photons.image.astype(np.float32), operator, photons.noise)

        def columns(*names: str) -> Any:
            return np.array([found[name] if len(found) else [] for name in names], dtype=float).T

        places, amplitudes = columns("x_nm", "y_nm"), photons.gain * columns("photons")[:, 0]
        kept = usable(places, amplitudes)
        solution = Solution(
            in_domain(operator, places, amplitudes),
            reason=mask_warning(observation),
            errors=pixel * columns("x_err_nm", "y_err_nm")[kept],
        )
        if observation.background is None and kept.any():  # it fits a level under each spot
            level = photons.offset + photons.gain * np.median(columns("background")[kept])
            solution = replace(solution, background=float(level))
        if not isinstance(kernel, Stack):
            return solution
        z, z_errors = columns("z_nm", "z_err_nm")[kept].T
        # SMAP's z falls with the plane's number, and ours grows.
        return replace(solution, estimate=replace(solution.estimate, z=-z), z_errors=z_errors)

    def _fit(self, photons: Array, operator: Operator, noise: float) -> Any:
        """SMAP's own table, for an image or a whole movie."""
        import smappy

        kernel, pixel, box = operator.kernel, pixel_of(operator), self.box or box_for(operator)
        return smappy.fit(
            photons,
            camera=_CAMERA,
            calibration=_spline(kernel, pixel, box) if isinstance(kernel, Stack) else None,
            sigma=operator.width / pixel,
            cutoff=self.threshold * noise,
            cutoff_mode="absolute",
            roisize=box,
            max_fit_distance=box / 2,  # a fit that has left its box has failed
            threads=1,
            read_ahead=0,
        )


@lru_cache(maxsize=1)  # the frames of a movie share it
def _spline(stack: Stack, pixel: float, box: int) -> Any:
    """The stack at the camera's pixels, as the calibration that SMAP would make of beads."""
    from smappy.calibrate.core import spline_coefficients
    from smappy.io.calibration import SplineCalibration

    half = box // 2 + _SPLINE_MARGIN
    side = 2 * half + 1
    camera = Operator(Domain.cube(2, side * pixel, origin=-side * pixel / 2), stack, Pixels(side))
    count = max(len(stack.depths), _LEAST_PLANES)
    depths, step = np.linspace(stack.depths[0], stack.depths[-1], count, retstep=True)
    on_axis = np.column_stack([np.zeros((count, 2)), depths])
    planes = camera.atoms(on_axis).matrix().T.reshape(count, side, side)
    coefficients = spline_coefficients(np.maximum(planes, 0))
    return SplineCalibration(coefficients, dz=float(step), z0=float(-depths[0] / step), x0=half)
