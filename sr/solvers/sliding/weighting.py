"""How much each sample counts: by the noise, and by the errors of the background and the PSF."""

import math

import numpy as np

from sr.arrays import Array
from sr.solvers.sliding import noise, settings
from sr.solvers.sliding.background import Background
from sr.solvers.sliding.fit import Fit
from sr.solvers.sliding.instrument import Instrument
from sr.solvers.sliding.moves import EVERY_MOVE
from sr.solvers.sliding.psf_error import tolerant_shares
from sr.solvers.sliding.samples import glance, median
from sr.solvers.sliding.scene import WIDTH_X


class Weighting:
    """It sets a fit's law of the noise, and the shares of its samples."""

    def __init__(self, fit: Fit, instrument: Instrument, background: Background) -> None:
        self._fit, self._instrument, self._background = fit, instrument, background
        self._unevenness: Array | float = 1.0

    @property
    def has_even_noise(self) -> bool:
        return np.isscalar(self._unevenness)

    def fit_noise(self) -> float:
        """Returns how far the variances have moved, as a mean log ratio."""
        fit, stated = self._fit, self._fit.frame.noise
        if stated is not None and (stated.gain or not fit.frame.width_error):
            return 0.0
        before = fit.variances
        rough = noise.roughness(fit.residual, fit.scene.model[0])
        if stated is not None and np.isnan(rough.squares).all():  # the masks leave nothing to fit
            return 0.0
        law = noise.fitted_law(rough, fit.frame.least_variance, self._instrument.gain)
        if stated is None:
            self._unevenness = noise.unevenness(rough, law, before.shape)
        else:  # a user's noise level is the background's; bright spots have more
            law = noise.law_through(median(glance(fit.background)), stated.floor, law.gain)
        fit.weigh_by(noise=law)
        return float(np.abs(np.log(fit.variances / before)).mean())

    @property
    def noise_shares(self) -> Array:
        """Of the samples' weights, by the noise and the background's error, but not the PSF's."""
        ratios = self._unevenness * self._instrument.excess
        if (variance := self._background.variance(self._fit)) is not None:
            ratios = ratios + variance / self._fit.variances
        valid = self._fit.frame.valid
        return valid if np.isscalar(ratios) and ratios == 1 else valid / ratios

    def fit_shares(self, threshold: float) -> bool:
        """True if some sample now weighs far more than before, so that refused moves may pass.

        Those of the sources there are then pending again. The `threshold` is that of a split.
        """
        fit, shares = self._fit, self.noise_shares
        if fit.frame.response_error and len(fit.rows):
            energies = fit.spot_energies()
            usual = self._instrument.psf_error**2 * energies
            most = fit.frame.response_error**2 * energies * ~self._blends()
            given, shares = shares, np.zeros_like(shares)
            tolerant_shares(fit.scene, given, fit.rows, usual, most, threshold, shares)
        if shares is (before := fit.scene.shares):
            return False
        fit.weigh_by(shares=shares)
        has_risen = shares > settings.WEIGHT_MOVED * before
        fit.sources.pending[has_risen[fit.nearest_samples()]] = EVERY_MOVE
        return bool(has_risen.any())

    def _blends(self) -> Array:
        """Which sources are far wider than the usual one."""
        rows, ndim, family = self._fit.rows, self._fit.frame.ndim, self._instrument.family
        if (population := family.population) is None or not family.is_flexible:
            return np.zeros(len(rows), dtype=bool)
        usual = (population.shares @ population.means)[:ndim].mean()
        spread = math.sqrt(population.spread[:ndim, :ndim].mean())
        widths = rows[:, WIDTH_X : WIDTH_X + ndim].mean(axis=1)
        return widths > usual + max(settings.BLEND, 2 * spread)
