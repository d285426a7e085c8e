"""Learn the PSF: its mean, the distribution of its shapes, and the error that is left."""

import logging
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sr.solvers.sliding import noise, settings
from sr.solvers.sliding.description import fitted_shapes, shape_evidence
from sr.solvers.sliding.explanation import Explanation, as_standard, shortest
from sr.solvers.sliding.family import Family, stated_covariance
from sr.solvers.sliding.mean_psf import improved_mean
from sr.solvers.sliding.population import Population, learnt_population, open_covariance
from sr.solvers.sliding.scene import AMPLITUDE, NoiseLaw
from sr.solvers.sliding.search import Search
from sr.solvers.sliding.thresholds import neighbour_chance

_LOG = logging.getLogger(__name__)


def with_learnt_psf(start: Explanation) -> Explanation:
    """A rigid PSF or a flexible one; or the stated one, if there is too little to learn from."""
    frame, gain = start.frame, _pooled_gain(start)
    if frame.has_depth:  # a change of its widths would pass for one of depth
        return start.under(gain=gain).searched()
    if not frame.width_error:
        is_as_before = not (gain or frame.response_error)
        return start if is_as_before else start.under(gain=gain, psf_error=0.0).searched()
    # With these shapes, one spot is one source, whatever the PSF turns out to be.
    modes = bool(frame.response_error)
    covariance = open_covariance() if modes else stated_covariance(frame)
    family = start.instrument.family.spread_by(frame, covariance, modes)
    spots = start.afresh(family=family, gain=gain).searched()
    if spots.count < settings.LEAST_SOURCES or frame.kind != "positive":
        # The main sources come first, so that what is left around them shows before it is mended.
        main = spots.afresh(family=Family.stated(frame)).searched()
        return _pruned(main.under(psf_error=0.0).searched())

    rigid = _taught(shortest([_made_rigid(spots), start]).searched())
    flexible = _with_population(spots).searched()
    # Where the stated PSF needs no lesson, the spots are hardly of many shapes.
    taught_little = start.length() - rigid.length() < rigid.count
    if taught_little and rigid.length() < flexible.length():
        return rigid
    return _rigid_or_flexible(rigid, _taught(flexible))


def _rigid_or_flexible(rigid: Explanation, flexible: Explanation) -> Explanation:
    """In a sparse field a needless family does little harm, and a missing one splits sources."""
    density = float(np.mean([search.density for search in rigid.searches]))
    sparseness = 1 - neighbour_chance(settings.CLOSE, density, rigid.frame.ndim)
    benefit = settings.LEAST_SAVING * sparseness * max(rigid.count - flexible.count, 0)
    gain = rigid.length() - flexible.length()
    _LOG.debug("a flexible PSF saves %.0f, and has the benefit of %.0f", gain, benefit)
    return flexible if gain + benefit > 0 else rigid


def _pruned(best: Explanation) -> Explanation:
    """Drop the faintest sources for as long as a change of the background does better.

    A move holds the background, which matters where a frame is only a few sources wide.
    """
    while len(best.searches) == 1 and best.count and best.frame.background is None:
        fit = best.searches[0].fit
        fewer = np.delete(fit.rows, np.abs(fit.rows[:, AMPLITUDE]).argmin(), axis=0)
        search = best.searches[0].under(best.instrument, (fewer, fit.background))
        trial = replace(best, searches=[search]).searched()
        # Two searches differ by chance, so a source must clearly shorten the description.
        if trial.count >= best.count or not trial.length() < best.length() + settings.LEAST_SAVING:
            break
        best = trial
    return best


def _made_rigid(spots: Explanation) -> Explanation:
    """With one width for all: the median of the sources' lesser widths, which blends keep."""
    family = spots.instrument.family
    shapes, covariances = fitted_shapes(spots.searches)
    telling = covariances[:, 0, 0] < settings.TELLING_WIDTH**2
    coefficients = family.trend.coefficients.copy()
    if telling.any():
        coefficients[0] += np.median(shapes[telling, : spots.frame.ndim].min(axis=1))
    trend = family.trend._replace(coefficients=coefficients)
    return spots.under(family=replace(family, trend=trend, population=None))


def _taught(best: Explanation) -> Explanation:
    """Improve the family and search again, for as long as the description gets notably shorter."""
    least = best.length()
    for _ in range(settings.MOST_LESSONS):
        if best.count < settings.LEAST_SOURCES:
            break
        trial = _lesson(best)
        gain = least - trial.length()
        _LOG.debug("a lesson gains %.0f: %d sources, %s", gain, trial.count, trial.instrument)
        if gain > 0:
            best, least = trial, least - gain
        if not gain > settings.LEARNT + settings.LEARNT_A_SOURCE * best.count:
            break
    return best


def _lesson(explanation: Explanation) -> Explanation:
    """One step on the mean PSF and on the shapes' distribution, and then a search."""
    family, price, starts = improved_mean(explanation.searches)
    instrument = replace(explanation.instrument, family=family, gain=_pooled_gain(explanation))
    searches = [
        s.under(instrument, start) for s, start in zip(explanation.searches, starts, strict=True)
    ]
    better = replace(explanation, searches=searches, price=price)
    # A step that has gone wrong would be mended by a long search, with many false sources.
    if not better.length() < explanation.length() + settings.SOURCE_PRICE * explanation.count:
        return explanation
    return _with_population(better).searched()


def _with_population(explanation: Explanation) -> Explanation:
    family = explanation.instrument.family
    if family.population is None:
        return explanation
    told = Population.around_zero(family.population.columns, stated_covariance(explanation.frame))
    evidence = shape_evidence(explanation.searches)
    population = learnt_population(family.population.opened(), evidence, told.covariances[0])
    return explanation.under(family=replace(family, population=population))


def _pooled_gain(explanation: Explanation) -> float | None:
    law = pooled_noise(explanation.searches, settings.MOST_NOISE_SAMPLES)
    return (law and law.gain) or None


def pooled_noise(searches: Sequence[Search], most: float) -> NoiseLaw | None:
    """The noise's law from all pieces, if it is unknown. One piece fits its own."""
    frame = searches[0].frame
    if frame.noise is not None or len(searches) == 1:
        return None
    parts = [noise.roughness(s.fit.residual, s.fit.scene.model[0]) for s in searches]
    squares = np.concatenate([part.squares.ravel() for part in parts])
    levels = np.concatenate([part.levels.ravel() for part in parts])
    return noise.fitted_law(noise.Roughness(squares, levels), frame.least_variance, most=most)


def with_least_error(best: Explanation) -> Explanation:
    """So far the PSF was allowed all of its stated error. Lower that to what it has shown."""
    for _ in range(settings.MOST_ERROR_ROUNDS):
        if not (before := best.instrument.psf_error) or best.count < settings.LEAST_SOURCES:
            break
        if (error := _psf_error(best)) > settings.SAME_ERROR * before:
            break
        finer = as_standard(best.under(psf_error=error).searched().searches, best.price)
        # Only bright sources have more to teach now.
        pairs = zip(finer.weights, best.weights, strict=True)
        has_more = any((new > settings.WEIGHT_MOVED * old).any() for new, old in pairs)
        best = _taught(finer) if has_more and not best.frame.has_depth else finer
    return best


def _psf_error(explanation: Explanation) -> float:
    """A few times the share of its image that is left around a usual bright source."""
    stated_error, squares = explanation.frame.response_error, []
    for search in explanation.searches:
        fit = search.fit
        variances = fit.variances * search.instrument.excess
        spots = fit.spots()
        (images, indices), own = spots, spots.own(fit.frame.valid)
        light = own * (images * fit.rows[:, AMPLITUDE, None]) ** 2
        gains = np.sum(light / variances.flat[indices], axis=1)
        telling = stated_error**2 * gains > settings.SOURCE_PRICE
        left = own * np.nan_to_num(fit.residual**2 - variances).flat[indices]
        squares += list(left[telling].sum(axis=1) / light[telling].sum(axis=1))
    # Where no source is bright enough to show an error, none can give rise to a false source.
    shown = settings.ERROR_MARGIN * math.sqrt(max(float(np.quantile(squares or 0, 0.25)), 0))
    flexible = explanation.instrument.family.is_flexible
    return max(shown, settings.FLEXIBLE_ERROR if flexible else settings.LEARNT_ERROR)
