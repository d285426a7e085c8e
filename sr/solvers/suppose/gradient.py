"""χ² minimised over all positions at once by L-BFGS."""

import numpy as np
from scipy.optimize import Bounds, OptimizeResult, minimize

from sr.arrays import Array
from sr.solvers.suppose.lattice import fastest_blur
from sr.solvers.suppose.misfit import Fit, Misfit

_SCATTER = 0.25  # in kernel widths. Sources that start in one place would never part
_WINDOW = 20  # the descent ends when this many iterations together gain less than…
_GAIN = 3e-4  # …this share of χ²
_EXACT = 1e-5  # a residual of this share of the signal's norm counts as none


def descend(
    misfit: Misfit,
    count: int,
    total: float,
    goal: float,
    iterations: int,
    rng: np.random.Generator,
) -> Fit:
    """From the greedy placement, until χ² reaches `goal` or stops falling."""
    domain, width = misfit.operator.domain, misfit.operator.width
    start = misfit.placed(count, total)
    start = domain.confine(start + _SCATTER * width * rng.standard_normal(start.shape))
    energy = float(np.vdot(misfit.target, misfit.target))
    goal, unit = max(goal, _EXACT**2 * energy), energy / count
    blur = fastest_blur(misfit.operator, count)
    history: list[float] = []

    def objective(moves: Array) -> tuple[float, Array]:
        value, gradient = misfit.with_gradient(blur(start + width * moves.reshape(start.shape)))
        if not history:
            history.append(value)
        return value / unit, gradient.ravel() * (width / unit)

    def settled() -> bool:
        gain = history[-_WINDOW - 1] - history[-1] if len(history) > _WINDOW else np.inf
        return history[-1] <= goal or gain < _GAIN * history[-1]

    def record(intermediate_result: OptimizeResult) -> None:
        history.append(intermediate_result.fun * unit)
        if settled():
            raise StopIteration

    edges = [((edge - start) / width).ravel() for edge in (domain.lower, domain.upper)]
    result = minimize(
        objective,
        np.zeros(start.size),
        jac=True,
        method="L-BFGS-B",
        bounds=None if domain.periodic else Bounds(*edges),
        callback=record,
        options={"maxiter": iterations, "maxfun": 20 * iterations, "ftol": 0, "gtol": 0},
    )
    positions = domain.confine(start + width * result.x.reshape(start.shape))
    return Fit(positions, np.array(history), settled() or result.nit < iterations)
