"""Learn the mean PSF, and the trend of its widths over the field, from all sources at once.

The model is linearised in these coefficients θ and in every source's and background's unknowns.
Eliminating the latter leaves a small quadratic misfit θᵀHθ − 2gᵀθ. Groups of coefficients are
then kept if they raise the marginal likelihood, under a Gaussian prior of mean zero.
"""

import itertools
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from sr.arrays import Array
from sr.solvers.sliding import settings
from sr.solvers.sliding.family import Family, corrections
from sr.solvers.sliding.frame import Frame
from sr.solvers.sliding.linear import Linearised, derivative_matrix
from sr.solvers.sliding.scene import AMPLITUDE, FIELD_TERMS, WIDTH_X, WIDTH_Y
from sr.solvers.sliding.search import Search

_WIDTH, _PROFILE, _LOPSIDED, _FIELD = range(4)  # the groups; the first is always kept
_TREND = (
    2 * FIELD_TERMS
)  # coefficients: for each term, of the mean log width and of half the difference
_LEAST_GROWTH = 0.5  # of the amplitudes in one step, under which the linear model is no guide
_TO_AXES = np.array([[1.0, 1.0], [1.0, -1.0]])


class Lesson(NamedTuple):
    """A better family, and what its coefficients add to the description's length.

    `starts` has each search's sources and background, as they should follow that change.
    """

    family: Family
    price: float
    starts: list[tuple[Array, Array]]


def improved_mean(searches: list[Search]) -> Lesson:
    family, frame = searches[0].instrument.family, searches[0].frame
    groups, spreads = _priors(frame)
    now = np.zeros(len(groups))
    now[:_TREND] = (family.trend.coefficients @ _TO_AXES / 2).ravel()
    now[_TREND : _TREND + len(family.weights)] = family.weights

    grams, responses = zip(*(_reduced(search, len(groups)) for search in searches), strict=True)
    gram = np.sum(grams, axis=0)
    information = gram[:-1, :-1]
    pull = gram[:-1, -1] + information @ now  # for θ itself, and not for its change

    def misfit(theta: Array) -> float:
        return float(theta @ information @ theta - 2 * pull @ theta)

    options = []
    for kept in itertools.product((False, True), repeat=_FIELD):
        scales = spreads * np.array([True, *kept])[groups]
        matrix = information * np.outer(scales, scales) + np.eye(len(scales))
        standard = np.linalg.solve(matrix, scales * pull)
        cost = float(standard @ standard + np.linalg.slogdet(matrix)[1])
        # A group must be clearly needed: it makes every later fit slower.
        options.append((cost + settings.LEARNT * sum(kept), scales * standard))
    cost, theta = min(options, key=lambda option: option[0] + misfit(option[1]))

    longest = np.abs(theta - now)[:_TREND].max()
    theta = now + (theta - now) * settings.LONGEST_LESSON / max(longest, settings.LONGEST_LESSON)
    trend = family.trend._replace(coefficients=theta[:_TREND].reshape(-1, 2) @ _TO_AXES)
    # The fit of the residual itself is the search's business, so the last column counts nothing.
    steps = [response @ np.r_[now - theta, 0] for response in responses]
    changes = np.concatenate(list(map(_amplitude_changes, searches, steps)))
    amplitudes = np.concatenate([search.fit.rows[:, AMPLITUDE] for search in searches])
    # Light that moves to the wings is made up for by greater amplitudes, which raise the
    # corrections too. The linear model knows nothing of that, so they are scaled back.
    growth = max(
        1 + float(np.median(changes / np.maximum(amplitudes, np.finfo(float).tiny))), _LEAST_GROWTH
    )
    weights = (now + (theta - now) / growth)[_TREND:]
    starts = [_followed(search, step, growth) for search, step in zip(searches, steps, strict=True)]
    return Lesson(replace(family, trend=trend, weights=weights), cost, starts)


def _amplitude_changes(search: Search, step: Array) -> Array:
    free = len(search.fit.scene.free)
    return step[free - 1 : free * len(search.fit.rows) : free]


def _followed(search: Search, step: Array, growth: float) -> tuple[Array, Array]:
    """The amplitudes and the background after a step of all unknowns. Positions hardly move."""
    fit, basis = search.fit, search.background.basis
    rows, usual = fit.rows.copy(), growth * fit.rows[:, AMPLITUDE]
    amplitudes = rows[:, AMPLITUDE] + _amplitude_changes(search, step)
    most = settings.MOST_SHRINKING * usual
    rows[:, AMPLITUDE] = np.clip(amplitudes, usual - most, usual + most)
    if basis is None or search.instrument.rough:
        return rows, fit.background
    change = step[-basis.size :] @ basis.matrix
    return rows, fit.background + change.reshape(fit.background.shape)


def _priors(frame: Frame) -> tuple[Array, Array]:
    """Each coefficient's group, and its standard deviation beforehand."""
    groups = np.full((FIELD_TERMS, 2), _FIELD)
    groups[0] = _WIDTH, _LOPSIDED
    spreads = np.full((FIELD_TERMS, 2), min(settings.FIELD_SPREAD, frame.width_error))
    spreads[0] = frame.width_error, frame.response_error
    if frame.ndim == 1:
        spreads[:, 1] = 0
    is_round = np.array([c.round for c in corrections(frame.ndim) if frame.response_error], bool)
    shares = np.where(
        is_round, settings.PROFILE_SPREAD, settings.LOPSIDED_SPREAD * frame.response_error
    )
    groups = np.r_[groups.ravel(), np.where(is_round, _PROFILE, _LOPSIDED)]
    return groups, np.r_[spreads.ravel(), shares]


def _reduced(search: Search, size: int) -> tuple[Array, Array]:
    """`Linearised.fitted` for θ's columns and the residual."""
    fit, family = search.fit, search.instrument.family
    columns = np.empty((fit.background.size, size + 1), order="F")
    columns[:, :_TREND] = _trend_columns(search)
    for j, correction in enumerate(corrections(fit.frame.ndim)[: size - _TREND]):
        columns[:, _TREND + j] = family.light * fit.image(correction.stencil)[0].ravel()
    columns[:, -1] = np.nan_to_num(fit.residual).ravel()
    return Linearised(fit).fitted(search.background.basis, columns)


def _trend_columns(search: Search) -> Array:
    fit = search.fit
    terms = fit.family.trend.terms(fit.rows)
    return derivative_matrix(fit, [WIDTH_X, WIDTH_Y]).T @ np.kron(terms, _TO_AXES)
