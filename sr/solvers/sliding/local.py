"""Compiled: the sliding step, a maximum-likelihood fit of a few sources with all others held."""

from typing import NamedTuple

import numpy as np
from numpy import uint64

from sr.arrays import Array
from sr.solvers.sliding import settings
from sr.solvers.sliding.cholesky import factorise, solve
from sr.solvers.sliding.compiling import compiled
from sr.solvers.sliding.drawing import Patches, add_patch, box_of, draw, lit, new_patches
from sr.solvers.sliding.likelihood import (
    Equations,
    Window,
    add_prior,
    misfit,
    new_equations,
    normal_equations,
    weigh,
)
from sr.solvers.sliding.quads import LANES
from sr.solvers.sliding.room import Room, take
from sr.solvers.sliding.scene import AMPLITUDE, DEPTH, WIDTH_X, Canvas, Prior, Scene


class Cutout(NamedTuple):
    """The samples around a few sources, whose first is at `left` and `top` in the scene.

    `others` is the model there without those sources, and `model` with the `rows` that are tried in
    their place. The `patches` are of the rows `drawn`. The rest is room to work in.
    """

    canvas: Canvas
    window: Window
    left: int
    top: int
    others: Array
    model: Array
    patches: Patches
    drawn: Array
    equations: Equations
    factor: Array
    step: Array
    trial: Array


@compiled
def new_cutout(room: Room, scene: Scene, old: Array, rows: Array) -> Cutout:
    """For the samples that the `old` sources or the `rows` light, with some slack."""
    whole = scene.canvas
    left, right, top, bottom = len(whole.xs), 0, len(whole.ys), 0
    for k in range(len(old) + len(rows)):
        box = lit(whole, old[k] if k < len(old) else rows[k - len(old)], settings.SLACK)
        left, right = min(left, box[0]), max(right, box[1])
        top, bottom = min(top, box[2]), max(bottom, box[3])
    height, width = max(bottom - top, 0), max(right - left, 0)
    shape = len(scene.data), height, width
    count, unknowns = max(len(old), len(rows)), len(rows) * len(scene.free)
    xs, ys = whole.xs[left:right], whole.ys[top:bottom]
    window = Window(take(room, shape), take(room, (height, width)), scene.noise)
    return Cutout(
        canvas=Canvas(xs, ys, whole.periods, whole.stencil, whole.trend),
        window=window,
        left=left,
        top=top,
        others=take(room, shape),
        model=take(room, shape),
        patches=new_patches(room, whole.stencil, count, len(scene.free), height, width),
        drawn=take(room, (count, rows.shape[1])),
        equations=new_equations(room, window, unknowns),
        factor=take(room, (unknowns, unknowns)),
        step=take(room, (unknowns,)),
        trial=take(room, rows.shape),
    )


@compiled
def cut_out(scene: Scene, old: Array, cutout: Cutout) -> float:
    """Fill it in from the scene, and take the `old` sources away. Returns the misfit with them."""
    window, others, left = cutout.window, cutout.others, uint64(cutout.left)
    channels, height, width = others.shape
    for channel in range(channels):
        for i in range(uint64(height)):
            line = uint64(cutout.top) + i
            for j in range(uint64(width)):
                window.shares[i, j] = scene.shares[line, left + j]
                window.data[channel, i, j] = scene.data[channel, line, left + j]
                others[channel, i, j] = scene.model[channel, line, left + j]
    for k in range(len(cutout.drawn)):
        cutout.drawn[k, 0] = np.nan
    before = misfit(window, scene.prior, others, old)
    add_sources(cutout, scene.free, old, -1.0, others)
    return before


@compiled
def copy(values: Array, into: Array) -> None:
    """Of contiguous arrays. Numba compiles this far faster than an assignment to a slice."""
    source, target = values.flat, into.flat
    for i in range(values.size):
        target[i] = source[i]


@compiled
def add_sources(cutout: Cutout, free: Array, rows: Array, sign: float, image: Array) -> None:
    """A source is drawn only if it has changed since the last time."""
    for k in range(len(rows)):
        row, has_changed = rows[k], False
        for column in range(AMPLITUDE):
            has_changed |= cutout.drawn[k, column] != row[column]
        if has_changed:
            draw(cutout.canvas, row, free, cutout.patches, k)
            copy(row, cutout.drawn[k])
        add_patch(cutout.patches, k, row, sign, image)


@compiled
def slide(
    cutout: Cutout,
    scene: Scene,
    prior: Prior,
    rows: Array,
    goal: float,
    foretold: float,
    precision: float,
) -> float:
    """Refine the `rows` by Levenberg–Marquardt steps, and return their misfit.

    It stops when a step promises less than `precision`, or the `goal` is out of reach, or
    the linearised model cannot reach the misfit `foretold`.
    """
    window, equations, trial, free = cutout.window, cutout.equations, cutout.trial, scene.free
    damping, now, promise = settings.FIRST_DAMPING, np.inf, 0.0
    copy(rows, trial)
    for steps in range(settings.MOST_STEPS + 1):
        copy(cutout.others, cutout.model)
        add_sources(cutout, free, trial, 1.0, cutout.model)
        after = misfit(window, prior, cutout.model, trial)
        if after < now or not steps:
            # Marquardt's rule: trust the quadratic model more if it kept half its promise.
            if steps:
                damping = damping / 10 if now - after > promise / 2 else damping * 2
            now = after
            copy(trial, rows)
            normal_equations(window, free, cutout.model, rows, cutout.patches, equations)
            add_prior(prior, free, rows, equations)
        else:
            damping = 8 * max(damping, settings.FIRST_DAMPING * settings.FIRST_DAMPING)

        factorise(equations.information, damping, cutout.factor)
        promise = solve(cutout.factor, equations.score, cutout.step)
        # A promise can be believed once a few steps have gone well.
        is_hopeless = steps > 2 and now - settings.HOPELESS * promise > goal
        is_hopeless |= now - settings.FORETOLD[0] * promise > foretold
        if (is_hopeless and damping < 100 * settings.FIRST_DAMPING) or not promise > precision:
            break
        _move(scene.limits, scene.positive, free, rows, cutout.step, trial)
    return now


@compiled
def _move(
    limits: Array, positive: bool, free: Array, rows: Array, step: Array, moved: Array
) -> None:
    """No source leaps, leaves its limits, or turns negative if it must not."""
    for k in range(len(rows)):
        for p in range(len(free)):
            column, change = free[p], step[k * len(free) + p]
            value = rows[k, column]
            if column < AMPLITUDE:
                most = settings.LONGEST_STEP if column < WIDTH_X else settings.LONGEST_SHAPE_STEP
                value += min(max(change, -most), most)
                value = min(max(value, limits[0, column]), limits[1, column])
            elif positive:
                value += max(change, -settings.MOST_SHRINKING * value)
            else:
                value += change
            moved[k, column] = value


@compiled
def choose_depth(cutout: Cutout, free: Array, rows: Array) -> bool:
    """Give the first of the `rows` the depth that fits best where it lies.

    A fit alone would not cross the hills between depths. True if another depth is the better start.
    """
    patches, equations, row = cutout.patches, cutout.equations, cutout.trial[0]
    # The weights are those of the model with the source, and the residual is that without it.
    copy(cutout.others, cutout.model)
    add_sources(cutout, free, rows, 1.0, cutout.model)
    weigh(cutout.window, cutout.model, equations.weights, equations.pulls)
    add_sources(cutout, free, rows[:1], -1.0, cutout.model)

    grid, best, has_moved = cutout.canvas.stencil.layers.grid, 0.0, False
    copy(rows[0], row)
    row[AMPLITUDE] = 0.0  # so that it is only drawn
    for start in range(-1, len(grid)):  # its own depth comes first
        if start >= 0:
            row[DEPTH] = grid[start]
        add_sources(cutout, free, cutout.trial[:1], 1.0, cutout.model)
        box, unit = box_of(patches, 0), patches.values[0, 0]
        pull = energy = 0.0
        for i in range(box[2], box[3]):
            for j in range(box[0], box[1]):
                value = unit[uint64((i - box[2]) * (box[1] - box[0]) + j - box[0]), LANES - 1]
                weighted = equations.weights[0, i, j] * value
                pull += weighted * (cutout.window.data[0, i, j] - cutout.model[0, i, j])
                energy += weighted * value
        if pull > 0 and pull * pull > best * energy:
            best, has_moved = pull * pull / energy, start >= 0
            rows[0, DEPTH], rows[0, AMPLITUDE] = row[DEPTH], pull / energy
    return has_moved
