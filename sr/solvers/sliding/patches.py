"""Compiled: the images of single sources, and the likelihood of a window of samples."""

import math

import numpy as np
from numba import njit

from sr.arrays import Array
from sr.solvers.sliding.scene import AMPLITUDE, WIDTH, Scene, Stencil, X, Y

# Without "nnan" and "ninf", so that a step that overflows is still seen to be worse.
compiled = njit(cache=True, fastmath={"reassoc", "contract", "arcp", "nsz"}, error_model="numpy")


@compiled
def offset(difference: float, period: float) -> float:
    return difference - period * np.rint(difference / period) if period else difference


@compiled
def span(axis: Array, low: float, high: float, period: float) -> tuple[int, int]:
    """The samples between two coordinates; on a torus, all."""
    if period or len(axis) == 1:
        return 0, len(axis)
    return int(np.searchsorted(axis, low)), int(np.searchsorted(axis, high))


@compiled
def _profile(
    stencil: Stencil,
    which: int,
    term: int,
    axis: Array,
    centre: float,
    scale: float,
    period: float,
    out: Array,
) -> None:
    """One factor and its derivatives by the centre and by log width, by cubic Hermite pieces."""
    if which >= stencil.ndim:
        out[0, 0], out[1, 0], out[2, 0] = 1.0, 0.0, 0.0
        return
    table, step = stencil.tables[which, term], stencil.step
    for i in range(len(axis)):
        t = offset(axis[i] - centre, period) * scale
        place = min(max(t / step + len(table) // 2, 0.0), len(table) - 1.000001)
        node = int(place)
        u, rise = place - node, table[node + 1, 0] - table[node, 0]
        first, last = step * table[node, 1], step * table[node + 1, 1]
        square, cube = 3 * rise - 2 * first - last, first + last - 2 * rise
        value = table[node, 0] + u * (first + u * (square + u * cube))
        slope = (first + u * (2 * square + 3 * u * cube)) / step
        out[0, i], out[1, i], out[2, i] = (
            scale * value,
            -(scale**2) * slope,
            -scale * (value + t * slope),
        )


@compiled
def paint(
    scene: Scene,
    xs: Array,
    ys: Array,
    rows: Array,
    sign: float,
    image: Array,
    shapes: Array,
    boxes: Array,
) -> None:
    """Add the sources to an image with the axes `xs` and `ys`.

    If `shapes` has room, it gets each one's patch, differentiated by each column of a source, and
    `boxes` the patch's place.
    """
    stencil, periods = scene.stencil, scene.periods
    along_x, along_y = np.empty((3, len(xs))), np.empty((3, len(ys)))
    for k in range(len(rows)):
        x, y, scale = rows[k, X], rows[k, Y], math.exp(-rows[k, WIDTH])
        reach = stencil.reach / scale
        left, right = span(xs, x - reach, x + reach, periods[0])
        top, bottom = span(ys, y - reach, y + reach, periods[1])
        if len(shapes):
            boxes[k, 0], boxes[k, 1], boxes[k, 2], boxes[k, 3] = left, right, top, bottom
            shapes[k, top:bottom, left:right] = 0.0
        for term in range(stencil.tables.shape[1]):
            _profile(stencil, 0, term, xs[left:right], x, scale, periods[0], along_x)
            _profile(stencil, 1, term, ys[top:bottom], y, scale, periods[1], along_y)
            for i in range(bottom - top):
                g, g_y, g_width = along_y[0, i], along_y[1, i], along_y[2, i]
                for channel in range(len(image)):
                    strength, line = (
                        sign * rows[k, AMPLITUDE + channel] * g,
                        image[channel, top + i, left:right],
                    )
                    for j in range(right - left):
                        line[j] += strength * along_x[0, j]
                if len(shapes):
                    patch = shapes[k, top + i, left:right]
                    for j in range(right - left):
                        f = along_x[0, j]
                        patch[j, X] += g * along_x[1, j]
                        patch[j, Y] += g_y * f
                        patch[j, WIDTH] += g_width * f + g * along_x[2, j]
                        patch[j, AMPLITUDE] += g * f


@compiled
def variance_at(scene: Scene, level: float) -> float:
    return scene.floor + scene.gain * max(level - scene.dark, 0.0)


@compiled
def misfit(scene: Scene, data: Array, valid: Array, model: Array, rows: Array) -> float:
    """−2 log (likelihood · prior) up to a constant: χ², or the deviance of shifted counts."""
    total, counts = 0.0, valid.ravel()
    for channel in range(len(data)):
        values, levels = data[channel].ravel(), model[channel].ravel()
        if scene.gain == 0:
            for i in range(len(values)):
                total += counts[i] * (values[i] - levels[i]) ** 2
        else:
            for i in range(len(values)):
                expected = variance_at(scene, levels[i])
                seen = scene.floor + scene.gain * (values[i] - scene.dark)
                total += counts[i] * (expected - seen * math.log(expected))
    total *= 2 / scene.gain**2 if scene.gain else 1 / scene.floor
    if scene.width_spread:
        for k in range(len(rows)):
            total += ((rows[k, WIDTH] - scene.usual_width) / scene.width_spread) ** 2
    return total


@compiled
def normal_equations(
    scene: Scene, data: Array, valid: Array, model: Array, rows: Array, shapes: Array, boxes: Array
) -> tuple[Array, Array]:
    """The Fisher information and the score, for all columns of all rows."""
    count, size = rows.shape
    information, score = np.zeros((count * size, count * size)), np.zeros(count * size)
    weights: Array = np.empty(model.shape[1:])
    for i in range(weights.shape[0]):
        for j in range(weights.shape[1]):
            weights[i, j] = valid[i, j] / variance_at(scene, model[0, i, j])
    block, pull = np.empty((4, 4)), np.empty(4)
    for k in range(count):
        for channel in range(len(data)):
            pull[:] = 0.0
            for i in range(boxes[k, 2], boxes[k, 3]):
                for j in range(boxes[k, 0], boxes[k, 1]):
                    weighted = weights[i, j] * (data[channel, i, j] - model[channel, i, j])
                    for p in range(4):
                        pull[p] += weighted * shapes[k, i, j, p]
            for p in range(AMPLITUDE):
                score[k * size + p] += rows[k, AMPLITUDE + channel] * pull[p]
            score[k * size + AMPLITUDE + channel] = pull[AMPLITUDE]
        for other in range(k + 1):
            _overlap(weights, shapes[k], shapes[other], boxes[k], boxes[other], block)
            for channel in range(len(data)):
                own = AMPLITUDE + channel
                for p in range(4):
                    row, first = (own, 1.0) if p == AMPLITUDE else (p, rows[k, own])
                    for q in range(4):
                        column, second = (own, 1.0) if q == AMPLITUDE else (q, rows[other, own])
                        information[k * size + row, other * size + column] += (
                            first * second * block[p, q]
                        )
    for k in range(count):
        at = k * size + WIDTH
        if scene.width_spread:
            information[at, at] += scene.width_spread**-2
            score[at] -= (rows[k, WIDTH] - scene.usual_width) / scene.width_spread**2
        else:
            information[at, :], information[:, at], score[at] = 0.0, 0.0, 0.0
    return information, score


@compiled
def _overlap(
    weights: Array, first: Array, second: Array, box: Array, other: Array, out: Array
) -> None:
    left, right = max(box[0], other[0]), min(box[1], other[1])
    # Sixteen sums in tuples stay in registers, and unsigned indices need no check for wrapping.
    x = y = width = amplitude = (0.0, 0.0, 0.0, 0.0)
    for i in range(np.uint64(max(box[2], other[2])), np.uint64(min(box[3], other[3]))):
        for j in range(np.uint64(left), np.uint64(right)):
            w = weights[i, j]
            g = (w * second[i, j, 0], w * second[i, j, 1], w * second[i, j, 2], w * second[i, j, 3])
            x, y = _add(x, first[i, j, X], g), _add(y, first[i, j, Y], g)
            width, amplitude = (
                _add(width, first[i, j, WIDTH], g),
                _add(amplitude, first[i, j, AMPLITUDE], g),
            )
    for q in range(4):
        out[X, q], out[Y, q], out[WIDTH, q], out[AMPLITUDE, q] = x[q], y[q], width[q], amplitude[q]


@compiled
def _add(a: tuple[float, ...], f: float, b: tuple[float, ...]) -> tuple[float, float, float, float]:
    return a[0] + f * b[0], a[1] + f * b[1], a[2] + f * b[2], a[3] + f * b[3]
