"""Compiled: refine, add, split and remove sources, each move judged by its likelihood ratio."""

import math
from typing import NamedTuple

import numpy as np

from sr.arrays import Array
from sr.solvers.sliding.local import attempt
from sr.solvers.sliding.patches import compiled, offset, span, variance_at
from sr.solvers.sliding.scene import AMPLITUDE, Scene, Sources, X, Y

REFINE, SPLIT, REMOVE, ADD = 1, 2, 4, 8
EVERY_MOVE = REFINE | SPLIT | REMOVE
_CLOSE = 2.5  # a source this near another is a split of it, and not a find in empty space


class Rules(NamedTuple):
    """The gains that a lone source and a close one must bring, and which sources are refitted."""

    lone: float
    close: float
    doubled: float
    """In the place of `close`, for a pair that is `bright` enough to be two typical sources."""
    bright: float
    radius: float
    most: int
    trusted: float
    """Sources this near the centre had their own neighbours in the fit, and count as refined."""
    precision: float
    dry: bool
    """Only report each move's gain."""


@compiled
def sweep(scene: Scene, sources: Sources, move: int, targets: Array, rules: Rules) -> Array:
    """Try the move on each row of `targets` to add, or on each source for which it is pending.

    Returns each try's gain if it was made or `dry`, and NaN otherwise.
    """
    gains = np.full(len(targets) if move == ADD else len(sources.rows), np.nan)
    for k in range(len(gains)):
        if move != ADD and not (sources.alive[k] and sources.pending[k] & move):
            continue
        centre = targets[k] if move == ADD else sources.rows[k]
        members, distances = _neighbours(scene, sources, centre, rules)
        if move != ADD:
            sources.pending[k] &= ~move
            if members[0] != k:  # two sources at the very same place
                members[members == k], members[0] = members[0], k
        old, needed = sources.rows[members], -np.inf
        if move == REFINE:
            rows = old
        elif move == ADD:
            rows, needed = np.vstack((old, targets[k : k + 1])), min(rules.doubled, rules.lone)
        elif move == SPLIT:
            rows, needed = _split(scene, old), _for_pair(rules, old[:1])
        else:
            close = len(members) > 1 and distances[1] < _CLOSE
            needed = -0.95 * (_for_pair(rules, old[:2]) if close else rules.lone)
            wald = np.sum(old[0, AMPLITUDE:] ** 2 / sources.variances[k, AMPLITUDE:])
            if wald > -4 * needed:
                continue
            rows = _without_first(scene, old, close)
        result = attempt(
            scene,
            old,
            rows,
            needed,
            rules.precision if move == REFINE else max(rules.precision, 0.02),
        )
        if move == ADD:
            needed = _for_last(scene, rules, result.rows)
        if rules.dry:
            gains[k] = result.gain
        elif result.gain >= needed and _commit(
            sources,
            members,
            distances < rules.trusted,
            result.rows,
            result.variances,
            move,
            result.gain,
        ):
            gains[k], (_, height, width) = result.gain, result.model.shape
            scene.model[:, result.top : result.top + height, result.left : result.left + width] = (
                result.model
            )
            if math.isinf(rules.lone):  # a forced move would go on to the neighbours that it woke
                break
    return gains


@compiled
def _distance(scene: Scene, first: Array, second: Array) -> float:
    x, y = (
        offset(first[X] - second[X], scene.periods[0]),
        offset(first[Y] - second[Y], scene.periods[1]),
    )
    return math.sqrt(x * x + y * y)


@compiled
def _for_pair(rules: Rules, rows: Array) -> float:
    squared = 0.0
    for p in range(AMPLITUDE, rows.shape[1]):
        squared += rows[:, p].sum() ** 2
    return rules.doubled if squared > rules.bright**2 else rules.close


@compiled
def _for_last(scene: Scene, rules: Rules, rows: Array) -> float:
    """The gain that the last row must bring, given where it has ended up."""
    needed, least = rules.lone, _CLOSE
    for k in range(len(rows) - 1):
        distance = _distance(scene, rows[k], rows[-1])
        if distance < least:
            needed, least = _for_pair(rules, np.vstack((rows[k : k + 1], rows[-1:]))), distance
    return needed


@compiled
def _neighbours(scene: Scene, sources: Sources, centre: Array, rules: Rules) -> tuple[Array, Array]:
    """The nearest sources, in order. Tiles hold few enough that looking at all is fastest."""
    index, distances, count = np.empty(len(sources.rows), np.int64), np.empty(len(sources.rows)), 0
    for k in range(len(sources.rows)):
        if (
            sources.alive[k]
            and abs(offset(sources.rows[k, X] - centre[X], scene.periods[0])) < rules.radius
        ):
            index[count], distances[count] = k, _distance(scene, sources.rows[k], centre)
            count += distances[count] < rules.radius
    order = np.argsort(distances[:count])[: rules.most]
    return index[order], distances[order]


@compiled
def _split(scene: Scene, rows: Array) -> Array:
    """The first source as two halves, along the direction in which its residual is drawn out."""
    x, y = rows[0, X], rows[0, Y]
    left, right = span(scene.xs, x - 3, x + 3, scene.periods[0])
    top, bottom = span(scene.ys, y - 3, y + 3, scene.periods[1])
    along, across = 0.0, 0.0
    for i in range(top, bottom):
        for j in range(left, right):
            dx, dy = (
                offset(scene.xs[j] - x, scene.periods[0]),
                offset(scene.ys[i] - y, scene.periods[1]),
            )
            if dx * dx + dy * dy < 9:
                weight = (
                    scene.valid[i, j]
                    * math.exp(-(dx * dx + dy * dy) / 2)
                    / variance_at(scene, scene.model[0, i, j])
                )
                for c in range(len(scene.data)):
                    pull = (
                        weight
                        * rows[0, AMPLITUDE + c]
                        * (scene.data[c, i, j] - scene.model[c, i, j])
                    )
                    along, across = along + pull * (dx * dx - dy * dy), across + pull * 2 * dx * dy
    angle = math.atan2(across, along) / 2 if scene.stencil.ndim == 2 else 0.0
    halves = np.vstack((rows, rows[:1]))
    for k, side in ((0, 0.35), (len(rows), -0.35)):
        halves[k, X], halves[k, Y] = x + side * math.cos(angle), y + side * math.sin(angle)
        halves[k, AMPLITUDE:] /= 2
    return halves


@compiled
def _without_first(scene: Scene, rows: Array, merge: bool) -> Array:
    """Drop the first source, or merge it into the second."""
    rest = rows[1:].copy()
    if merge:
        first, second = np.abs(rows[0, AMPLITUDE:]).sum(), np.abs(rows[1, AMPLITUDE:]).sum()
        for axis in (X, Y):
            rest[0, axis] += (
                offset(rows[0, axis] - rows[1, axis], scene.periods[axis])
                * first
                / (first + second)
            )
        for p in range(AMPLITUDE, rows.shape[1]):
            rest[0, p] += rows[0, p]
    return rest


@compiled
def _commit(
    sources: Sources,
    members: Array,
    central: Array,
    rows: Array,
    variances: Array,
    move: int,
    gain: float,
) -> bool:
    """False if there is no room for another source."""
    if move == REMOVE:
        sources.alive[members[0]] = False
    free = np.argmin(sources.alive)
    if len(rows) > len(members) and sources.alive[free]:
        return False
    for k in range(len(rows)):
        at = members[k + (move == REMOVE)] if k < len(members) else free
        for p in range(rows.shape[1]):
            sources.rows[at, p] = rows[k, p]
            if move != REFINE or central[k]:
                sources.variances[at, p] = variances[k, p]
        sources.alive[at] = True
        if move != REFINE or gain > 1:
            sources.pending[at] |= EVERY_MOVE if move != REFINE else SPLIT | REMOVE
        if move == REFINE and central[k]:
            sources.pending[at] &= ~REFINE
    return True
