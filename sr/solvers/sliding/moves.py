"""Compiled: refine, reshape, add, split and remove sources, judged by likelihood ratios."""

import math
from typing import NamedTuple

import numpy as np

from sr.arrays import Array
from sr.solvers.sliding import settings
from sr.solvers.sliding.cholesky import SINGULAR, factorise, inverse_block
from sr.solvers.sliding.compiling import compiled, entry
from sr.solvers.sliding.drawing import span
from sr.solvers.sliding.local import (
    Cutout,
    add_sources,
    choose_depth,
    copy,
    cut_out,
    new_cutout,
    slide,
)
from sr.solvers.sliding.prices import distance_of, for_pair, for_source, has_free_widths, walds_gain
from sr.solvers.sliding.room import Room, is_full, take
from sr.solvers.sliding.scene import WIDTH_X, WIDTH_Y, Periods, Scene, Sources, X
from sr.solvers.sliding.starts import merge, split
from sr.solvers.sliding.thresholds import Thresholds

REFINE, RESHAPE, SPLIT, REMOVE, ADD = 1, 2, 4, 8, 16
EVERY_MOVE = REFINE | RESHAPE | SPLIT | REMOVE
_GROWING = ADD | SPLIT


class Rules(NamedTuple):
    """What a move must gain, and which sources are refitted with it.

    Those are the `most` nearest within `radius`. The ones within `central` count as refined.
    The others are refined once more if the gain was above `unsettling`.
    A `dry` sweep only reports each move's gain.
    """

    thresholds: Thresholds
    radius: float
    most: int
    central: float
    precision: float
    dry: bool = False
    unsettling: float = math.inf


class Directory(NamedTuple):
    """Where the sources were as a sweep began: their indices in the order of x, and those x."""

    indices: Array
    xs: Array


class Neighbours(NamedTuple):
    """The indices of the sources around a move and their distances from it, the nearest first."""

    members: Array
    distances: Array


@entry
def sweep(
    room: Room,
    start: int,
    scene: Scene,
    sources: Sources,
    directory: Directory,
    move: int,
    chosen: Array,
    targets: Array,
    rules: Rules,
    near: Neighbours,
    gains: Array,
) -> int:
    """Try the move on the `chosen` rows: of `targets` to add, or of sources where it is pending.

    It fills in a row's gain if the move was made or `dry`. `sources` must have vacant rows.
    Call it through `with_room`.
    """
    periods, count = scene.canvas.periods, len(directory.indices)
    while count < len(sources.alive) and sources.alive[count]:  # those added before the `start`
        count += 1
    for n in range(start, len(chosen)):
        k, room.used[0] = chosen[n], 0
        before = take(room, (rules.most, targets.shape[1]))
        after = take(room, (rules.most + 1, targets.shape[1]))
        if is_full(room):
            return n
        if move != ADD and not (sources.alive[k] and sources.pending[k] & move):
            continue
        centre = targets[k] if move == ADD else sources.rows[k]
        itself = -1 if move == ADD else k
        found = _find_neighbours(periods, sources, directory, count, centre, itself, rules, near)
        for i in range(found):
            copy(sources.rows[near.members[i]], before[i])
            copy(before[i], after[i])
        old, rows = before[:found], after[: found + (move & _GROWING > 0)]

        thresholds, needed, merges = rules.thresholds, -np.inf, False
        if move == ADD:
            copy(centre, rows[found])
            needed = min(thresholds.doubled, thresholds.close)  # if it ends up close
        elif move == RESHAPE:
            needed = settings.WAKING_GAIN
        elif move == SPLIT:
            split(scene, rows)
            needed = min(thresholds.doubled, thresholds.close)
        elif move == REMOVE:
            needed, merges = _removal(scene, thresholds, walds_gain(sources, k), old, rows, near)
            if needed > 0:
                sources.pending[k] &= ~move
                continue
            rows = after[1:found]

        cutout = new_cutout(room, scene, old, rows)
        if is_full(room):
            return n
        if move != ADD:
            sources.pending[k] &= ~move
        gain = _attempt(scene, cutout, old, rows, move, merges, needed, rules.precision)
        if move & _GROWING:
            needed = for_source(periods, scene.prior, thresholds, rows, found)
        if move == SPLIT:
            # Either half may have gone its own way, and must then stand as any other source there.
            needed = max(needed, for_source(periods, scene.prior, thresholds, rows, 0))
        if rules.dry or gain >= needed:
            gains[k] = gain
        if not rules.dry and gain >= needed:
            _keep_model(cutout, scene.free, rows, scene.model)
            near.members[found] = count  # the first vacant row
            _keep_sources(cutout, sources, near, rows, move, gain, rules)
            count += len(rows) > found
    return -1


@compiled
def _removal(
    scene: Scene, thresholds: Thresholds, wald: float, old: Array, rows: Array, near: Neighbours
) -> tuple[float, bool]:
    """The gain that removing the first row needs, and whether it has been merged into the second.

    That gain is negative, or infinite if the removal is not worth a try.
    """
    periods, prior = scene.canvas.periods, scene.prior
    price = settings.HYSTERESIS * for_source(periods, prior, thresholds, old, 0)
    is_needed = wald > settings.CLEARLY_NEEDED * price
    # Wald's test does not foresee that a neighbour may take over by changing its shape.
    has_shapes = len(scene.canvas.stencil.layers.starts) > 0 or has_free_widths(prior)
    if is_needed and not (len(old) > 1 and has_shapes):
        return np.inf, False
    if len(old) == 1 or not (is_needed or near.distances[1] < settings.CLOSE):
        return -price, False
    # However far apart, the two are now tested as halves of one spot.
    merge(scene, rows[0], rows[1])
    return -settings.HYSTERESIS * for_pair(periods, prior, thresholds, old[0], old[1]), True


@compiled
def _attempt(
    scene: Scene,
    cutout: Cutout,
    old: Array,
    rows: Array,
    move: int,
    merges: bool,
    needed: float,
    precision: float,
) -> float:
    """Put the `rows` in the place of `old`, and let them slide. Returns the misfit's fall."""
    before = cut_out(scene, old, cutout)
    if len(scene.canvas.stencil.layers.starts) and (merges or move == RESHAPE):
        has_moved = choose_depth(cutout, scene.free, rows)
        if move == RESHAPE and not has_moved:
            return np.nan
    if move != REFINE:
        precision = max(precision, settings.TEST_PRECISION)
    if move & (RESHAPE | REMOVE) and len(scene.prior.offsets) > 1:
        # A shape would not cross the gaps between the prior's kinds by itself.
        rough = max(precision, settings.WAKING_GAIN)
        slide(cutout, scene, scene.open_prior, rows, np.inf, np.inf, rough)
    # Halves of free widths start far from their best shapes, where no linear model holds.
    is_linear = move == SPLIT and not has_free_widths(scene.prior)
    foretold = before - settings.FORETOLD[1] * needed if is_linear else np.inf
    return before - slide(cutout, scene, scene.prior, rows, before - needed, foretold, precision)


@compiled
def _find_neighbours(
    periods: Periods,
    sources: Sources,
    directory: Directory,
    count: int,
    centre: Array,
    itself: int,
    rules: Rules,
    near: Neighbours,
) -> int:
    """Fill in the nearest of the first `count` sources, `itself` first. Returns their number."""
    radius = rules.radius * math.exp(max(max(centre[WIDTH_X], centre[WIDTH_Y]), 0.0))
    reach = radius + 2 * settings.LONGEST_STEP  # they have moved since the directory was made
    start, stop = span(directory.xs, centre[X] - reach, centre[X] + reach, periods[X])
    added = count - len(directory.indices)
    members, distances = near
    members[0], distances[0], found = itself, 0.0, int(itself >= 0)
    for i in range(start, stop + added):
        k = directory.indices[i] if i < stop else count - 1 - (i - stop)
        distance = distance_of(periods, sources.rows[k], centre)
        if k != itself and sources.alive[k] and distance < radius:
            at = found  # a step of insertion sort, in which the last place is a spare
            while at and distances[at - 1] > distance:
                members[at], distances[at] = members[at - 1], distances[at - 1]
                at -= 1
            members[at], distances[at] = k, distance
            found = min(found + 1, rules.most)
    return found


@compiled
def _keep_model(cutout: Cutout, free: Array, rows: Array, model: Array) -> None:
    add_sources(cutout, free, rows, 1.0, cutout.others)
    channels, height, _ = cutout.others.shape
    for channel in range(channels):
        for i in range(height):
            copy(cutout.others[channel, i], model[channel, cutout.top + i, cutout.left :])


@compiled
def _keep_sources(
    cutout: Cutout,
    sources: Sources,
    near: Neighbours,
    rows: Array,
    move: int,
    gain: float,
    rules: Rules,
) -> None:
    if move == REMOVE:
        sources.alive[near.members[0]] = False
    information, size = cutout.equations.information, sources.covariances.shape[1]
    factorise(information, SINGULAR, cutout.factor)
    for i in range(len(rows)):
        k = near.members[i + (move == REMOVE)]
        copy(rows[i], sources.rows[k])
        sources.alive[k] = True
        if move != REFINE or near.distances[i] < rules.central:
            inverse_block(cutout.factor, i * size, information, sources.covariances[k])
            sources.pending[k] &= ~REFINE
        elif gain > rules.unsettling:
            sources.pending[k] |= REFINE
        if move != REFINE:
            sources.pending[k] = EVERY_MOVE
        elif gain > settings.WAKING_GAIN:
            sources.pending[k] |= EVERY_MOVE & ~REFINE
