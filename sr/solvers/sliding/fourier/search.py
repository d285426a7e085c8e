"""Maximum likelihood on the observed Fourier coefficients.

In space, such data have a kernel whose sidelobes span the domain, so no source has a neighbourhood
of its own. All sources are therefore fitted together. Each round adds all the residual's peaks that
no higher one explains. A gain is twice a log-likelihood ratio, as in the rest of `sliding`.
"""

import math
from dataclasses import replace

import numpy as np

from sr.arrays import Array
from sr.model.kernels.base import FWHM_PER_SIGMA
from sr.model.measure import Measure
from sr.model.neighbours import close_pairs, nearest, spaced
from sr.model.observation import Observation
from sr.model.solution import Solution, Status
from sr.solvers.iterates import record_iterate
from sr.solvers.numerics.lowpass import is_mirrored
from sr.solvers.sliding import settings
from sr.solvers.sliding.clock import Clock, OutOfTime
from sr.solvers.sliding.fourier import scope
from sr.solvers.sliding.fourier.fit import Fit, Target
from sr.solvers.sliding.fourier.products import products_of
from sr.solvers.sliding.fourier.scan import Scanner
from sr.solvers.sliding.thresholds import NONE_USUAL, lone_threshold, thresholds

# --- Adding sources
_CANDIDATES = 30  # peaks of the scan that are always ranked by their gain
_PEAKS_A_CHANGE = 2  # the most peaks that are ranked for each source that a round may add
_FAINT_PEAK = 0.4  # of the threshold. Beside a source, a peak shows only part of its gain
_WORTH_A_TRY = 0.85  # of the threshold: a candidate gains the rest when it is refined
_WORTH_A_SPLIT = 0.6  # the same beside a source, where the best place is often far from the peak
_BESIDE = 5.0  # in kernel widths: the residual of an unresolved pair peaks within this distance
_DESCENT = 30.0  # a round takes gains down to this many times less than its greatest
_EXPLAINED = 0.25  # the share of a candidate's gain that may be the sidelobes of higher ones
# Observed numbers for each source that a round may add or remove, without gaps and with them.
# Gaps raise the sidelobes, and a few sources' together may then pass for one more.
_NUMBERS_A_CHANGE = (16, 48)
_SPARE = 5  # sources beyond a given count that are tried, since an early one may be a sidelobe

# --- Removing sources. Lengths are in kernel widths.
_DOUBTFUL = 1.3  # times the threshold: a source with less in Wald's test gets the exact one
_APART = 8.0  # two removals this far apart are tried in one fit
_COLLAPSED = 0.25  # two sources this close act as one and its derivative
_PROGRESS = 1.0  # the least gain, net of the new sources' thresholds, that is worth another round

# --- A fit
_MOST_STEPS = 100
_DAMPING = (1e-4, 1e4)  # at first nearly none, and at last so much that a step does not matter
_PRECISION = 0.2  # a step that promises less gain ends a fit
_FINAL_PRECISION = 1e-3  # the same at the end: a thirtieth of a standard error
_ROUGH = 0.02  # the same while sources are lacking, as a share of what the noise does not explain

_CROWDED = (
    "a fit to the noise level needs more sources than the observed coefficients can tell apart; "
    "raise that level, or give the count"
)


class JointSearch:
    """`rate` is the solver's `false_alarms`."""

    def __init__(
        self, observation: Observation, rate: float = 0.01, time_limit: float | None = None
    ) -> None:
        assert observation.noise is not None
        assert observation.background is not None
        self._observation, self._rate, self._time_limit = observation, rate, time_limit
        self._clock = Clock(time_limit)
        self._width = observation.operator.width
        self._torus = replace(observation.operator.domain, periodic=True)
        self._scanner = Scanner(observation)
        self._lone = lone_threshold(
            self._scanner.lengths, observation.amplitudes, settings.LONE_SHARE * rate
        )

        data = observation.masked(observation.data - observation.background).ravel()
        seen = observation.masked(np.ones(observation.data.shape))
        variance = float(np.average(observation.noise.variance(observation.data), weights=seen))
        self._numbers = scope.observed_numbers(observation)
        if is_mirrored(observation):  # each number stands twice, so it gets half the weight
            self._numbers //= 2
        elif np.iscomplexobj(observation.data):
            variance /= 2
        least = settings.ROUNDING * float(np.abs(data).max()) or 1.0
        self._deviation = max(math.sqrt(variance), least)  # of one real number
        self._target = Target(
            data / self._deviation, products_of(observation), observation.amplitudes
        )
        has_gaps = observation.mask is not None
        self._most_changes = max(self._numbers // _NUMBERS_A_CHANGE[has_gaps], 1)
        self._latest = Fit(self._target, np.empty((0, self._torus.ndim)))

    def run(self, count: int | None) -> Solution:
        """Find the sources that pass their tests, and then make them `count`, if that is given."""
        limit = scope.credible_sources(self._observation)
        if count:
            limit = min(count + _SPARE, scope.most_sources(self._observation))
        try:
            fit = self._searched(limit)
            if count:
                fit = self._counted(fit, count)
            fit = self._refined(fit, _FINAL_PRECISION)
        except OutOfTime:
            reason = f"the time limit of {self._time_limit:g} s was reached"
            return self._solution(self._latest, f"{reason}; faint sources may be missing")
        return self._solution(fit, _CROWDED if fit.count > limit else None)

    def fit_from(self, positions: Array) -> Solution:
        """The best fit near these positions, with no source added or removed."""
        return self._solution(self._refined(self._at(positions), _FINAL_PRECISION), None)

    def _searched(self, limit: int) -> Fit:
        """The rounds. They end early with more than `limit` sources that all pass their tests."""
        fit = tested = self._latest
        while True:
            new = self._candidates(fit)[: limit + 1 - fit.count]
            before = fit
            if len(new):
                fit = self._with(fit, new, rough=True)
                record_iterate(self._sources, fit)
                if fit.count <= limit and before.chi2 - fit.chi2 > self._lone * len(new):
                    self._latest = fit
                    continue
            if fit is not tested:
                # A sidelobe that was taken early on fails its test once the true sources are in.
                fit = self._latest = self._settled(self._pruned(self._refined(fit)))
            if fit is before or fit.count > limit:
                return fit
            if not self._improves(fit, tested) or (len(new) and not self._improves(fit, before)):
                return fit
            tested = fit

    def _improves(self, fit: Fit, other: Fit) -> bool:
        price = min(map(self._close_threshold, (fit, other))) * (fit.count - other.count)
        return other.chi2 - fit.chi2 > price + _PROGRESS

    def _counted(self, fit: Fit, count: int) -> Fit:
        while fit.count > count:
            # Wald's test understates each of a close pair, so the faintest source is tried too.
            weakest = {fit.significances.argmin(), np.abs(fit.amplitudes).argmin()}
            fewer = (self._without(fit, np.array([source])) for source in weakest)
            fit = self._latest = min(fewer, key=lambda fit: fit.chi2)
        while fit.count < count:
            fit = self._latest = self._settled(self._with(fit, self._candidates(fit, forced=True)))
        return fit

    def _candidates(self, fit: Fit, forced: bool = False) -> Array:
        """Where to add sources, the best place first. If `forced`, that one whatever it gains."""
        places, heights = self._scanner.peaks(fit.residual)
        close = self._close_threshold(fit)
        least = max(_FAINT_PEAK * close, heights[0] / _DESCENT)
        most = max(_PEAKS_A_CHANGE * self._most_changes, _CANDIDATES + 2 * fit.count)
        places = places[: np.clip(np.sum(heights > least), _CANDIDATES, most)]
        gains, overlaps = fit.additions(places)
        order = np.argsort(-gains, kind="stable")
        if forced:
            return places[order[:1]]
        is_beside = nearest(fit.positions, places, self._torus)[0] < _BESIDE * self._width
        needed = np.where(is_beside, _WORTH_A_SPLIT * close, _WORTH_A_TRY * self._lone)
        order = order[gains[order] > np.maximum(needed[order], gains.max() / _DESCENT)]
        sidelobes = np.tril(overlaps[np.ix_(order, order)], -1) / gains[order, None]
        places = places[order]
        clear = np.sum(sidelobes**2, axis=1) < _EXPLAINED
        # Of near candidates only the best is taken, since it may explain the others once it moves.
        clear[close_pairs(places, _APART * self._width, self._torus)[:, 1]] = False
        return places[clear][: self._most_changes]

    def _pruned(self, fit: Fit) -> Fit:
        """Remove the sources whose loss, once the others have adapted, is under their threshold."""
        passed = np.zeros(fit.count, dtype=bool)
        while True:
            needed = self._thresholds(fit)
            wald = fit.significances**2
            # With exact data, rounding can make both halves of one source look significant.
            wald[close_pairs(fit.positions, _COLLAPSED * self._width, self._torus).ravel()] = 0
            doubtful = np.flatnonzero(~passed & (wald < _DOUBTFUL * needed))
            if not len(doubtful):
                return fit
            doubtful = doubtful[np.argsort(np.abs(fit.amplitudes[doubtful]), kind="stable")]
            places = fit.positions[doubtful]
            tried = doubtful[spaced(places, places[:0], _APART * self._width, self._torus)]
            tried = tried[: self._most_changes]
            fewer = self._without(fit, tried)
            failed = self._losses(fit, fewer, tried) < needed[tried]
            # To remove the other of a close pair would end in the same fit.
            distances, _ = nearest(fit.positions[tried[~failed]], fit.positions, self._torus)
            passed |= distances < settings.CLOSE * self._width
            if failed.any():
                passed = np.delete(passed, tried[failed])
                fit = fewer if failed.all() else self._without(fit, tried[failed])

    def _losses(self, fit: Fit, fewer: Fit, removed: Array) -> Array:
        """The rise of χ², shared out among the removed sources.

        The rise is ⟨old model − new model, sum of the residuals⟩, which has a term for each old and
        each new source. Each term goes to the nearest removed source.
        """
        both = fit.residual + fewer.residual
        terms = np.r_[fit.shares(both), -fewer.shares(both)]
        places = np.vstack([fit.positions, fewer.positions])
        _, owners = nearest(fit.positions[removed], places, self._torus)
        return np.bincount(owners, terms, len(removed))

    def _parted(self, positions: Array) -> Array:
        """Put each collapsed pair a kernel width apart.

        Two sources at one place, with huge opposite amplitudes, are a saddle that steps hardly
        leave.
        """
        positions = positions.copy()
        for first, second in close_pairs(positions, _COLLAPSED * self._width, self._torus):
            apart = self._torus.difference(positions[first], positions[second])
            half = self._width / 2 * apart / (np.linalg.norm(apart) or 1.0)
            positions[first] += half
            positions[second] -= half
        return positions

    def _settled(self, fit: Fit) -> Fit:
        """The better of the fits from here, and from here with the collapsed pairs parted."""
        fit = self._refined(fit)
        parted = self._parted(fit.positions)
        if np.array_equal(parted, fit.positions):
            return fit
        return min(fit, self._refined(self._at(parted)), key=lambda fit: fit.chi2)

    def _with(self, fit: Fit, places: Array, rough: bool = False) -> Fit:
        return self._refined(self._at(np.vstack([fit.positions, places])), rough=rough)

    def _without(self, fit: Fit, sources: Array) -> Fit:
        return self._settled(self._at(np.delete(fit.positions, sources, axis=0)))

    def _at(self, positions: Array) -> Fit:
        self._clock.tick(self._latest.count)
        return Fit(self._target, positions)

    def _refined(self, fit: Fit, precision: float = _PRECISION, rough: bool = False) -> Fit:
        """Levenberg–Marquardt steps on the positions, with the amplitudes solved for at each."""
        damping, last_damping = _DAMPING
        for _ in range(_MOST_STEPS if fit.count else 0):
            moves, promised = fit.step(damping)
            needed = max(precision, _ROUGH * (fit.chi2 - self._numbers) if rough else 0)
            if promised < needed or damping > last_damping:
                break
            trial = self._at(fit.positions + moves.clip(-self._width, self._width))
            gain = fit.chi2 - trial.chi2
            if gain <= 0:
                damping *= 10
                continue
            fit, damping = trial, damping / 10
            if gain < needed:
                break
        return fit

    def _close_threshold(self, fit: Fit) -> float:
        """That of a source which is close to another."""
        ndim, kind = self._torus.ndim, self._observation.amplitudes
        density = max(fit.count - 1, 0) / float(np.prod(self._torus.extent / self._width))
        return thresholds(self._lone, self._rate, ndim, kind, NONE_USUAL, density).close

    def _thresholds(self, fit: Fit) -> Array:
        needed = np.full(fit.count, self._lone)
        pairs = close_pairs(fit.positions, settings.CLOSE * self._width, self._torus)
        needed[pairs.ravel()] = self._close_threshold(fit)
        return needed

    def _sources(self, fit: Fit) -> Measure:
        return Measure(self._torus.confine(fit.positions), self._deviation * fit.amplitudes)

    def _solution(self, fit: Fit, reason: str | None) -> Solution:
        unknowns = scope.unknowns_of_a_source(self._observation) * fit.count
        names = ["fwhm"] if self._torus.ndim == 1 else ["fwhm_x", "fwhm_y"]
        columns = {name: np.full(fit.count, FWHM_PER_SIGMA * self._width) for name in names}
        columns["significance"] = fit.significances
        columns["chi2"] = self._scanner.misfits(fit.residual, fit.positions)
        return Solution(
            self._sources(fit),
            Status.STOPPED if reason else Status.CONVERGED,
            reason,
            errors=np.minimum(fit.errors, self._torus.extent),
            columns=columns,
            details={
                "noise_level": self._deviation,
                "reduced_chi2": fit.chi2 / max(self._numbers - unknowns, 1),
            },
        )
