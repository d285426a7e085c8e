"""The point spread function (PSF) of data that come without one, from their isolated sources."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from scipy.optimize import nnls

from sr.arrays import Array
from sr.errors import InputError
from sr.estimation.blends import blended_widths
from sr.estimation.fitting import fit_ellipse, fit_line
from sr.estimation.measured_psf import line_kernel, low_rank
from sr.estimation.picking import Spot, isolated_sources, samples_around
from sr.estimation.shapes import LEAST_LORENTZIAN, EllipticalGaussian, pixel_centres, pseudo_voigt
from sr.io.calibration import DepthCalibration
from sr.model.kernels.base import FWHM_PER_SIGMA, Kernel
from sr.model.kernels.gaussian import Gaussian, GaussianMixture
from sr.model.kernels.tabulated import Tabulated

USUAL_WIDTH_ERROR = 0.1  # spots go out of focus, and widths vary along a spectrum
_ASSUMED = 2.5 / FWHM_PER_SIGMA  # the width in samples where no source tells it
_ONE = "the response rests on one source, which may be a blend of several; give --fwhm or --psf"
_BRIGHT = 100.0  # the signal-to-noise ratio from which a source shows more than its width
_GAUSSIAN_ENOUGH = 0.03  # a misfit under this share of a source's image is left to the solver
_RATIOS = np.array([0.8, 1.0, 1.6, 2.5, 4.0])  # of the widths of a core (two) and a halo (three)
_ELLIPTICAL = 1.1  # the ratio of the axes from which a spot is not round
_FIRST_LOOK = 8  # the brightest spots; no more are fitted if their axes' ratio is under
_PLAINLY_ROUND = 1.03
_OVERSAMPLING = 4  # entries a pixel in the table of an elliptical PSF
_WELL_SAMPLED = 1.1  # the least width in samples of a line that can be interpolated


class PSF(NamedTuple):
    """A kernel, and what is known of it.

    `fwhm` and `origin`, a line on where it is from, are there if the user did not give it.
    `warning` says why it may be wrong, and `width_error` by what share a source's width may differ.
    `calibration` is there if the kernel tells depth.
    """

    kernel: Kernel
    fwhm: float | None = None
    origin: str | None = None
    warning: str | None = None
    width_error: float = USUAL_WIDTH_ERROR
    calibration: DepthCalibration | None = None


def image_psf(frames: Sequence[Array], pixel_size: float) -> PSF:
    """A Gaussian, which is elliptical or has a halo if the bright sources all show that.

    Defects are NaN.
    """
    if not (spots := isolated_sources(frames)):
        return _guess(Gaussian(_ASSUMED * pixel_size, pixel_size))
    sampled = float(np.median([spot.width for spot in spots]))
    # The pixel adds a variance of 1/12 to the spots, and the kernel will add it again.
    width = math.sqrt(max(sampled**2 - 1 / 12, 0.05)) * pixel_size
    fwhm = FWHM_PER_SIGMA * width
    origin = f"fitted to {_counted(spots, 'isolated source')}"
    # It takes three to outvote a blend, and more than thirty only cost time.
    bright = [spot for spot in spots if spot.snr > _BRIGHT][:30]
    if len(bright) >= 3 and (ellipse := _ellipse(frames, bright)) is not None:
        least, most = ellipse.widths
        half = math.ceil(_OVERSAMPLING * 6 * most)  # six widths out, nothing is left
        shape = (2 * half + 1,) * 2
        table = ellipse.light((pixel_centres(shape) - 0.5 - half) / _OVERSAMPLING).reshape(shape)
        kernel = Tabulated(low_rank(table, tolerance=1e-4), pixel_size / _OVERSAMPLING)
        return PSF(kernel, fwhm, f"elliptical Gaussian, axes {most / least:.2f} to 1, {origin}")
    if len(bright) >= 3 and (heights := _halo(frames, bright)) is not None:
        used = heights > 0
        mixture = GaussianMixture(sampled * pixel_size, tuple(_RATIOS[used]), tuple(heights[used]))
        return PSF(mixture, fwhm, f"Gaussian core and halo, {origin}")
    warning = _ONE if len(spots) == 1 else None
    return PSF(Gaussian(width, pixel_size), fwhm, f"Gaussian, {origin}", warning)


def spectrum_psf(x: Array, values: Array) -> PSF:
    """A Gaussian; or if a bright line is clearly none, one with wings, or that line as it is.

    Defects are NaN.
    """
    if not (lines := isolated_sources([values])):
        return _guess(Gaussian(_ASSUMED * float(np.median(np.diff(x)))))
    # The lines were fitted in samples, which need not be evenly spaced on the axis.
    found, samples = [line.fit.origin[0] for line in lines], np.arange(len(x)) + 0.5
    widths = np.interp(found, samples, np.gradient(x)) * [line.width for line in lines]
    usual_width = float(np.median(widths))
    warning = _ONE if len(lines) == 1 else None

    # Of the three brightest lines, the one of the most usual width is asked for its shape.
    best = int(np.abs(np.log(widths[:3] / usual_width)).argmin())
    if lines[best].snr > _BRIGHT and lines[best].width > _WELL_SAMPLED:
        centre, width = np.interp(found[best], samples, x), float(widths[best])
        near = (np.abs(x - centre) < 8 * width) & np.isfinite(values)  # far enough to show wings
        fit = fit_line(x[near], values[near], centre, FWHM_PER_SIGMA * width, wings=True)
        if fit.share > LEAST_LORENTZIAN and fit.misfit < _GAUSSIAN_ENOUGH:
            origin = f"pseudo-Voigt, {fit.share:.0%} Lorentzian, fitted to the line at {centre:.6g}"
            return PSF(pseudo_voigt(fit.fwhm, fit.share), fit.fwhm, origin, warning)
        low, high = centre - 4.5 * width, centre + 4.5 * width  # the line and both its feet
        near = (x >= low) & (x <= high)
        if lines[best].misfit > _GAUSSIAN_ENOUGH and near.sum() >= 5:  # as for any spectrum
            with suppress(InputError):  # it has a defect, or a neighbour on its foot
                kernel, _ = line_kernel(x[near], values[near], "the spectrum", strict=True)
                origin = f"the lone line from {low:.6g} to {high:.6g}"
                return PSF(kernel, FWHM_PER_SIGMA * width, origin, warning)
    # A neighbour that was passed over makes a line seem narrow, and it takes three to outvote it.
    if len(lines) < 3:
        centre = float(np.interp(found[best], samples, x))
        blended = blended_widths(x, values, centre, float(widths[best]))
        if blended is not None and len(blended) > len(lines):
            width = float(np.median(blended))
            origin = f"Gaussian, fitted to {len(blended)} overlapping lines"
            return PSF(Gaussian(width), FWHM_PER_SIGMA * width, origin)
    origin = f"Gaussian, fitted to {_counted(lines, 'isolated line')}"
    return PSF(Gaussian(usual_width), FWHM_PER_SIGMA * usual_width, origin, warning)


def _guess(kernel: Gaussian) -> PSF:
    origin = "assumed, since no source stands out clearly enough to measure; give --fwhm"
    warning = "the response is a guess; give --fwhm"
    return PSF(kernel, FWHM_PER_SIGMA * kernel.width, origin, warning)


def _ellipse(frames: Sequence[Array], spots: Sequence[Spot]) -> EllipticalGaussian | None:
    """The median spot, if all are drawn out the same way. Blends point in any direction."""
    covariances = []
    for spot in spots:
        points, values = samples_around(frames[spot.field], spot.fit.origin, 3.5 * spot.width + 1)
        covariances.append(fit_ellipse(points, values, spot.fit.origin, spot.width).covariance)
        if len(covariances) == _FIRST_LOOK:
            least, most = np.linalg.eigvalsh(np.median(covariances, axis=0))
            if most < least * _PLAINLY_ROUND**2:
                return None
    usual = EllipticalGaussian(np.zeros(2), np.median(covariances, axis=0))
    least, most = np.linalg.eigvalsh(usual.covariance)
    scatter = np.quantile(np.linalg.norm(covariances - usual.covariance, axis=(1, 2)), 0.75)
    return usual if 0 < least * _ELLIPTICAL**2 < most and 2 * scatter < most - least else None


def _halo(frames: Sequence[Array], spots: Sequence[Spot]) -> Array | None:
    """The heights of Gaussians whose sum is the median radial profile, if one will not do."""
    edges = np.r_[np.arange(0, 4, 0.4), 4:10.1]  # of rings, in widths: the core's are narrow
    radii, profiles = [], []
    for spot in spots:
        points, values = samples_around(frames[spot.field], spot.fit.origin, edges[-1] * spot.width)
        radius = np.linalg.norm(points - spot.fit.origin, axis=1) / spot.width
        background = np.median(values[radius >= 0.8 * radius.max()])
        radii.append(radius)
        profiles.append((values - background) / spot.fit.light(spot.fit.origin[None])[0])
    radius, profile = np.concatenate(radii), np.concatenate(profiles)
    rings = [ring for n in range(1, len(edges)) if (ring := np.digitize(radius, edges) == n).any()]
    weights = np.sqrt([ring.sum() for ring in rings])
    # The median passes over the neighbours that some of the sources have.
    levels = weights * [np.median(profile[ring]) for ring in rings]
    basis = np.exp(-0.5 * (np.array([[np.median(radius[ring])] for ring in rings]) / _RATIOS) ** 2)
    # Like the profiles, the Gaussians lose their level in the outermost rings.
    basis = weights[:, None] * (basis - basis[-2:].mean(axis=0))
    heights, misfit = nnls(basis, levels)
    core_misfit = nnls(basis[:, :2], levels)[1]
    gained = math.sqrt(max(core_misfit**2 - misfit**2, 0)) / np.linalg.norm(levels)
    return heights if gained > _GAUSSIAN_ENOUGH else None


def _counted(spots: Sequence[Spot], name: str) -> str:
    return f"{len(spots)} {name}{'s' if len(spots) > 1 else ''}"
