"""Compiled: passes over a whole frame, each of which would be several in NumPy."""

import math

from numpy import uint64

from sr.arrays import Array
from sr.solvers.sliding.compiling import compiled, entry
from sr.solvers.sliding.likelihood import Window, variance_at
from sr.solvers.sliding.quads import LANES, load, multiply_add, quad, store
from sr.solvers.sliding.settings import CLIP


@entry
def weigh_frame(
    window: Window, model: Array, weights: Array, pulls: Array, clipped: Array
) -> float:
    """Fill in what `fit.Weighed` describes, and return χ²."""
    values, levels, shares, chi2 = window.data.flat, model.flat, window.shares.flat, 0.0
    weight, pull, out, size = weights.flat, pulls.flat, clipped.flat, clipped.size
    for i in range(size):
        own, residual = shares[i] / variance_at(window.noise, levels[i]), values[i] - levels[i]
        chi2 += own * residual * residual
        weight[i], pull[i] = own, own * residual
        most = CLIP * math.sqrt(own)
        out[i] = min(max(own * residual, -most), most)
    for i in range(size, pulls.size):  # the imaginary parts
        pull[i] = weight[i - size] * (values[i] - levels[i])
        chi2 += pull[i] * (values[i] - levels[i])
    return chi2


@entry
def gains_of(products: Array, energies: Array, positive: bool, gains: Array) -> None:
    """Raise the `gains` to Σ products² / energies, summed over the channels of `products`."""
    first, last, energy, out = products[0].flat, products[-1].flat, energies.flat, gains.flat
    lowest, imaginary = 0.0 if positive else -math.inf, len(products) - 1.0
    for i in range(gains.size):
        real = max(first[i], lowest)
        out[i] = max(out[i], (real * real + imaginary * last[i] * last[i]) / energy[i])


@entry
def local_maxima(
    gains: Array, height: int, width: int, periodic: bool, least: float, nodes: Array
) -> int:
    """Fill in the flat indices of those above `least` in this part of the gains, and count them."""
    count = 0
    for i in range(height):
        for j in range(width):
            gain = gains[uint64(i), uint64(j)]
            if gain > least:
                is_highest = True
                for row in range(i - 1, i + 2):
                    for column in range(j - 1, j + 2):
                        if periodic or (0 <= row < height and 0 <= column < width):
                            is_highest &= gain >= gains[row % height, column % width]
                nodes[count] = i * gains.shape[1] + j
                count += is_highest
    return count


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
