"""Least-squares fits of one source, by variable projection.

A source's height and the background enter a model linearly, so for any position and shape they
are solved for exactly, and `_search` looks for the position and the shape alone. A model is a
function from those unknowns to the best fit with them, and its residual. There are three:

| Model          | Shape                           | Background                  |
|----------------|---------------------------------|-----------------------------|
| `fit_shape`    | a kernel of `sr.model`, bounded | a constant, known or not    |
| `fit_ellipse`  | a Gaussian with any covariance  | a constant                  |
| `fit_line`     | a pseudo-Voigt, on any axis     | a straight line or parabola |

Each does its own linear step. A common one would round differently, and the last digits of a PSF
reach every estimate that is made with it.

`fit_gaussian` stands apart. `locate` needs hundreds of its fits before it can start, so it has
exact derivatives and no bounds, and is ten times as quick as `fit_shape`.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np
from scipy.optimize import least_squares, leastsq

from sr.arrays import Array
from sr.estimation.noise import NOISE_MARGIN, noise_variance
from sr.estimation.shapes import EllipticalGaussian, Family, Shape, pixel_centres
from sr.model.kernels.base import FWHM_PER_SIGMA
from sr.model.kernels.gaussian import Gaussian
from sr.model.kernels.lines import AsymmetricLine
from sr.model.kernels.radial import GaussianHalo

NARROWEST = 0.3  # in samples, which say next to nothing of a narrower width
_MOST_STEPS = 100  # a source takes about eight
_CONVERGED = (1, 2, 3, 4)  # among the endings of MINPACK's search
Fit = TypeVar("Fit")


def _search(model: Callable[[Array], tuple[Fit, Array]], start: Array, **options: Any) -> Fit:
    """The model's fit of least residual. `options` are those of SciPy's `least_squares`."""
    return model(least_squares(lambda unknowns: model(unknowns)[1], start, **options).x)[0]


class ShapeFit(NamedTuple):
    """area · kernel(x − origin) + background, in samples. `parameters` are the kernel's."""

    kernel: Shape
    parameters: Array
    origin: Array
    area: float
    background: float

    @property
    def centroid(self) -> Array:
        if isinstance(self.kernel, AsymmetricLine):
            angle = math.pi * self.kernel.asymmetry / (1 + self.kernel.asymmetry)
            return self.origin - self.kernel.width * math.cos(angle)
        return self.origin

    def light(self, points: Array) -> Array:
        """The fit without its background, at rows of (x,) or (x, y)."""
        return self.area * self.kernel(*(points - self.origin).T)


def fit_shape(
    family: Family,
    points: Array,
    values: Array,
    parameters: Array,
    origin: Array,
    background: float | None,
) -> ShapeFit:
    """Search from `parameters` and `origin`. A `background` of None is fitted."""
    # Taking the mean off both the data and the kernel projects an unknown background out.
    level = float(values.mean()) if background is None else background
    centred = values - level
    scale = float(np.linalg.norm(centred))  # so that tolerances do not depend on the unit

    def model(unknowns: Array) -> tuple[ShapeFit, Array]:
        shape, at = np.split(unknowns, [len(parameters)])
        kernel = family(*shape.tolist())
        atom = kernel(*(points - at).T)
        mean = float(atom.mean()) if background is None else 0.0
        atom = atom - mean
        area = float(atom @ centred / (atom @ atom))
        fit = ShapeFit(kernel, shape, origin=at, area=area, background=level - area * mean)
        return fit, (centred - area * atom) / scale

    limits = _limits(family, float(np.ptp(points, axis=0).max()))
    lower, upper = np.r_[limits, np.c_[points.min(axis=0), points.max(axis=0)]].T
    start = np.clip(np.r_[parameters, origin], lower, upper)
    return _search(model, start, bounds=(lower, upper), gtol=1e-12)


def fit_gaussian(points: Array, values: Array, width: float, origin: Array) -> ShapeFit | None:
    """A round Gaussian on a constant, from this width and origin; None if the search runs off."""
    level, scale = float(values.min()), float(np.ptp(values))
    shares, offsets = (values - level) / scale, (points - origin).T

    def parts(unknowns: Array) -> tuple[Array, Array, Array]:
        """The unknowns are the background, the height, the width and the origin's shift."""
        distances = (offsets - unknowns[3:, None]) / unknowns[2]
        squares = (distances**2).sum(axis=0)
        return np.exp(-0.5 * squares), squares, distances

    def residual(unknowns: Array) -> Array:
        return unknowns[0] + unknowns[1] * parts(unknowns)[0] - shares

    def derivatives(unknowns: Array) -> Array:
        bell, squares, distances = parts(unknowns)
        slope = unknowns[1] / unknowns[2] * bell
        return np.array([np.ones(len(bell)), bell, slope * squares, *(slope * distances)])

    start = np.array([0.0, 1.0, width, *np.zeros(len(origin))])
    with np.errstate(all="ignore"):  # on its way to a spike, the width passes through 0
        found, *_, ending = leastsq(
            residual, start, Dfun=derivatives, col_deriv=True, full_output=True, maxfev=_MOST_STEPS
        )
    background, height, width = float(found[0]), float(found[1]), abs(float(found[2]))
    if ending not in _CONVERGED or not np.isfinite(found).all() or width < NARROWEST:
        return None
    area = scale * height * (math.sqrt(2 * math.pi) * width) ** len(origin)
    return ShapeFit(
        Gaussian(width), np.array([width]), origin + found[3:], area, level + scale * background
    )


def _limits(family: Family, span: float) -> list[tuple[float, float]]:
    """The least and the most of each of the family's parameters, for samples that span so far."""
    width = (NARROWEST, span)
    if family is GaussianHalo:
        # The halo's radius, width and share. Beyond the samples, it could pass for background.
        return [width, (0, span / 2), (NARROWEST, span / 4), (0, 0.9)]
    # One flank of a line may be up to 20 times as steep as the other.
    return [width, (0.05, 20)] if family is AsymmetricLine else [width]


def fit_patch(family: Family, patch: Array, background: float | None) -> ShapeFit:
    """`fit_shape` for the one source of a cut-out, from the Gaussian that fits it best."""
    points, values = pixel_centres(patch.shape), patch.ravel()
    upper_half = points[values >= (values.max() + values.min()) / 2]
    fwhm = len(upper_half) if patch.ndim == 1 else 2 * math.sqrt(len(upper_half) / math.pi)
    start = np.array([fwhm / FWHM_PER_SIGMA])
    plain = fit_shape(Gaussian, points, values, start, np.median(upper_half, axis=0), background)
    if family is Gaussian:
        return plain
    # A line starts symmetric, and a halo as a faint ring just outside the core.
    width = plain.kernel.width
    start = np.array([width, 1] if family is AsymmetricLine else [width, 2.5 * width, width, 0.15])
    return fit_shape(family, points, values, start, plain.origin, background)


def fit_ellipse(
    points: Array, values: Array, centre: Array, width: float, circular: bool = False
) -> EllipticalGaussian:
    """Search from a round Gaussian of this width. `circular` keeps it round."""
    ndim = points.shape[1]
    entries = np.diag_indices(ndim) if circular else np.tril_indices(ndim)

    def model(unknowns: Array) -> tuple[EllipticalGaussian, Array]:
        # The unknowns are a Cholesky factor, and a tenth of a sample is added to the width in
        # quadrature, so the covariance is positive definite without any bounds.
        root = np.zeros((ndim, ndim))
        root[entries] = unknowns[ndim:]
        unit = EllipticalGaussian(unknowns[:ndim], root @ root.T + 0.01 * np.eye(ndim))
        atom = unit.light(points)
        height, background = np.linalg.lstsq(np.c_[atom, np.ones(len(points))], values)[0]
        fit = unit._replace(height=float(height), background=float(background))
        return fit, (values - background - height * atom) / np.ptp(values)

    start = width if circular else (width * np.eye(ndim))[entries]
    return _search(model, np.r_[centre, start], max_nfev=50)


class LineFit(NamedTuple):
    """A `pseudo_voigt`. `misfit` is what is surely more than noise, as a share of its norm."""

    fwhm: float
    share: float
    misfit: float


def fit_line(x: Array, values: Array, centre: float, fwhm: float, wings: bool) -> LineFit:
    """A pseudo-Voigt on a slope; or without `wings`, a Gaussian on a parabola.

    Wings could not be told from a curved background, and a Gaussian can.
    """
    values = values / np.ptp(values)

    def model(unknowns: Array) -> tuple[tuple[float, float, Array, Array], Array]:
        shift, stretch, share = unknowns * [1, 1, wings]  # the first two in units of `fwhm`
        u = 2 * ((x - centre) / fwhm - shift) / stretch
        line = share / (1 + u**2) + (1 - share) * 0.5 ** (u**2)
        basis = np.c_[line, np.vander(u / np.ptp(u), 2 if wings else 3)]
        weights = np.linalg.lstsq(basis, values)[0]
        residual = values - basis @ weights
        return (float(stretch * fwhm), float(share), weights[0] * line, residual), residual

    # The caller has found the line, so the fit stays near it, and leaves its neighbours alone.
    bounds = (-0.5, 0.4, 0.01), (0.5, 2.5, 0.999)
    fitted_fwhm, share, light, residual = _search(model, np.array([0, 1, 0.5]), bounds=bounds)
    excess = residual @ residual
    # With few samples across the line, a misfit of its shape is as rough as noise.
    if fitted_fwhm >= 4 * np.median(np.diff(x)) and len(x) >= 15:
        excess -= NOISE_MARGIN * (len(x) - 2) * noise_variance(residual)
    return LineFit(fitted_fwhm, share, misfit=math.sqrt(max(excess, 0.0) / (light @ light)))
