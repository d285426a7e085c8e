"""The rounds of one fit: the nuisance, then adding, splitting and removing, until nothing
changes."""

import math

import numpy as np

from sr.arrays import Array
from sr.model.observation import Observation
from sr.solvers.sliding import nuisance
from sr.solvers.sliding.frame import Frame
from sr.solvers.sliding.moves import ADD, EVERY_MOVE, REFINE, REMOVE, SPLIT, Rules, sweep
from sr.solvers.sliding.patches import paint
from sr.solvers.sliding.scan import Scanner
from sr.solvers.sliding.scene import AMPLITUDE, WIDTH, Scene, Sources
from sr.solvers.sliding.thresholds import close_threshold, lone_threshold
from sr.solvers.sliding.trust import trust

MAX_ROUNDS = 40
_JOINT_WORK = 500_000  # sources × samples, up to which a line is fitted with its background at once
_OUTSIDE = 1.5  # a real source may light the frame from this many widths beyond its edge
_NO_SHAPES, _NO_BOXES = np.empty((0, 0, 0, 4)), np.empty((0, 4), np.int64)


class Search:
    """`share` is this frame's share of the whole, over which the false alarms are spread."""

    def __init__(self, frame: Frame, observation: Observation, rate: float, share: float) -> None:
        kind, exact = observation.amplitudes, not observation.width_error
        self._frame, self._kind, self._rate = frame, kind, rate
        # Half the rate, since an estimated noise level makes the tails a little heavier.
        self._lone = lone_threshold(frame.upper - frame.lower, kind, rate / 2 * share)
        lengths, margin = (
            frame.upper - frame.lower,
            np.inf if frame.periodic else 0 if exact else _OUTSIDE,
        )
        limits = np.array([[*frame.lower - margin, -0.7], [*frame.upper + margin, 0.9]])
        self._bases = [] if frame.background is not None else nuisance.background_bases(frame.axes)
        self.basis = self._bases[-1] if self._bases else None
        self.background = (
            np.array(frame.background)
            if self.basis is None
            else nuisance.first_background(self.basis, frame.data[0], kind == "positive")
        )
        law = frame.noise or (frame.least_variance, 0.0, 0.0)
        spread = 0.0 if frame.periodic else observation.width_error
        self.scene = Scene(
            frame.data,
            np.zeros_like(frame.data),
            frame.valid,
            *frame.axes,
            lengths * frame.periodic,
            limits,
            frame.stencil,
            kind == "positive",
            *law,
            0.0,
            spread,
        )
        shape = (0, AMPLITUDE + len(frame.data))
        self.sources = Sources(
            np.empty(shape), np.empty(0, bool), np.empty(0, np.int64), np.empty(shape)
        )
        self._scanner = Scanner(frame)
        self._exact = exact
        self._doubt = observation.response_error**2 * self._scanner.energy
        darkest, dark = np.quantile(frame.data[0, ::2, ::2], [0, 0.25])
        self._deepest = darkest - (dark - darkest) / 2 if kind == "positive" else -np.inf
        self._refused: set[int] = set()
        self._repaint()

    @property
    def rows(self) -> Array:
        return self.sources.rows[self.sources.alive]

    @property
    def variances(self) -> Array:
        return self.sources.variances[self.sources.alive]

    def run(self) -> bool:
        """Search until a round changes nothing. False if the rounds ran out first."""
        self._fit_noise()
        ceiling, before = np.inf, (0, np.inf)
        for _ in range(MAX_ROUNDS):
            rules = self._rules()
            targets, strengths, nodes = self._scanner.peaks(
                self.scene, self._weights(), 0.6 * rules.lone
            )
            # The strong come first, so that the misfit of one is not taken for weak sources.
            ceiling = min(strengths.max(initial=0), ceiling) / 30
            if cautious := ceiling > rules.lone:
                rules = rules._replace(
                    lone=ceiling, close=ceiling, doubled=ceiling, precision=ceiling / 1e3
                )
            chosen = (strengths >= 0.6 * rules.lone) & ~np.isin(nodes, list(self._refused))
            added = self._sweep(ADD, rules, targets[chosen])
            if not cautious:
                self._refused.update(nodes[chosen][np.isnan(added)].tolist())
            changes = np.isfinite(added).sum()
            self._sweep(REFINE, rules)
            self._fit_trust()
            if not cautious:
                changes += np.isfinite(self._sweep(SPLIT, rules)).sum()
            changes += np.isfinite(self._sweep(REMOVE, self._rules())).sum()
            moved = self._fit_nuisance(rules, widths=changes <= 0.3 * len(self.rows))
            # Moves that only undo each other are no change.
            now = (
                len(self.rows),
                float(np.sum((self.scene.data - self.scene.model) ** 2 * self._weights())),
            )
            changes, before = changes * (now[0] != before[0] or abs(now[1] - before[1]) > 2), now
            if moved:
                self._refused.clear()
                self.sources.pending[:] = EVERY_MOVE
            elif not (changes or cautious):
                return True
        return False

    def start_from(self, rows: Array) -> None:
        self._make_room(len(rows))
        self.sources.rows[: len(rows)], self.sources.alive[: len(rows)] = rows, True
        self.sources.variances[:] = np.inf
        self._repaint()
        self._fit_noise()
        for _ in range(MAX_ROUNDS):
            if not self._fit_nuisance(self._rules()):
                break

    def force_count(self, count: int) -> None:
        """Remove the source that is missed least, or add the one that gains most, until it fits."""
        while surplus := len(self.rows) - count:
            if surplus > 0:  # mistrusted samples would make the brightest source the least missed
                self.scene = self.scene._replace(valid=self._frame.valid)
            trial = self._rules()._replace(lone=np.inf if surplus > 0 else -np.inf, dry=True)
            trial = trial._replace(close=trial.lone, doubled=trial.lone)
            targets = self._scanner.peaks(self.scene, self._weights(), 0)[0][:20]
            self.sources.pending[:] = EVERY_MOVE
            moves = [REMOVE] if surplus > 0 else [ADD, SPLIT]
            gains = {
                move: np.nan_to_num(self._sweep(move, trial, targets), nan=-np.inf)
                for move in moves
            }
            move = max(moves, key=lambda m: gains[m].max(initial=-np.inf))
            if not np.isfinite(gains[move]).any():
                return
            best = gains[move].argmax()
            self.sources.pending[:] = 0
            if move != ADD:
                self.sources.pending[best] = move
            self._sweep(move, trial._replace(dry=False), targets[best : best + 1])
            self._fit_nuisance(self._rules())

    def polish(self) -> None:
        """Refine to the end, with wider neighbourhoods, which also gives the standard errors."""
        rules = self._rules()
        rules = rules._replace(precision=1e-4, most=2 * rules.most, trusted=rules.radius / 4)
        for _ in range(12):
            self.sources.pending[:] = REFINE
            if np.nanmax(self._sweep(REFINE, rules), initial=0) < 0.05:
                break

    def _rules(self) -> Rules:
        frame, lone, count = self._frame, self._lone, int(self.sources.alive.sum())
        bright, share = nuisance.brightness_limit(np.linalg.norm(self.rows[:, AMPLITUDE:], axis=1))
        # A source far brighter than the rest is likely to be two. Such sources get nearly all the
        # false splits that the rate allows, since for any other a split spoils a good position.
        rates = 0.005 * self._rate, 0.995 * self._rate / max(share, 0.1)
        close, doubled = (
            min(close_threshold(frame.stencil.ndim, self._kind, min(r, 0.5)), lone) for r in rates
        )
        if frame.periodic and frame.data.size * count**2 < 1e6:  # long tails tie all together
            return Rules(lone, close, doubled, bright, np.inf, 64, np.inf, 0.02, False)
        return Rules(lone, close, doubled, bright, 4.5, 10, 3.0, 0.02, False)

    def _sweep(self, move: int, rules: Rules, targets: Array | None = None) -> Array:
        targets = self.sources.rows[:0] if targets is None else targets
        if move in (ADD, SPLIT):
            self._make_room(len(targets) if move == ADD else int(self.sources.alive.sum()))
        return sweep(self.scene, self.sources, move, targets, rules)

    def _make_room(self, more: int) -> None:
        if (lacking := more - int((~self.sources.alive).sum())) > 0:
            self.sources = Sources(
                *(
                    np.concatenate([a, np.zeros((lacking, *a.shape[1:]), a.dtype)])
                    for a in self.sources
                )
            )

    def sample_variances(self) -> Array:
        scene = self.scene
        return scene.floor + scene.gain * np.maximum(scene.model[0] - scene.dark, 0)

    def _weights(self) -> Array:
        return self.scene.valid / self.sample_variances()

    def _repaint(self) -> None:
        scene = self.scene
        scene.model[0], scene.model[1:] = self.background, 0
        paint(scene, scene.xs, scene.ys, self.rows, 1.0, scene.model, _NO_SHAPES, _NO_BOXES)

    def _fit_noise(self) -> float:
        """Returns how far the variance of a typical source's samples has moved, as a log ratio."""
        given = self._frame.noise
        if given is not None and (self._exact or given[1]):
            return 0.0
        scene, before = self.scene, self.sample_variances()
        residual = np.where(self._frame.valid, scene.data[0] - scene.model[0], np.nan)
        floor, gain, dark = nuisance.noise_law(residual, scene.model[0], self._frame.least_variance)
        if given is not None:  # a user's noise level is the background's; bright spots have more
            floor = given[0] / 10 if gain else given[0]
            dark = float(np.median(self.background)) - 0.9 * given[0] / gain if gain else 0.0
        self.scene = scene._replace(floor=floor, gain=gain, dark=dark)
        return float(np.abs(np.log(self.sample_variances()[::3, ::3] / before[::3, ::3])).mean())

    def _fit_trust(self) -> bool:
        """True if some sample now weighs far more than before, so that refused moves may pass."""
        if not self._doubt:
            return False
        before = self.scene.valid
        shares = trust(self.scene, self._frame.valid, self.rows, self._doubt, self._rules().close)
        self.scene = self.scene._replace(valid=shares)
        return bool((shares > 3 * before).any())

    def _fit_nuisance(self, rules: Rules, widths: bool = True) -> bool:
        """Refit the noise, the widths' prior and the background. True if any has moved notably."""
        self._repaint()
        moved = self._fit_noise() > 0.05
        moved |= self._fit_trust()
        scene = self.scene
        if scene.width_spread and widths:
            usual, spread = nuisance.width_prior(
                self.rows[:, WIDTH], self.variances[:, WIDTH], scene.usual_width, scene.width_spread
            )
            if (
                abs(usual - scene.usual_width) > max(spread / 2, 0.01)
                or abs(math.log(spread / scene.width_spread)) > 0.4
            ):
                self.scene, moved = scene._replace(usual_width=usual, width_spread=spread), True
        first, weights = self.background, self._weights()
        if self._bases:
            self._choose_background(weights)
        for _ in range(8):
            step = np.zeros(1)
            if self.basis is not None:
                step = nuisance.background_step(self.basis, self._tamed_residual(), weights)
                self._shift_background(step)
            self.sources.pending[:] |= REFINE
            gains = self._sweep(REFINE, rules)
            if (
                np.nansum(gains) + float(np.vdot(step * weights, step + 0 * weights))
                < 2 + 0.03 * len(self.rows) + len(self.rows) * rules.precision
            ):
                break
        return moved or float(np.mean((self.background - first) ** 2 * weights)) > 0.05**2

    def _choose_background(self, weights: Array) -> None:
        first, frame, rows = self.background, self._frame, self.rows
        if len(first) == 1 and 0 < len(rows) * first.size <= _JOINT_WORK:
            shapes, boxes = (
                np.zeros((len(rows), *first.shape, 4)),
                np.empty((len(rows), 4), np.int64),
            )
            paint(self.scene, *frame.axes, rows, 0.0, self.scene.model, shapes, boxes)
            shapes[..., :AMPLITUDE] *= rows[:, AMPLITUDE, None, None, None]
            stiffness = np.zeros((len(rows), 4))
            stiffness[:, WIDTH] = max(self.scene.width_spread, 1e-6) ** -2
            changes = shapes[:, 0].transpose(0, 2, 1).reshape(stiffness.size, -1)
            self.basis, best = nuisance.joint_background(
                self._bases, first + self._tamed_residual(), weights, changes, stiffness.ravel()
            )
        else:
            rest = first + self._tamed_residual() * self.scene.valid
            sides = (frame.upper - frame.lower)[: frame.stencil.ndim] / math.sqrt(4 * math.pi)
            crowding = len(rows) / float(np.prod(sides))
            self.basis = nuisance.best_basis(
                self._bases, rest, 1 / self.sample_variances(), crowding
            )
            best = self.basis.project(first)
        self._shift_background(best - first)

    def _tamed_residual(self) -> Array:
        """Clipped, so that the background does not follow sources that are still missing."""
        limit = 5 * np.sqrt(self.sample_variances())
        return self._frame.valid * np.clip(self.scene.data[0] - self.scene.model[0], -limit, limit)

    def _shift_background(self, change: Array) -> None:
        # Under a bright source, a supple background could sink without limit as the source grows.
        change = np.maximum(change, self._deepest - self.background)
        self.background = self.background + change
        self.scene.model[0] += change
