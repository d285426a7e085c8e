"""A finished search as a `Solution`, in the observation's units."""

import math

import numpy as np

from sr.arrays import Array
from sr.model.kernels.base import FWHM_PER_SIGMA
from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.solution import Solution, Status
from sr.solvers.sliding import settings
from sr.solvers.sliding.fit import Fit
from sr.solvers.sliding.noise import MEDIAN_CHI2, variances
from sr.solvers.sliding.samples import median
from sr.solvers.sliding.scene import AMPLITUDE, DEPTH, WIDTH_X, WIDTH_Y
from sr.solvers.sliding.search import Search


class _Squares:
    """The squared residuals, in variances of a sample's noise.

    That variance is the law's, over the noise's shares, times `ratio`: correlated noise is larger
    than its roughness tells.
    """

    def __init__(self, search: Search) -> None:
        self._scene, self._shares = search.fit.scene, search.weighting.noise_shares
        self._scale, self.ratio = search.instrument.excess / len(search.frame.data), 1.0
        if search.instrument.excess > 1:
            self.ratio = max(median(self.at(np.flatnonzero(search.frame.valid))) / MEDIAN_CHI2, 1.0)
        # Samples count less by the PSF's error, so that a few bright sources do not swamp the rest.
        counted = self._scene.shares
        if self._shares is not search.frame.valid:
            counted = counted / np.where(self._shares, self._shares, 1)
        self.mean = self._scale * search.fit.weighed.chi2 / (self.ratio * float(counted.sum()))

    def at(self, indices: Array) -> Array:
        """Of the samples with these flat indices."""
        scene = self._scene
        pairs = zip(scene.data, scene.model, strict=True)
        squares = sum((data.take(indices) - model.take(indices)) ** 2 for data, model in pairs)
        weights = self._shares.take(indices) / variances(scene.noise, scene.model.take(indices))
        return self._scale / self.ratio * weights * squares


def answer(
    observation: Observation, search: Search, reason: str | None, keep_all: bool
) -> Solution:
    """Unless `keep_all`, sources that lie beyond the frame's edge are left out."""
    fit, frame = search.fit, search.frame
    domain, width, ndim = observation.operator.domain, observation.operator.width, frame.ndim
    spreads = np.diagonal(fit.sources.covariances, axis1=1, axis2=2)
    places, errors = fit.rows[:, :ndim], np.sqrt(spreads[:, :ndim])
    beyond = np.maximum(frame.lower[:ndim] - places, places - frame.upper[:ndim])
    # One that may well lie inside is kept, but not on the strength of a wild error.
    kept = (
        (beyond < np.minimum(errors, settings.MOST_OUTSIDE)).all(axis=1) | keep_all | frame.periodic
    )

    background, light = None, None
    bins = observation.data.shape[-1] // frame.data.shape[2]
    if observation.background is None:
        background = np.kron(fit.background, np.ones((bins, bins))) if bins > 1 else fit.background
        background = background.reshape(observation.data.shape)
    if frame.width_error and frame.data.size == observation.data.size:  # it has shapes of its own
        light = (fit.scene.model[0] - fit.background).reshape(observation.data.shape)
    z_errors = None
    if frame.has_depth:
        layers = frame.stencil.layers
        z_errors = layers.unit * np.sqrt(spreads[kept, ndim])  # its one shape follows its position
    squares = _Squares(search)
    return Solution(
        sources_of(observation, fit)[kept],
        Status.STOPPED if reason else Status.CONVERGED,
        reason,
        background=background,
        light=light,
        errors=np.minimum(errors[kept] * width, domain.extent),
        z_errors=z_errors,
        columns={name: values[kept] for name, values in _columns(fit, squares, width).items()},
        details=_details(search, squares),
    )


def sources_of(observation: Observation, fit: Fit) -> Measure:
    """All of a fit's sources. Those beyond the frame's edge are put on it."""
    frame, domain = fit.frame, observation.operator.domain
    positions = fit.rows[:, : frame.ndim] * observation.operator.width
    if frame.periodic:
        positions = (positions - domain.lower) % domain.extent + domain.lower
    amplitudes = fit.rows[:, AMPLITUDE:] @ np.array([1, 1j] if len(frame.data) == 2 else [1])
    z = frame.stencil.layers.unit * fit.rows[:, DEPTH] if frame.has_depth else None
    return Measure(domain.confine(positions), amplitudes, z)


def _stretches(fit: Fit) -> Array:
    trend = fit.family.trend
    logs = fit.rows[:, WIDTH_X : WIDTH_Y + 1] + trend.terms(fit.rows) @ trend.coefficients
    return np.exp(logs[:, : fit.frame.ndim])


def _columns(fit: Fit, squares: _Squares, width: float) -> dict[str, Array]:
    """Each source's shape, significance and quality of fit. In 3D, its shape is its z."""
    frame, columns = fit.frame, {}
    if not frame.has_depth:
        names = ["fwhm"] if frame.ndim == 1 else ["fwhm_x", "fwhm_y"]
        columns = dict(zip(names, FWHM_PER_SIGMA * width * _stretches(fit).T, strict=True))

    spreads = np.diagonal(fit.sources.covariances, axis1=1, axis2=2)[:, -len(frame.data) :]
    columns["significance"] = np.sqrt(np.sum(fit.rows[:, AMPLITUDE:] ** 2 / spreads, axis=1))

    spots = fit.spots()
    own = spots.own(frame.valid)
    total = np.sum(own * squares.at(spots.indices), axis=1)
    columns["chi2"] = total / np.maximum(own.sum(axis=1), 1)
    return columns


def _details(search: Search, squares: _Squares) -> dict[str, float | str | None]:
    fit, instrument = search.fit, search.instrument
    logs = np.log(_stretches(fit)).mean(axis=1) if len(fit.rows) else np.zeros(1)
    variance = variances(fit.scene.noise, fit.background.mean()) * squares.ratio
    background = "rough" if instrument.rough else "smooth"
    return {
        "noise_level": math.sqrt(variance),
        "gain": fit.scene.noise.gain,
        "noise_excess": instrument.excess / squares.ratio,
        "reduced_chi2": squares.mean,
        "background_model": background if search.frame.background is None else "known",
        "psf_model": instrument.family.name,
        "psf_error": instrument.psf_error,
        "width_ratio": math.exp(median(logs)),
        "width_spread": float(np.std(logs)),
    }
