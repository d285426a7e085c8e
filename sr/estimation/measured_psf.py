"""A kernel from a measurement of the PSF: the image of one source, or one line of a spectrum."""

import math

import numpy as np
from scipy import ndimage
from scipy.interpolate import CubicSpline

from sr.arrays import Array
from sr.errors import InputError
from sr.estimation.denoise import denoised
from sr.estimation.fitting import fit_line
from sr.estimation.shapes import LEAST_LORENTZIAN, pixel_centres, pseudo_voigt
from sr.model.kernels.base import FWHM_PER_SIGMA, Kernel
from sr.model.kernels.gaussian import Gaussian
from sr.model.kernels.tabulated import Tabulated

_REACH = 4.0  # standard deviations, to which a PSF that is cropped tighter is continued
_AS_GOOD = 0.005  # a formula that misses a line by this share, beyond the noise, takes its place


def image_kernel(values: Array, spacing: float, tolerance: float, name: str) -> Tabulated:
    """An image of one point source at its middle, less its background and its noise.

    `spacing` is the size of its pixels, `tolerance` that of `low_rank`, and `name` is for errors.
    """
    if not np.isfinite(values).all():
        raise InputError(f"{name} holds NaN or infinite values; crop or fill them")
    values = values - _rim_level(values)
    if not values.max() > -values.min():
        raise InputError(f"{name} shows no bright spot; give an image of one source")
    brightest = np.unravel_index(values.argmax(), values.shape)
    if (np.abs(np.divide(brightest, np.subtract(values.shape, 1)) - 0.5) > 0.25).any():
        raise InputError(f"{name} is not brightest near its middle; crop it around the spot")
    values, core, _ = denoised(values)
    # A tight crop would end in a step, so the Gaussian core is continued beyond it.
    rest = values - core.light(pixel_centres(values.shape)).reshape(values.shape)
    margin = math.ceil(np.clip(_REACH * core.widths[-1] - min(rest.shape) / 2, 0, max(rest.shape)))
    rest = np.pad(rest - _rim_level(rest), margin)
    values = rest + core.light(pixel_centres(rest.shape) - margin).reshape(rest.shape)
    return Tabulated(low_rank(values, tolerance), spacing)


def low_rank(values: Array, tolerance: float) -> Array:
    """Less its least singular terms, up to this share of the norm. Each costs time in a fit."""
    left, sizes, right = np.linalg.svd(values, full_matrices=False)
    kept = np.sqrt(np.cumsum(sizes[::-1] ** 2)[::-1]) > tolerance * np.linalg.norm(sizes)
    return (left[:, kept] * sizes[kept]) @ right[kept]


def off_centre(psf: Tabulated) -> Array:
    """From the middle of the image to the centroid of its upper half, as (x, y)."""
    upper = np.maximum(psf.values - psf.values.max() / 2, 0)
    return psf.spacing * (ndimage.center_of_mass(upper) - np.subtract(upper.shape, 1) / 2)[::-1]


def _rim_level(values: Array) -> float:
    return float(np.median(np.r_[values[0], values[-1], values[:, 0], values[:, -1]]))


def line_kernel(x: Array, values: Array, name: str, strict: bool = False) -> tuple[Kernel, float]:
    """The shape of the one line in a stretch of spectrum, centred on its upper half.

    With it comes the share by which its noise may have changed its width.
    Defects are NaN, and `name` is for errors. `strict` refuses even one bad sample, a faint
    neighbour or a raised foot, which a user who chose the line may put up with.
    """
    from scipy.signal import find_peaks, peak_widths  # slow to load

    if (bad := np.isnan(values)).sum() > (0 if strict else 1) or bad[[0, -1]].any():
        raise InputError(
            f"{name} is saturated, missing or spiked at {x[bad.argmax()]:g}; "
            "choose a --psf-range with a sound line"
        )
    x, values = x[~bad], values[~bad]
    even, step = np.linspace(x[0], x[-1], len(x), retstep=True)
    table = CubicSpline(x, values)(even)
    levelled = table - np.linspace(table[0], table[-1], len(x))
    peaks = find_peaks(levelled, prominence=(0.02 if strict else 0.3) * np.ptp(levelled))[0]
    fwhm = float(peak_widths(levelled, peaks)[0].sum())  # in samples
    refusal = InputError(
        f"{name} has no single whole line from {x[0]:g} to {x[-1]:g}; "
        "choose a --psf-range that takes in one line and both its feet, on level ground"
    )
    if len(peaks) != 1 or min(peaks[0], len(x) - 1 - peaks[0]) < fwhm:
        raise refusal
    table, _, width_error = denoised(table)
    # A formula has no noise and no ends, so it is preferred to the table, the simpler one first.
    for wings in (False, True):
        fit = fit_line(x, values, even[peaks[0]], fwhm * step, wings)
        if fit.misfit < _AS_GOOD and not wings:
            return Gaussian(fit.fwhm / FWHM_PER_SIGMA), width_error
        if fit.misfit < _AS_GOOD and fit.share > LEAST_LORENTZIAN:
            return pseudo_voigt(fit.fwhm, fit.share), width_error
    # Of a line that no formula fits, a tail cannot be told from a slope of the background.
    table = table - min(table[0], table[-1])
    if max(table[0], table[-1]) > table.max() / (20 if strict else 8):
        raise refusal
    centre = np.average(np.arange(len(even)), weights=np.maximum(table - table.max() / 2, 0))
    return Tabulated(table, float(step), (float(centre),)), width_error
