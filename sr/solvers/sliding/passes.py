"""Compiled: passes over a whole frame, each of which would be several in NumPy."""

import math

from numpy import uint64

from sr.arrays import Array
from sr.solvers.sliding.compiling import compiled, entry
from sr.solvers.sliding.likelihood import Window, weigh
from sr.solvers.sliding.quads import LANES, load, multiply_add, quad, store
from sr.solvers.sliding.settings import CLIP


@entry
def weigh_frame(
    window: Window, model: Array, weights: Array, pulls: Array, clipped: Array
) -> float:
    """`weigh`, with the first channel's pulls `clipped` as well. Returns χ²."""
    weigh(window, model, weights, pulls)
    values, levels, pull, chi2 = window.data.flat, model.flat, pulls.flat, 0.0
    for i in range(pulls.size):
        chi2 += pull[i] * (values[i] - levels[i])
    weight, out = weights.flat, clipped.flat
    for i in range(clipped.size):
        most = CLIP * math.sqrt(weight[i])
        out[i] = min(max(pull[i], -most), most)
    return chi2


@entry
def correlate(
    image: Array, lefts: Array, across: Array, tops: Array, down: Array, lines: Array, out: Array
) -> None:
    """Filter an image by a sum of products, each of a band along x and a band along y.

    A band holds [term, block of nodes, sample, node of that block]. A block's samples begin at its
    entry of `lefts` or `tops`. `out` is indexed [y, x], with whole blocks along both.
    `lines` is room for the image, filtered along y for one block: [x, node of that block].
    """
    for block in range(len(tops)):
        for term in range(len(down)):
            _down(image[tops[block] :], down[term, block], lines)
            for other in range(len(lefts)):
                band, left = across[term, other], lefts[other]
                a = b = c = d = quad(0.0, 0.0, 0.0, 0.0)
                for j in range(uint64(len(band))):
                    taps, at = load(band, j), uint64(left) + j
                    a = multiply_add(lines[at, 0], taps, a)
                    b = multiply_add(lines[at, 1], taps, b)
                    c = multiply_add(lines[at, 2], taps, c)
                    d = multiply_add(lines[at, 3], taps, d)
                for lane, total in enumerate((a, b, c, d)):
                    node = (LANES * block + lane) * len(lefts) + other
                    store(out, node, multiply_add(load(out, node), 1.0, total) if term else total)


@compiled
def _down(image: Array, band: Array, lines: Array) -> None:
    """`lines[j]` = Σᵢ image[i, j] · band[i]. Two rows go together, which halves the stores."""
    for j in range(len(lines)):
        store(lines, j, multiply_add(image[0, uint64(j)], load(band, 0), 0.0))
    for i in range(1, len(band), 2):
        next_row = min(i + 1, len(band) - 1)
        taps, next_taps = load(band, i), multiply_add(load(band, next_row), next_row - i, 0.0)
        row, below = image[i], image[next_row]
        for j in range(len(lines)):
            total = multiply_add(row[uint64(j)], taps, load(lines, j))
            store(lines, j, multiply_add(below[uint64(j)], next_taps, total))
