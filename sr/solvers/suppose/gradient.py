"""χ² minimised over all positions at once by L-BFGS, with jumps out of local minima."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from scipy.optimize import Bounds, OptimizeResult, minimize

from sr.arrays import Array
from sr.solvers.iterates import record_iterate
from sr.solvers.suppose.lattice import Blurred, fastest_blur
from sr.solvers.suppose.misfit import Fit, Misfit

_SCATTER = 0.25  # in kernel widths. Sources that start in one place would never part
_WINDOW = 20  # a descent ends when this many iterations together gain less than…
_GAIN = 3e-4  # …this share of χ²
_EXACT = 1e-5  # a residual of this share of the signal's norm counts as none
_JUMPS = 12
_JUMP_GAIN = 5e-3  # the share of χ² that a jump must gain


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
    blur = fastest_blur(misfit.operator, count)
    search = _Search(misfit, blur, max(goal, _EXACT**2 * energy), energy / count, iterations)
    search.history.append(search.chi2(start))
    positions = search.slide(start)
    for _ in range(_JUMPS):
        if search.reached or not search.left or (moved := search.jump(positions, rng)) is None:
            break
        positions = search.slide(moved)
    return Fit(positions, np.array(search.history), search.reached or search.left > 0)


@dataclass(frozen=True)
class _Search:
    misfit: Misfit
    blur: Callable[[Array], Blurred]
    goal: float
    unit: float
    """Of χ², such that a gradient step of length 1 is sensible."""
    iterations: int
    history: list[float] = field(default_factory=list)

    @property
    def reached(self) -> bool:
        return self.history[-1] <= self.goal

    @property
    def left(self) -> int:
        return self.iterations + 1 - len(self.history)

    def chi2(self, positions: Array) -> float:
        return float(np.sum(self.misfit.residual(self.blur(positions)[0])[1] ** 2))

    def slide(self, start: Array) -> Array:
        domain, width = self.misfit.operator.domain, self.misfit.operator.width
        history, begun = self.history, len(self.history)

        def objective(moves: Array) -> tuple[float, Array]:
            blurred = self.blur(start + width * moves.reshape(start.shape))
            value, gradient = self.misfit.with_gradient(blurred)
            return value / self.unit, gradient.ravel() * (width / self.unit)

        def moved(moves: Array) -> Array:
            return domain.confine(start + width * moves.reshape(start.shape))

        def record(intermediate_result: OptimizeResult) -> None:
            history.append(intermediate_result.fun * self.unit)
            record_iterate(lambda: self.misfit.cloud(moved(intermediate_result.x)))
            gain = history[-_WINDOW - 1] - history[-1] if len(history) > begun + _WINDOW else np.inf
            if self.reached or gain < _GAIN * history[-1]:
                raise StopIteration

        edges = [((edge - start) / width).ravel() for edge in (domain.lower, domain.upper)]
        result = minimize(
            objective,
            np.zeros(start.size),
            jac=True,
            method="L-BFGS-B",
            bounds=None if domain.periodic else Bounds(*edges),
            callback=record,
            options={"maxiter": self.left, "maxfun": 50 * self.left, "ftol": 0, "gtol": 0},
        )
        return moved(result.x)

    def jump(self, positions: Array, rng: np.random.Generator) -> Array | None:
        """Move sources from where the model is too bright to where it is too dim, if that pays.

        No gradient leads from one peak to another across the dark between them.
        """
        operator = self.misfit.operator
        residual = self.misfit.residual(self.blur(positions)[0])[1]
        order = np.argsort(operator.adjoint(residual, positions), kind="stable")
        best, least, count = None, (1 - _JUMP_GAIN) * self.history[-1], 1
        while count <= len(positions) // 2:
            moved = positions.copy()
            nudges = 1e-3 * operator.width * rng.standard_normal((count, positions.shape[1]))
            moved[order[:count]] = operator.domain.confine(positions[order[-count:]] + nudges)
            if (value := self.chi2(moved)) < least:
                best, least = moved, value
            count *= 2
        return best
