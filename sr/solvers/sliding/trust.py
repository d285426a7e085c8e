"""Compiled: trust the samples around a bright source no more than its response deserves.

Against bright data, any flaw of the kernel is significant, and a row of ghosts would mend it. So
what is left around a source counts as noise, up to a share of its image. A further source there
must then mend more than that share, or nearly all that is left. If nothing is left, as with a
kernel that is right, every sample keeps its full weight.
"""

import math

import numpy as np

from sr.arrays import Array
from sr.solvers.sliding.patches import compiled, span, variance_at
from sr.solvers.sliding.scene import AMPLITUDE, WIDTH, Scene, X, Y

_CORE = 4.0  # beyond this, the error falls with the distance squared, as a halo or a wing does
_NEARLY_ALL = 0.9
_BLEND = 0.2  # a source whose log width is this far above the usual is a blend, not a flaw


@compiled
def trust(scene: Scene, valid: Array, rows: Array, doubt: float, threshold: float) -> Array:
    """Each sample's share of its full weight.

    `doubt` is the most squared error that a unit source's image may have, and `threshold` the gain
    that mending all of an error is to be worth.
    """
    errors = np.zeros(valid.shape)
    for row in rows:
        if row[WIDTH] > scene.usual_width + max(_BLEND, 2 * scene.width_spread):
            continue
        most = doubt * row[AMPLITUDE] ** 2 / threshold
        most = _error(scene, valid, row, most, threshold / _NEARLY_ALL)
        reach = _CORE * (20 * most / scene.floor) ** 0.25
        left, right = span(scene.xs, row[X] - reach, row[X] + reach, 0.0)
        top, bottom = span(scene.ys, row[Y] - reach, row[Y] + reach, 0.0)
        for i in range(top, bottom):
            for j in range(left, right):
                far = ((scene.xs[j] - row[X]) ** 2 + (scene.ys[i] - row[Y]) ** 2) / _CORE**2
                errors[i, j] = max(errors[i, j], most / max(far, 1.0) ** 2)
    for i in range(valid.shape[0]):
        for j in range(valid.shape[1]):
            errors[i, j] = valid[i, j] / (
                1 + errors[i, j] / variance_at(scene, scene.model[0, i, j])
            )
    return errors


@compiled
def _error(scene: Scene, valid: Array, row: Array, most: float, worth: float) -> float:
    """The variance, up to `most`, at which mending all around a source would gain only `worth`."""
    low, high = 1e-6 * most, most
    excess, deviation = _left(scene, valid, row, low)
    if excess <= worth + 2 * deviation:
        return 0.0
    for _ in range(10):
        middle = math.sqrt(low * high)
        too_little = _left(scene, valid, row, middle)[0] > worth
        low, high = (middle, high) if too_little else (low, middle)
    return high


@compiled
def _left(scene: Scene, valid: Array, row: Array, error: float) -> tuple[float, float]:
    """χ² around a source less the noise's, and its deviation, with `error` in each variance."""
    left, right = span(scene.xs, row[X] - _CORE, row[X] + _CORE, 0.0)
    top, bottom = span(scene.ys, row[Y] - _CORE, row[Y] + _CORE, 0.0)
    excess = spread = 0.0
    for i in range(top, bottom):
        for j in range(left, right):
            variance = variance_at(scene, scene.model[0, i, j])
            weight = valid[i, j] / (variance + error)
            excess += weight * ((scene.data[0, i, j] - scene.model[0, i, j]) ** 2 - variance)
            spread += 2 * (weight * variance) ** 2
    return excess, math.sqrt(spread)
