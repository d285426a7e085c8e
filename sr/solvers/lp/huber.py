"""The scheme of Section 5: Huber smoothing, continuation, and the Lan–Lu–Monteiro method."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sr.arrays import Array
from sr.solvers.iterates import record_iterate
from sr.solvers.lp.program import Program
from sr.solvers.numerics.gridded import grid_iterate

_STAGES = (1000, 100, 10)  # μ / μ₀ of the smoother problems
_STAGE_ITERATIONS = 1000
_STAGE_CHANGE = 1e-5
_CHECK_EVERY = 50


class _Iterate(NamedTuple):
    signal: Array
    dual: Array
    mean_dual: Array


def smoothing_bound(program: Program, smoothing: float) -> float:
    """0 ≤ |t| − h_μ(t) ≤ μ/2, so the smooth problem's optimum is within this of the program's."""
    return smoothing * program.data.size / 2


def minimise(program: Program, smoothing: float, max_iterations: int) -> int:
    """Offer the program iterates until its gap is within the smoothing bound, and count them.

    `smoothing` is μ₀, and `max_iterations` limits the last stage.
    """
    signal, count = program.signal, 0
    for factor in _STAGES:
        steps = _iterates(program, factor * smoothing, signal)
        for step in itertools.islice(steps, min(_STAGE_ITERATIONS, max_iterations)):
            change, signal = np.linalg.norm(step.signal - signal), step.signal
            count += 1
            record_iterate(grid_iterate, signal, program.grid.operator.domain)
            if change <= _STAGE_CHANGE * np.linalg.norm(signal):
                break
    for done, step in enumerate(_iterates(program, smoothing, signal), 1):
        record_iterate(grid_iterate, step.signal, program.grid.operator.domain)
        if done % _CHECK_EVERY and done < max_iterations:
            continue
        program.offer_signal(step.signal)
        program.offer_dual(step.dual)
        program.offer_dual(step.mean_dual)
        close = program.misfit - program.bound <= smoothing_bound(program, smoothing)
        if close or done == max_iterations:
            break
    return count + done


def _iterates(program: Program, smoothing: float, start: Array) -> Iterator[_Iterate]:
    """Minimise h_μ(s − Qx) over x ≥ 0, with two projections a step.

    Both start from the gradient at a blend of x and z: a short step from the blend gives the next
    x, and a long one from z the next z. The step length is found by backtracking, as in TFOCS.
    """
    blur, data = program.blur, program.data
    x = z = start
    at_x = at_z = (data - blur.apply(start)) / smoothing  # residuals, in units of μ
    flat = blur.apply(np.ones(start.shape))
    length = smoothing * start.size / max(float(np.vdot(flat, flat)), np.finfo(float).tiny)
    longest, weight, mean_dual = 1e6 * length, 0.0, np.zeros(data.shape)
    while True:
        length = min(1.02 * length, longest)
        while True:
            stride = length / 2 + math.sqrt(length**2 / 4 + length * weight)
            share = stride / (weight + stride)  # θ
            at_blend = at_x + share * (at_z - at_x)
            dual = np.clip(at_blend, -1, 1)
            descent = blur.adjoint(length * dual)
            blend = z - x
            blend *= share
            blend += x
            ahead = blend + descent
            np.maximum(ahead, 0, out=ahead)
            at_ahead = (data - blur.apply(ahead)) / smoothing
            # How far h_μ lies above its tangent, in a form that is free of cancellation.
            clipped = np.clip(at_ahead, -1, 1)
            excess = smoothing * np.vdot(clipped - dual, at_ahead - (clipped + dual) / 2)
            blend -= ahead
            if 2 * length * excess <= np.vdot(blend, blend) + 1e-28 * np.vdot(ahead, ahead):
                break
            length /= 2
        descent /= share
        descent += z
        x, z = ahead, np.maximum(descent, 0, out=descent)
        at_x, at_z = at_ahead, (data - blur.apply(z)) / smoothing
        weight += stride
        mean_dual = mean_dual + share * (dual - mean_dual)
        yield _Iterate(x, dual, mean_dual)
