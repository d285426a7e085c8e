"""Compiled: where the halves of a split source start, and where a merged pair does."""

import math

from sr.arrays import Array
from sr.solvers.sliding import settings
from sr.solvers.sliding.compiling import compiled
from sr.solvers.sliding.drawing import offset, span, stretches
from sr.solvers.sliding.likelihood import variance_at
from sr.solvers.sliding.local import copy
from sr.solvers.sliding.prices import has_free_widths
from sr.solvers.sliding.scene import AMPLITUDE, DEPTH, SKEW, WIDTH_X, Scene, X, Y


@compiled
def split(scene: Scene, rows: Array) -> None:
    """Halve the first source into the last row, along the way that it is drawn out."""
    first, last, half = rows[0], rows[-1], settings.HALF_SPLIT
    if has_free_widths(scene.prior):  # they have taken up the residual's moments
        across, down = stretches(scene.canvas.trend, first)
        upright, diagonal = across * across - down * down, 2 * first[SKEW] * across * down
        # Two halves at ± h add h² to the variance along their line.
        half = max(half, math.sqrt(math.hypot(upright, diagonal)))
    else:
        upright, diagonal = _quadrupole(scene, first)
    angle = math.atan2(diagonal, upright) / 2
    if scene.canvas.stencil.ndim == 1:
        angle, half = 0.0, settings.HALF_SPLIT

    for part in range(AMPLITUDE, len(first)):
        first[part] /= 2
    for column in range(WIDTH_X, DEPTH):  # its shape was that of the blend, in part
        first[column] = (first[column] + scene.prior.means[0, column - WIDTH_X]) / 2
    copy(first, last)
    for axis, share in enumerate((math.cos(angle), math.sin(angle))):
        first[axis] += half * share
        last[axis] -= half * share


@compiled
def _quadrupole(scene: Scene, row: Array) -> tuple[float, float]:
    """The moments of the residual around a source: of x² − y², and of 2xy."""
    canvas, reach = scene.canvas, settings.SPLIT_WINDOW
    left, right = span(canvas.xs, row[X] - reach, row[X] + reach, canvas.periods[X])
    top, bottom = span(canvas.ys, row[Y] - reach, row[Y] + reach, canvas.periods[Y])
    upright = diagonal = 0.0
    for i in range(top, bottom):
        for j in range(left, right):
            dx = offset(canvas.xs[j] - row[X], canvas.periods[X])
            dy = offset(canvas.ys[i] - row[Y], canvas.periods[Y])
            weight = scene.shares[i, j] / variance_at(scene.noise, scene.model[0, i, j])
            weight *= math.exp(-(dx * dx + dy * dy) / 2)
            for channel in range(len(scene.data)):
                residual = scene.data[channel, i, j] - scene.model[channel, i, j]
                pull = weight * row[AMPLITUDE + channel] * residual
                upright += pull * (dx * dx - dy * dy)
                diagonal += pull * 2 * dx * dy
    return upright, diagonal


@compiled
def merge(scene: Scene, source: Array, into: Array) -> None:
    """Their amplitudes add up, at their centre of mass. Free widths take in the gap as well."""
    own = other = 0.0
    for part in range(AMPLITUDE, len(source)):
        own += abs(source[part])
        other += abs(into[part])
        into[part] += source[part]
    share = own / (own + other)
    for column in range(WIDTH_X, AMPLITUDE):
        into[column] += share * (source[column] - into[column])
    for axis in range(scene.canvas.stencil.ndim):
        gap = offset(source[axis] - into[axis], scene.canvas.periods[axis])
        if has_free_widths(scene.prior):  # the variance of a mixture
            widths = gap / stretches(scene.canvas.trend, into)[axis]
            wider = math.log1p(share * (1 - share) * widths * widths)
            column = WIDTH_X + axis
            into[column] = min(into[column] + wider / 2, scene.limits[1, column])
        into[axis] += share * gap
