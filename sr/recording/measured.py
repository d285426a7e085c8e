"""A measured response of the instrument, as a kernel."""

from pathlib import Path

import numpy as np
from scipy import ndimage
from scipy.interpolate import CubicSpline
from scipy.signal import find_peaks

from sr.arrays import Array
from sr.errors import InputError
from sr.io.images import open_movie
from sr.io.spectra import Spectrum
from sr.model.kernels.tabulated import Tabulated
from sr.recording.denoise import denoised


def read_psf(path: Path, spacing: float, slack: float) -> Tabulated:
    """An image of one point source at its middle, less the median of its rim as the background.

    Each separable term costs time in every fit, so the least are dropped, up to the share `slack`
    of the image's norm.
    """
    movie = open_movie(path)
    if movie.count > 1:
        raise InputError(f"the PSF {path} has {movie.count} frames; give a single image")
    values = movie.frame(1)
    if not np.isfinite(values).all():
        raise InputError(f"the PSF {path} holds NaN or infinite values; crop or fill them")
    values = _less_rim(values)
    brightest = np.unravel_index(values.argmax(), values.shape)
    if (
        values.max() <= 0
        or (np.abs(np.divide(brightest, np.subtract(values.shape, 1)) - 0.5) > 0.25).any()
    ):
        raise InputError(
            f"the PSF {path} is not brightest near its middle; crop it around the spot"
        )
    values = _less_rim(denoised(values).values)
    left, sizes, right = np.linalg.svd(values, full_matrices=False)
    kept = np.sqrt(np.cumsum(sizes[::-1] ** 2)[::-1]) > slack * np.linalg.norm(sizes)
    return Tabulated((left[:, kept] * sizes[kept]) @ right[kept], spacing)


def off_centre(psf: Tabulated) -> Array:
    """From the middle of the image to the centroid of its upper half, as (x, y)."""
    upper = np.maximum(psf.values - psf.values.max() / 2, 0)
    return psf.spacing * (ndimage.center_of_mass(upper) - np.subtract(upper.shape, 1) / 2)[::-1]


def _less_rim(values: Array) -> Array:
    return values - np.median(np.r_[values[0], values[-1], values[:, 0], values[:, -1]])


def lone_line(line: Spectrum, alone: bool = False) -> tuple[Tabulated, float]:
    """A stretch of spectrum with one line, less its lower end, centred on its upper half.

    With it comes the share by which its noise may have changed its width.
    Defects are NaN. `alone` refuses even a faint neighbour, which a user may choose to put up with.
    """
    if (bad := np.isnan(line.values)).sum() > 1 or (alone and bad.any()) or bad[[0, -1]].any():
        raise InputError(
            f"{line.path} is saturated, missing or spiked at {line.x[bad.argmax()]:g}; "
            "choose a --psf-range with a sound line"
        )
    line = line._replace(x=line.x[~bad], values=line.values[~bad])
    values = line.values - min(line.values[0], line.values[-1])
    peaks = find_peaks(values, prominence=(0.02 if alone else 0.3) * values.max())[0]
    if len(peaks) != 1 or max(values[0], values[-1]) >= values.max() / (20 if alone else 4):
        raise InputError(
            f"{line.path} has no single whole line from {line.x[0]:g} to {line.x[-1]:g}; "
            "choose a --psf-range that takes in one line and both its feet"
        )
    even = np.linspace(line.x[0], line.x[-1], len(line.x))
    values, error = denoised(CubicSpline(line.x, values)(even))
    values = values - min(values[0], values[-1])
    centre = np.average(np.arange(len(even)), weights=np.maximum(values - values.max() / 2, 0))
    return Tabulated(values, even[1] - even[0], (float(centre),)), error
