"""Compiled: the misfit of a window of samples, with its gradient and Fisher information.

    misfit = Σᵢ shareᵢ · deviance(dataᵢ, modelᵢ) + Σₖ cost(shapeₖ)

That is −2 log(likelihood · prior), up to a constant.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy import uint64

from sr.arrays import Array
from sr.solvers.sliding.compiling import compiled
from sr.solvers.sliding.drawing import Box, Patches, box_of
from sr.solvers.sliding.quads import LANES, load, multiply_add, quad, store
from sr.solvers.sliding.room import Room, take
from sr.solvers.sliding.scene import AMPLITUDE, SHAPE_SIZE, WIDTH_X, NoiseLaw, Prior

_MANTISSA = 52  # bits of a double
_ROOT_HALF = int(np.float64(math.sqrt(0.5)).view(np.int64))
_LOG_TWO = math.log(2)
_SERIES = tuple(2 / n for n in range(19, 0, -2))  # of 2 artanh z, which is exact for z² < 0.03


class Window(NamedTuple):
    """Some of a scene's samples. `data` is indexed [channel, y, x], and `shares` [y, x]."""

    data: Array
    shares: Array
    noise: NoiseLaw


class Equations(NamedTuple):
    """For the free columns of one source after another; the rest is room to work in.

    Only the lower triangle of the Fisher `information` is filled in.
    """

    information: Array
    score: Array
    weights: Array
    pulls: Array
    sums: Array


@compiled
def new_equations(room: Room, window: Window, unknowns: int) -> Equations:
    _, height, width = window.data.shape
    return Equations(
        information=take(room, (unknowns, unknowns)),
        score=take(room, (unknowns,)),
        weights=take(room, (1, height, width)),
        pulls=take(room, window.data.shape),
        sums=take(room, (LANES, LANES)),
    )


@compiled
def variance_at(noise: NoiseLaw, level: float) -> float:
    return noise.floor + noise.gain * max(level - noise.dark, 0.0)


@compiled
def _log(x: float) -> float:
    """Of a positive number. Unlike `math.log`, this lets a loop take several samples at once."""
    bits = np.float64(x).view(np.int64)
    exponent = (bits - _ROOT_HALF) >> _MANTISSA
    near_one = np.int64(bits - (exponent << _MANTISSA)).view(np.float64)
    z = (near_one - 1) / (near_one + 1)
    total = 0.0
    for coefficient in _SERIES:
        total = total * z * z + coefficient
    return float(np.int32(exponent) * _LOG_TWO + z * total)


@compiled
def shape_cost(prior: Prior, row: Array) -> tuple[float, int]:
    """The cost of a source's shape, and the kind of the prior that gives it."""
    least, likeliest = np.inf, 0
    for kind in range(len(prior.offsets)):
        cost = prior.offsets[kind]
        for p in range(SHAPE_SIZE):
            for q in range(SHAPE_SIZE):
                first = row[WIDTH_X + p] - prior.means[kind, p]
                second = row[WIDTH_X + q] - prior.means[kind, q]
                cost += first * prior.precisions[kind, p, q] * second
        if cost < least:
            least, likeliest = cost, kind
    return least, likeliest


@compiled
def misfit(window: Window, prior: Prior, model: Array, rows: Array) -> float:
    """The deviance is χ², or with a gain that of Poisson counts shifted by the noise's floor."""
    noise, shares, total = window.noise, window.shares.flat, 0.0
    for channel in range(len(model)):
        values, levels = window.data[channel].flat, model[channel].flat
        if noise.gain == 0:
            for i in range(window.shares.size):
                residual = values[i] - levels[i]
                total += shares[i] * residual * residual
        else:
            for i in range(window.shares.size):
                expected = variance_at(noise, levels[i])
                seen = noise.floor + noise.gain * (values[i] - noise.dark)
                deviance = expected - seen * _log(expected)
                # Below the dark level the variance is constant, so the deviance goes on as χ² does.
                below = max(noise.dark - levels[i], 0.0) * noise.gain
                deviance += below * (below / 2 + seen - noise.floor) / noise.floor
                total += shares[i] * deviance
    total *= 2 / (noise.gain * noise.gain) if noise.gain else 1 / noise.floor
    for k in range(len(rows)):
        total += shape_cost(prior, rows[k])[0]
    return total


@compiled
def weigh(window: Window, model: Array, weights: Array, pulls: Array) -> None:
    """Fill in the samples' weights, and the weighted residual of each channel."""
    shares, levels, flat = window.shares.flat, model.flat, weights.flat
    for i in range(weights.size):
        flat[i] = shares[i] / variance_at(window.noise, levels[i])
    for channel in range(len(model)):
        values, own, out = window.data[channel].flat, model[channel].flat, pulls[channel].flat
        for i in range(weights.size):
            out[i] = flat[i] * (values[i] - own[i])


@compiled
def normal_equations(
    window: Window, free: Array, model: Array, rows: Array, patches: Patches, out: Equations
) -> None:
    """Of the samples alone. The `patches` are those of the `rows`, and `model` has their light."""
    weigh(window, model, out.weights, out.pulls)
    size, groups, sums = len(free), patches.values.shape[1], out.sums
    for first in range(len(rows) * groups):
        k, group = divmod(first, groups)
        own = range(LANES * group, min(LANES * (group + 1), size))
        box, patch = box_of(patches, k), patches.values[k, group]
        for p in own:
            out.score[k * size + p] = 0.0
        for channel in range(len(model)):
            _correlate(box, patch, out.pulls[channel], sums)
            for p in own:
                out.score[k * size + p] += _scale(rows[k], free[p], channel) * sums[0, p % LANES]

        for second in range(first + 1):
            m, other = divmod(second, groups)
            _gram(box, patch, box_of(patches, m), patches.values[m, other], out.weights[0], sums)
            for p in own:
                for q in range(LANES * other, min(LANES * (other + 1), size)):
                    scale = 0.0
                    for channel in range(len(model)):
                        scale += _scale(rows[k], free[p], channel) * _scale(
                            rows[m], free[q], channel
                        )
                    out.information[k * size + p, m * size + q] = scale * sums[p % LANES, q % LANES]


@compiled
def _scale(row: Array, column: int, channel: int) -> float:
    """A channel's derivative by a column, over that of a source of amplitude 1."""
    part = AMPLITUDE + channel
    return row[uint64(part)] if column < AMPLITUDE else 1.0 if column == part else 0.0


@compiled
def _correlate(box: Box, patch: Array, image: Array, sums: Array) -> None:
    """`sums[0, p]` = Σᵢ imageᵢ · patchᵢₚ"""
    left, right, top, bottom = box
    total = quad(0.0, 0.0, 0.0, 0.0)
    for i in range(top, bottom):
        line, start, part = image[i], (i - top) * (right - left) - left, quad(0.0, 0.0, 0.0, 0.0)
        for j in range(left, right):
            part = multiply_add(line[uint64(j)], load(patch, start + j), part)
        total = multiply_add(part, 1.0, total)
    store(sums, 0, total)


@compiled
def _gram(box: Box, patch: Array, other: Box, its: Array, weights: Array, sums: Array) -> None:
    """`sums[p, q]` = Σᵢ weightᵢ · patchᵢₚ · itsᵢq, where the two boxes overlap."""
    a = b = c = d = quad(0.0, 0.0, 0.0, 0.0)
    left, right = max(box[0], other[0]), min(box[1], other[1])
    for i in range(max(box[2], other[2]), min(box[3], other[3])):
        start = (i - box[2]) * (box[1] - box[0]) - box[0]
        its_start = (i - other[2]) * (other[1] - other[0]) - other[0]
        line = weights[i]
        for j in range(left, right):
            weighted = multiply_add(line[uint64(j)], load(its, its_start + j), 0.0)
            at = uint64(start + j)
            a = multiply_add(patch[at, 0], weighted, a)
            b = multiply_add(patch[at, 1], weighted, b)
            c = multiply_add(patch[at, 2], weighted, c)
            d = multiply_add(patch[at, 3], weighted, d)
    store(sums, 0, a)
    store(sums, 1, b)
    store(sums, 2, c)
    store(sums, 3, d)


@compiled
def add_prior(prior: Prior, free: Array, rows: Array, out: Equations) -> None:
    for k in range(len(rows)):
        kind, first = shape_cost(prior, rows[k])[1], k * len(free)
        for p in range(len(free)):
            for q in range(len(free)):
                if min(free[p], free[q]) >= WIDTH_X and max(free[p], free[q]) < AMPLITUDE:
                    precision = prior.precisions[kind, free[p] - WIDTH_X, free[q] - WIDTH_X]
                    away = rows[k, free[q]] - prior.means[kind, free[q] - WIDTH_X]
                    out.information[first + p, first + q] += precision
                    out.score[first + p] -= precision * away
