"""Compiled: a maximum-likelihood fit of a few neighbouring sources, with all others held."""

import math
from typing import NamedTuple

import numpy as np

from sr.arrays import Array
from sr.solvers.sliding.patches import compiled, misfit, normal_equations, paint, span
from sr.solvers.sliding.scene import AMPLITUDE, WIDTH, Scene, X, Y

_SLACK = 0.7  # how far the window reaches beyond the patches, so that sources can move
_MAX_STEPS = 40


class Attempt(NamedTuple):
    """New rows, how much they lower the misfit, and the window of the model that they give."""

    gain: float
    rows: Array
    variances: Array
    model: Array
    left: int
    top: int


@compiled
def attempt(scene: Scene, old: Array, rows: Array, needed: float, precision: float) -> Attempt:
    """Put `rows` in the place of `old`, and refine them by Levenberg–Marquardt steps.

    It stops when a step promises less than `precision`, or the `needed` gain is out of reach.
    """
    both = np.vstack((old, rows))
    reach = scene.stencil.reach * math.exp(both[:, WIDTH].max()) + _SLACK
    left, right = span(
        scene.xs, both[:, X].min() - reach, both[:, X].max() + reach, scene.periods[0]
    )
    top, bottom = span(
        scene.ys, both[:, Y].min() - reach, both[:, Y].max() + reach, scene.periods[1]
    )
    xs, ys = scene.xs[left:right], scene.ys[top:bottom]
    data, rest = (
        scene.data[:, top:bottom, left:right].copy(),
        scene.model[:, top:bottom, left:right].copy(),
    )
    valid = scene.valid[top:bottom, left:right].copy()
    before = misfit(scene, data, valid, rest, old)
    shapes, boxes = np.empty((len(rows), len(ys), len(xs), 4)), np.empty((len(rows), 4), np.int64)
    paint(scene, xs, ys, old, -1.0, rest, shapes[:0], boxes)

    model = rest.copy()
    paint(scene, xs, ys, rows, 1.0, model, shapes, boxes)
    now, damping = misfit(scene, data, valid, model, rows), 1e-4
    information, score = normal_equations(scene, data, valid, model, rows, shapes, boxes)
    for steps in range(_MAX_STEPS):
        step = _solve(_cholesky(information, damping), score)
        promise = np.sum(step * score)
        if not promise > precision or (
            steps > 2 and damping < 1e-2 and before - now + 5 * promise < needed
        ):
            break
        trial, image = _moved(scene, rows, step), rest.copy()
        paint(scene, xs, ys, trial, 1.0, image, shapes, boxes)
        after = misfit(scene, data, valid, image, trial)
        if after < now:
            damping = damping / 10 if now - after > promise / 2 else damping * 2
            rows, model, now = trial, image, after
            information, score = normal_equations(scene, data, valid, model, rows, shapes, boxes)
        else:
            damping = max(8 * damping, 1e-8)
    variances = np.zeros(rows.shape)
    if before - now >= needed:
        factor = _cholesky(information, 1e-13)
        for i in range(rows.size):
            variances[i // rows.shape[1], i % rows.shape[1]] = _inverse_diagonal(factor, i)
    return Attempt(before - now, rows, variances, model, left, top)


@compiled
def _moved(scene: Scene, rows: Array, step: Array) -> Array:
    """No source moves by more than a width, leaves the domain, or turns negative if it must not."""
    moved, size = rows.copy(), rows.shape[1]
    for k in range(len(rows)):
        for p in range(size):
            change = step[k * size + p]
            if p < AMPLITUDE:
                most = 0.2 if p == WIDTH else 1.0
                moved[k, p] += min(max(change, -most), most)
                moved[k, p] = min(max(moved[k, p], scene.limits[0, p]), scene.limits[1, p])
            else:
                moved[k, p] += max(change, -0.9 * rows[k, p]) if scene.positive else change
    return moved


@compiled
def _cholesky(matrix: Array, damping: float) -> Array:
    """Of the lower triangle with a damped diagonal. A column with no information is left out."""
    factor = np.zeros_like(matrix)
    for i in range(len(matrix)):
        for j in range(i + 1):
            rest = matrix[i, j]
            for k in range(j):
                rest -= factor[i, k] * factor[j, k]
            if j < i:
                factor[i, j] = rest / factor[j, j]
            else:
                rest += damping * matrix[i, i]
                factor[i, i] = math.sqrt(rest) if rest > 1e-15 * matrix[i, i] + 1e-300 else 1e150
    return factor


@compiled
def _solve(factor: Array, right: Array) -> Array:
    x = right.copy()
    for i in range(len(x)):
        for k in range(i):
            x[i] -= factor[i, k] * x[k]
        x[i] /= factor[i, i]
    for i in range(len(x) - 1, -1, -1):
        x[i] /= factor[i, i]
        for k in range(i):
            x[k] -= factor[i, k] * x[i]
    return x


@compiled
def _inverse_diagonal(factor: Array, at: int) -> float:
    if factor[at, at] >= 1e150:
        return np.inf
    x, total = np.zeros(len(factor)), 0.0
    for i in range(at, len(x)):
        rest = 1.0 if i == at else 0.0
        for k in range(at, i):
            rest -= factor[i, k] * x[k]
        x[i] = rest / factor[i, i]
        total += x[i] ** 2
    return total
