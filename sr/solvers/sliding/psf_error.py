"""Compiled: weigh the samples around a bright source no more than the PSF deserves.

Against bright data, any error of the PSF is significant, and a row of false sources would mend it.
So that error counts as noise, and a further source must mend more than it.

Every source is allowed the error that is usual in the recording. Where more is left around one,
that counts too, up to a limit, and a further source must then mend nearly all of it. If nothing is
left, as with a PSF that is right, every sample keeps its full weight.
"""

import math

from numpy import uint64

from sr.arrays import Array
from sr.solvers.sliding.compiling import compiled, entry
from sr.solvers.sliding.drawing import span
from sr.solvers.sliding.likelihood import variance_at
from sr.solvers.sliding.scene import Scene, X, Y
from sr.solvers.sliding.settings import ERROR_CORES, LEAST_ERROR, NEARLY_ALL, SOURCE_PRICE

_SMALLEST = 1e-6  # of the largest error, where the bisection starts
_BISECTIONS = 10  # they narrow those six decades down to 1.4%


@entry
def tolerant_shares(
    scene: Scene,
    shares: Array,
    rows: Array,
    usual: Array,
    most: Array,
    threshold: float,
    out: Array,
) -> None:
    """The `shares` of the samples' weights, with the PSF's error added to the noise; `out` is 0.

    `usual` and `most` are each source's squared error, summed over its samples. Mending all of the
    first is to gain the price of a source, and of the second the `threshold` of a split.
    """
    core = _core(scene)
    xs, ys, is_image = scene.canvas.xs, scene.canvas.ys, scene.canvas.stencil.ndim == 2
    for k in range(len(rows)):
        row, error = rows[k], usual[k] / SOURCE_PRICE
        if most[k] > usual[k]:
            own = _error(scene, shares, row, most[k] / threshold, threshold / NEARLY_ALL)
            error = max(error, own)
        reach = core * (error / (LEAST_ERROR * scene.noise.floor)) ** (1 / (6 if is_image else 4))
        left, right = span(xs, row[X] - reach, row[X] + reach, 0.0)
        top, bottom = span(ys, row[Y] - reach, row[Y] + reach, 0.0)
        for i in range(top, bottom):
            down = (ys[i] - row[Y]) / core
            for j in range(uint64(left), uint64(right)):
                across = (xs[j] - row[X]) / core
                far = max(across * across + down * down, 1.0)
                out[i, j] = max(out[i, j], error / (far * far * (far if is_image else 1.0)))
    errors, given, levels = out.flat, shares.flat, scene.model.flat
    for i in range(out.size):
        variance = variance_at(scene.noise, levels[i])
        errors[i] = given[i] * variance / (variance + given[i] * errors[i])


@compiled
def _core(scene: Scene) -> float:
    return ERROR_CORES[scene.canvas.stencil.ndim - 1] * scene.canvas.stencil.layers.size


@compiled
def _error(scene: Scene, shares: Array, row: Array, most: float, worth: float) -> float:
    """The variance, up to `most`, at which mending all around a source would gain only `worth`."""
    low, high = _SMALLEST * most, most
    excess, deviation = _left(scene, shares, row, low)
    if excess <= worth + 2 * deviation:  # which noise alone may leave
        return 0.0
    for _ in range(_BISECTIONS):
        middle = math.sqrt(low * high)
        if _left(scene, shares, row, middle)[0] > worth:
            low = middle
        else:
            high = middle
    return high


@compiled
def _left(scene: Scene, shares: Array, row: Array, error: float) -> tuple[float, float]:
    """χ² around a source less the noise's, and its deviation, with `error` in each variance."""
    core = _core(scene)
    left, right = span(scene.canvas.xs, row[X] - core, row[X] + core, 0.0)
    top, bottom = span(scene.canvas.ys, row[Y] - core, row[Y] + core, 0.0)
    excess = spread = 0.0
    for i in range(top, bottom):
        for j in range(left, right):
            if shares[i, j]:
                variance = variance_at(scene.noise, scene.model[0, i, j]) / shares[i, j]
                residual = scene.data[0, i, j] - scene.model[0, i, j]
                share = variance / (variance + error)
                excess += share * (residual * residual / variance - 1)
                spread += 2 * share * share
    return excess, math.sqrt(spread)
