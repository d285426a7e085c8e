"""Compiled: the image of a source, and its derivatives.

    image(x, y) = a Σₜ cₜ · fₜ((x − x₀) / σx) / σx · gₜ((y − y₀) / σy) / σy

The stretches σ are the exponentials of the source's log widths. The weights cₜ are 1, its skew, its
halo, or a B-spline of its depth. Only `_factors` and `_term_weight` know how a shape changes the
image.
"""

import math
from typing import NamedTuple

from numpy import uint64  # an unsigned index needs no check for wrapping

from sr.arrays import Array
from sr.solvers.sliding.compiling import compiled, entry
from sr.solvers.sliding.quads import LANES, load, multiply_add, quad, store
from sr.solvers.sliding.room import Room, is_full, take
from sr.solvers.sliding.scene import AMPLITUDE, DEPTH, WIDTH_X, Canvas, Layers, Stencil, Trend, X, Y
from sr.solvers.sliding.settings import NODES

Box = tuple[int, int, int, int]  # of samples: left, right, top and bottom


class Patches(NamedTuple):
    """Sources of amplitude 1, each drawn on its box of a canvas.

    `values[source, group, sample, lane]` is the derivative by the column `LANES * group + lane` of
    those that were asked for. Any lanes beyond them hold the image. `factors` is room to work in.
    """

    boxes: Array
    values: Array
    factors: Array


@compiled
def offset(difference: float, period: float) -> float:
    return difference - period * math.floor(difference / period + 0.5) if period else difference


@compiled
def span(axis: Array, low: float, high: float, period: float) -> tuple[int, int]:
    """The samples between two coordinates; on a torus, all."""
    if period or len(axis) == 1:
        return 0, len(axis)
    start = _count_below(axis, low)
    return start, max(_count_below(axis, high), start)


@compiled
def _count_below(axis: Array, value: float) -> int:
    count, rest = 0, len(axis)
    while rest:  # a bisection with no branch to mispredict
        half = rest // 2
        count += (rest - half) * (axis[uint64(count + half)] < value)
        rest = half
    return count


@compiled
def stretches(trend: Trend, row: Array) -> tuple[float, float]:
    """Along x and y: a source's own stretch, times that of its place in the field."""
    u = (row[X] - trend.centre[X]) / trend.half_size[X]
    v = (row[Y] - trend.centre[Y]) / trend.half_size[Y]
    across, down = row[WIDTH_X + X], row[WIDTH_X + Y]
    for term, value in enumerate((1.0, u, v, u * u, u * v, v * v)):
        across += trend.coefficients[term, X] * value
        down += trend.coefficients[term, Y] * value
    return math.exp(across), math.exp(down)


@compiled
def lit(canvas: Canvas, row: Array, slack: float) -> Box:
    """The box of the samples that a source lights, and those up to `slack` further."""
    across, down = stretches(canvas.trend, row)
    across, down = canvas.stencil.reach * across + slack, canvas.stencil.reach * down + slack
    left, right = span(canvas.xs, row[X] - across, row[X] + across, canvas.periods[X])
    top, bottom = span(canvas.ys, row[Y] - down, row[Y] + down, canvas.periods[Y])
    return left, right, top, bottom


@compiled
def new_patches(
    room: Room, stencil: Stencil, count: int, columns: int, height: int, width: int
) -> Patches:
    """For `count` sources, whose boxes are at most so large."""
    groups = (columns + LANES - 1) // LANES
    # `draw` goes through a row four samples at a time, and so up to three beyond its end.
    values = take(room, (count, groups, height * width + 3, LANES))
    factors = take(room, (width + height + 3, len(stencil.modes), LANES))
    return Patches(take(room, (count, 4)), values, factors)


@compiled
def box_of(patches: Patches, which: int) -> Box:
    box = patches.boxes[uint64(which)]
    return int(box[0]), int(box[1]), int(box[2]), int(box[3])


@compiled
def draw(canvas: Canvas, row: Array, columns: Array, patches: Patches, which: int) -> None:
    """Fill in the patch `which` with this source's derivatives by the `columns`."""
    stencil, factors = canvas.stencil, patches.factors
    box = lit(canvas, row, 0.0)
    for side in range(4):
        patches.boxes[which, side] = box[side]
    left, right, top, bottom = box
    width, height = right - left, bottom - top
    place = _place(stencil.layers, row)
    first, terms = 0, len(stencil.modes)
    if len(stencil.layers.starts):  # four layers overlap at each depth
        first = stencil.layers.starts[int(place)]
        terms = stencil.layers.starts[int(place) + 4] - first

    stretch = stretches(canvas.trend, row)
    for group in range(patches.values.shape[1]):
        lanes = _lanes(columns, group)
        for axis in range(2):
            samples = canvas.ys[top:bottom] if axis else canvas.xs[left:right]
            start = axis * width * terms
            _factors(canvas, axis, samples, row, stretch[axis], lanes, first, terms, factors, start)
        for term in range(terms):
            value, mode, slope = _term_weight(stencil, row, place, first + term)
            weight = quad(
                _lane_weight(lanes[0], value, mode, slope),
                _lane_weight(lanes[1], value, mode, slope),
                _lane_weight(lanes[2], value, mode, slope),
                _lane_weight(lanes[3], value, mode, slope),
            )
            for i in range(width, width + height):
                at = i * terms + term
                store(factors, at, multiply_add(load(factors, at), weight, 0.0))
        _sum_of_products(factors, terms, height, width, patches.values[which, group])


@compiled
def _lanes(columns: Array, group: int) -> tuple[int, int, int, int]:
    """The imaginary part of an amplitude, and a lane to spare, count as the amplitude."""
    start, rest = LANES * group, len(columns) - LANES * group
    return (
        min(columns[start], AMPLITUDE),
        min(columns[start + 1], AMPLITUDE) if rest > 1 else AMPLITUDE,
        min(columns[start + 2], AMPLITUDE) if rest > 2 else AMPLITUDE,
        min(columns[start + 3], AMPLITUDE) if rest > 3 else AMPLITUDE,
    )


@compiled
def _place(layers: Layers, row: Array) -> float:
    """A source's depth, in steps of the layers. Even NaN stays within them."""
    place = (row[DEPTH] - layers.lowest) / layers.step
    return min(place, len(layers.starts) - 4 - 1e-9) if place > 0 else 0.0


@compiled
def _term_weight(stencil: Stencil, row: Array, place: float, term: int) -> tuple[float, int, float]:
    """cₜ, the column that it depends on, and its derivative by that."""
    layers = stencil.layers
    if not len(layers.starts):
        mode = stencil.modes[term]
        return 1.0 if mode == AMPLITUDE else row[mode], mode, 1.0
    layer = int(place)
    while layers.starts[layer + 1] <= term:
        layer += 1
    away = place + 1 - layer  # from the middle of the layer's cubic B-spline
    outer, inner = 2 - abs(away), max(1 - abs(away), 0.0)
    slope = (outer * outer / 2 - 2 * inner * inner) / layers.step
    value = (outer * outer * outer - 4 * inner * inner * inner) / 6
    return value, DEPTH, slope if away < 0 else -slope


@compiled
def _lane_weight(column: int, value: float, mode: int, slope: float) -> float:
    if WIDTH_X + Y < column < AMPLITUDE:
        return slope if column == mode else 0.0
    return value


@compiled
def _factors(
    canvas: Canvas,
    axis: int,
    samples: Array,
    row: Array,
    stretch: float,
    lanes: tuple[int, int, int, int],
    first: int,
    terms: int,
    out: Array,
    start: int,
) -> None:
    """From the quad `start` on, by sample and term: the factor along one axis, for each lane."""
    a, b, c, d = lanes
    by_centre = quad(a == axis, b == axis, c == axis, d == axis)
    width = WIDTH_X + axis
    by_width = quad(a == width, b == width, c == width, d == width)
    plain = multiply_add(by_centre, -1.0, multiply_add(by_width, -1.0, 1.0))
    if axis >= canvas.stencil.ndim:
        for term in range(terms):
            store(out, start + term, plain)
        return

    tables, scale = canvas.stencil.tables, 1 / stretch
    nodes = tables.shape[2]
    of_value = multiply_add(multiply_add(by_width, -1.0, plain), scale, 0.0)
    for i in range(len(samples)):
        t = offset(samples[i] - row[axis], canvas.periods[axis]) * scale
        of_slope = multiply_add(by_centre, -scale * scale, multiply_add(by_width, -scale * t, 0.0))
        place = t * NODES + nodes // 2
        place = min(place, nodes - 1.0) if place > 0 else 0.0  # even NaN must not leave the table
        node = min(int(place), nodes - 2)
        u = place - node
        v = 1 - u
        # Hermite's cubic: what the rise and the slopes at both ends add to each lane.
        of_rise = multiply_add(of_slope, 6 * NODES * u * v, 0.0)
        of_rise = multiply_add(of_value, u * u * (3 - 2 * u), of_rise)
        of_start = multiply_add(of_slope, v * (1 - 3 * u), 0.0)
        of_start = multiply_add(of_value, u * v * v / NODES, of_start)
        of_end = multiply_add(of_slope, u * (3 * u - 2), 0.0)
        of_end = multiply_add(of_value, -u * u * v / NODES, of_end)
        for term in range(terms):
            ends = tables[uint64(axis), uint64(first + term)]
            here, there = uint64(node), uint64(node + 1)
            total = multiply_add(of_value, ends[here, 0], 0.0)
            total = multiply_add(of_rise, ends[there, 0] - ends[here, 0], total)
            total = multiply_add(of_start, ends[here, 1], total)
            store(out, start + i * terms + term, multiply_add(of_end, ends[there, 1], total))


@compiled
def _sum_of_products(factors: Array, terms: int, height: int, width: int, out: Array) -> None:
    """Four samples go together, so that no sum waits for its own last step."""
    for i in range(height):
        for j in range(0, width, 4):
            a = b = c = d = quad(0.0, 0.0, 0.0, 0.0)
            for term in range(terms):
                down, across = load(factors, (width + i) * terms + term), j * terms + term
                a = multiply_add(down, load(factors, across), a)
                b = multiply_add(down, load(factors, across + terms), b)
                c = multiply_add(down, load(factors, across + 2 * terms), c)
                d = multiply_add(down, load(factors, across + 3 * terms), d)
            store(out, i * width + j, a)
            store(out, i * width + j + 1, b)
            store(out, i * width + j + 2, c)
            store(out, i * width + j + 3, d)


@compiled
def add_patch(patches: Patches, which: int, row: Array, sign: float, image: Array) -> None:
    """Add a drawn source, times `sign`, to the channels of an image of the canvas."""
    left, right, top, bottom = box_of(patches, which)
    unit = patches.values[which, patches.values.shape[1] - 1]
    for channel in range(len(image)):
        amplitude, sample = sign * row[AMPLITUDE + channel], uint64(0)
        for i in range(top, bottom):
            line = image[channel, i]
            for j in range(uint64(left), uint64(right)):
                line[j] += amplitude * unit[sample, LANES - 1]
                sample += uint64(1)


@entry
def paint(
    room: Room,
    start: int,
    canvas: Canvas,
    rows: Array,
    columns: Array,
    image: Array,
    values: Array,
    indices: Array,
) -> int:
    """Add the sources to the channels of an `image`, or else fill in their derivatives.

    Those are `values[source, column, sample]` at an amplitude of 1, with each sample's index in the
    flattened canvas. They come as zeros, with the samples of the `largest_box`.
    """
    for k in range(start, len(rows)):
        left, right, top, bottom = lit(canvas, rows[k], 0.0)
        room.used[0], width = 0, right - left
        patches = new_patches(room, canvas.stencil, 1, len(columns), bottom - top, width)
        if is_full(room):
            return k
        draw(canvas, rows[k], columns, patches, 0)
        add_patch(patches, 0, rows[k], 1.0, image)
        for i in range(bottom - top if len(values) else 0):
            for j in range(width):
                sample = i * width + j
                indices[k, sample] = (top + i) * len(canvas.xs) + left + j
                for p in range(len(columns)):
                    values[k, p, sample] = patches.values[0, p // LANES, sample, p % LANES]
    return -1


@entry
def largest_box(canvas: Canvas, rows: Array) -> int:
    """The most samples that any of the sources lights."""
    most = 1
    for k in range(len(rows)):
        left, right, top, bottom = lit(canvas, rows[k], 0.0)
        most = max(most, (right - left) * (bottom - top))
    return most
