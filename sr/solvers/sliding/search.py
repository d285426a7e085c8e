"""The rounds of the search in one frame. docs/solvers/sliding-algorithm.md describes them."""

from dataclasses import dataclass

import numpy as np

from sr.arrays import Array
from sr.solvers.sliding import settings
from sr.solvers.sliding.background import background_of
from sr.solvers.sliding.clock import Clock
from sr.solvers.sliding.family import Family
from sr.solvers.sliding.fit import Fit, no_sources
from sr.solvers.sliding.frame import Frame
from sr.solvers.sliding.instrument import Instrument
from sr.solvers.sliding.moves import ADD, REFINE, REMOVE, RESHAPE, SPLIT, Rules
from sr.solvers.sliding.scene import AMPLITUDE, SHAPE
from sr.solvers.sliding.thresholds import Thresholds, brightness_of, lone_threshold, thresholds
from sr.solvers.sliding.weighting import Weighting


@dataclass(frozen=True)
class _State:
    count: int
    chi2: float

    def matches(self, other: "_State") -> bool:
        return self.count == other.count and abs(self.chi2 - other.chi2) < settings.SAME_MISFIT


class Search:
    """`rate` is the solver's `false_alarms`. The result is in `fit`."""

    def __init__(
        self,
        frame: Frame,
        instrument: Instrument,
        rate: float,
        clock: Clock,
        rows: Array | None = None,
        level: Array | None = None,
    ) -> None:
        """It starts from the sources `rows` and the background `level`, if they are given."""
        self.frame, self.instrument, self._rate = frame, instrument, rate
        self._usual = usual = instrument.usual  # for as long as this frame agrees with it
        self.background = background_of(frame, instrument.rough, usual.basis if usual else None)
        level = self.background.first() if level is None else level
        if usual and self.background.clutter(level) > usual.most_clutter:
            self._usual, self.background = None, background_of(frame, instrument.rough)
            level = self.background.first()
        rows = no_sources(frame) if rows is None else rows
        self.fit = Fit(frame, instrument.family, level, rows, clock)
        lengths = frame.upper - frame.lower
        self._lone = lone_threshold(lengths, frame.kind, settings.LONE_SHARE * rate)
        self._flexibility = _flexibility(instrument.family, self._lone)
        self._lone += self._flexibility
        self.weighting = Weighting(self.fit, instrument, self.background)
        self._refused: set[int] = set()  # the nodes of the scan where no source would stay
        self._known: tuple[int, Thresholds] | None = None  # for this number of sources
        self.settled = False
        if self._usual and self._usual.noise:
            self.fit.weigh_by(noise=self._usual.noise)
        else:
            self.weighting.fit_noise()
        self._fit_shares()

    def afresh(self, instrument: Instrument) -> "Search":
        """A search of the same frame from no sources, with another instrument."""
        return Search(self.frame, instrument, self._rate, self.fit.clock)

    def under(self, instrument: Instrument, start: tuple[Array, Array] | None = None) -> "Search":
        """A search that goes on with another instrument, from these sources and this background."""
        rows, level = start or (self.fit.rows.copy(), self.fit.background)
        if instrument.family.population is None:
            rows[:, SHAPE] = 0
        search = Search(self.frame, instrument, self._rate, self.fit.clock, rows, level)
        search.background.basis = self.background.basis
        search.refit(search.rules())
        return search

    def run(self, rounds: int = settings.MOST_ROUNDS) -> "Search":
        """Search until a round changes nothing, which sets `settled`, or the rounds run out."""
        fit, ceiling = self.fit, np.inf
        history: list[_State] = []
        changes = 0  # since the last refit
        for number in range(rounds):
            rules = self.rules()
            peaks = fit.peaks(settings.WORTH_A_TRY * self._lone)
            # The strong come first, so that the misfit of one is not taken for weak sources.
            ceiling = min(peaks.gains.max(initial=0), ceiling) / settings.DESCENT
            # In a usual frame that misfit is known, and so is discounted from the start.
            descending = ceiling > self._lone and not self._usual
            if descending:
                precision = ceiling * settings.PRECISION / settings.SOURCE_PRICE
                rules = rules._replace(
                    thresholds=rules.thresholds.all_at(ceiling), precision=precision
                )

            is_strong = peaks.gains >= settings.WORTH_A_TRY * rules.thresholds.lone
            chosen = [i for i in is_strong.nonzero()[0] if peaks.nodes[i] not in self._refused]
            added = np.isfinite(fit.sweep(ADD, rules, peaks.rows[chosen]))
            if not descending:
                self._refused.update(peaks.nodes[chosen][~added])
            moved = False
            if added.any() or changes or not self._usual or not number:
                fit.sweep(REFINE, rules)
                if len(fit.scene.prior.offsets) > 1 or self.frame.has_depth:
                    fit.sweep(RESHAPE, rules)
                moved = self.refit(rules, learning=number < settings.LEARNING_ROUNDS)
            if moved:
                self._refused.clear()
            rules = self.rules()
            changes = 0 if descending else _made(fit.sweep(SPLIT, rules))
            changes += _made(fit.sweep(REMOVE, rules))
            fit.update_wings()
            fit.clock.show(fit)

            state = _State(len(fit.rows), fit.weighed.chi2)
            # Moves that only undo each other are no change.
            restless, drift = (share * state.count for share in settings.RESTLESS)
            steady = bool(history) and abs(state.count - history[-1].count) <= drift
            quiet = changes + added.sum() <= steady * restless or any(map(state.matches, history))
            history.append(state)
            self.settled = quiet and not moved and not descending
            # Until now, blends and missing sources would have passed for noise or background.
            is_due = self.settled or number >= settings.USUAL_ROUNDS
            if is_due and self._usual and self._usual.is_refuted(fit, self.background):
                self._usual, self.settled = None, False
            if self.settled:
                break
        return self

    def refit(self, rules: Rules, learning: bool = True) -> bool:
        """Fit the noise, the background and the sources as they are.

        True if much has moved. The moves that this may change are then pending again.
        """
        fit = self.fit
        fit.repaint()
        first, moved = fit.background, False
        if learning and not (self._usual and self._usual.noise):
            moved = self.weighting.fit_noise() > settings.NOISE_MOVED
        if learning and not self._usual:
            moved |= self._fit_shares()  # so that the PSF's error does not choose the background
            fit.set_background(self.background.chosen(fit))
        in_all, for_each = settings.SETTLED
        enough = in_all + (for_each + rules.precision) * len(fit.rows)
        weights, least = fit.weights, settings.WAKING_GAIN if self._usual else 0.0
        for number in range(settings.MOST_ALTERNATIONS):
            gain = fit.set_background(self.background.improved(fit), least)
            if gain < enough and (number or self._usual):
                break
            fit.wake(REFINE)
            gain += np.fmax(fit.sweep(REFINE, rules), 0).sum()
            fit.update_wings()
            if gain < enough:
                break
        self._known = None  # the amplitudes have changed
        if fit.background is not first:
            shift = fit.background - first
            moved |= np.vdot(shift * shift, weights) > shift.size * settings.BACKGROUND_MOVED**2
        if moved:
            fit.wake()
        if learning and self._usual:  # no basis is chosen, so they can wait for the background
            moved |= self._fit_shares()
        return bool(moved)

    def prune(self) -> None:
        """Remove the sources that the last change of the background has left without support."""
        fit = self.fit
        if not self._usual:  # whose background has hardly changed since the last removals
            fit.wake(REMOVE)
            fit.sweep(REMOVE, self.rules())
        # A source's standard error is at least that of its own noise.
        sure = fit.rows[:, AMPLITUDE] ** 2 / fit.sources.covariances[:, -1, -1]
        if (
            self.frame.noise is None
            and (sure < settings.CLEARLY_NEEDED * settings.LEAST_SNR**2).any()
        ):
            # A few photons count for much on a background that is taken to have none. Where both
            # that and the noise are only estimated, a source must stand out of its own noise too.
            images, indices = fit.spots()
            energies = np.sum(images**2 * fit.weights.take(indices), axis=1)
            fit.keep(fit.rows[:, AMPLITUDE] ** 2 * energies >= settings.LEAST_SNR**2)

    def polish(self) -> None:
        """Refine to the end, with more neighbours, which also gives the standard errors."""
        fit, rules = self.fit, self.rules()
        rules = rules._replace(
            precision=settings.FINAL_PRECISION,
            most=2 * rules.most,
            central=rules.radius / 4,
            unsettling=settings.POLISHED,
        )
        fit.wake(REFINE)
        for _ in range(settings.MOST_POLISHES):
            gains = fit.sweep(REFINE, rules)
            fit.update_wings()
            if np.fmax.reduce(gains, initial=0) < settings.POLISHED:
                break
            if fit.has_wings or self.frame.periodic:  # they reach beyond the neighbours
                fit.wake(REFINE)

    def rules(self) -> Rules:
        frame, count = self.frame, len(self.fit.rows)
        together = frame.periodic and frame.data.size * count**2 < settings.ALL_TOGETHER
        size = np.inf if together else frame.stencil.layers.size
        return Rules(
            thresholds=self._thresholds(),
            radius=size * settings.NEIGHBOURHOOD,
            most=settings.MOST_TOGETHER if together else settings.MOST_NEIGHBOURS,
            central=size * settings.CENTRAL,
            precision=settings.PRECISION,
        )

    @property
    def density(self) -> float:
        """Of the sources other than any one, in a unit of length or area."""
        return max(len(self.fit.rows) - 1, 0) / self.frame.volume

    def _fit_shares(self) -> bool:
        return self.weighting.fit_shares(self._thresholds().close)

    def _thresholds(self) -> Thresholds:
        frame, rows = self.frame, self.fit.rows
        if self._known is not None and self._known[0] == len(rows):
            return self._known[1]
        brightness = self.instrument.brightness
        if len(rows) >= settings.LEAST_POPULATION:
            brightness = brightness_of(np.hypot.reduce(rows[:, AMPLITUDE:], axis=1, initial=0))
        found = thresholds(self._lone, self._rate, frame.ndim, frame.kind, brightness, self.density)
        extra = self._flexibility
        found = found._replace(close=found.close + extra, doubled=found.doubled + extra)
        self._known = len(rows), found
        return found


def _flexibility(family: Family, threshold: float) -> float:
    """What a source at the threshold gains from noise through its shape: Occam's factor."""
    if family.population is None:
        return 0.0
    # Each column of a shape changes the image by about 1 / √2 of its value.
    return float(np.log1p(threshold / 2 * np.linalg.eigvalsh(family.population.spread)).sum())


def _made(gains: Array) -> int:
    return int(np.count_nonzero(np.isfinite(gains)))
