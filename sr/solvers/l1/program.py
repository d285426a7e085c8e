"""The discrete programs, and the check of a solution that the optimiser has no part in."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import fft

from sr.arrays import Array
from sr.model.observation import AmplitudeKind
from sr.solvers.l1.band import Band
from sr.solvers.l1.cones import iterates
from sr.solvers.l1.forms import Exact, Relaxed

_PATIENCE = 5  # iterations without progress, once rounding may be the cause
_ROUNDING = 1e-5


class Checked(NamedTuple):
    signal: Array
    gap: float
    """The distance of ‖x‖₁ from the dual bound, relative to the larger."""
    violation: float
    """By how much ‖Q x − s‖₁ exceeds δ, relative to ‖s‖₁."""
    infeasible: bool = False
    """The dual vector proves that no signal meets the constraints."""
    iterations: int = 0

    @property
    def error(self) -> float:
        return max(self.gap, self.violation)


@dataclass(frozen=True, eq=False)
class Program:
    """min ‖x‖₁ subject to ‖Q x − s‖₁ ≤ δ on `size` cells: (1.15), or (1.11) if δ = 0.

    s = Fₙ* `data` / N and Q = Fₙ* diag(`gains`) Fₙ / N, which is Pₙ for gains of 1. The gains are
    real, even and nonzero. For real amplitudes, s is the real part of that.
    """

    data: Array
    gains: Array
    size: int
    delta: float = 0.0
    amplitudes: AmplitudeKind = "complex"

    @property
    def cutoff(self) -> int:
        return len(self.data) // 2

    @cached_property
    def samples(self) -> Array:
        """s."""
        return self._on_grid(self.data)

    def check(self, signal: Array, dual: Array) -> Checked:
        """Any u bounds the optimum from below by (Re⟨u, s⟩ − δ‖u‖∞) / ‖Q u‖∞.

        For x ≥ 0, the largest value of Q u replaces its norm.
        """
        positive = self.amplitudes == "positive"
        value = np.vdot(dual, self.samples).real - self.delta * np.abs(dual).max()
        polynomial = self._blur(dual)
        height = polynomial.max() if positive else np.abs(polynomial).max()
        rounding = 1e-14 * np.abs(dual).max() * np.abs(self.gains).max()
        bound = value / max(height, rounding) if value > 0 else 0.0
        mass = np.abs(signal).sum()
        excess = np.abs(self._blur(signal) - self.samples).sum() - self.delta
        # The mass of x ≥ 0 is its coefficient at k = 0, which the constraint limits.
        most = (abs(self.samples.sum()) + self.delta) / abs(self.gains[self.cutoff])
        return Checked(
            signal=signal,
            gap=float(abs(mass - bound) / max(mass, bound)) if mass or bound else 0.0,
            violation=float(max(excess, 0) / np.abs(self.samples).sum()) if excess > 0 else 0.0,
            infeasible=bool(positive and bound > 2 * most),
        )

    def solve(
        self,
        tolerance: float,
        max_iterations: int = 100,
        show: Callable[[Array], None] = lambda signal: None,
    ) -> Checked:
        """The first iterate whose error is within the tolerance, or else the best.

        `show` is called with the signal of each iterate.
        """
        if np.abs(self.samples).sum() <= self.delta:
            return self.check(np.zeros_like(self.samples), np.zeros_like(self.samples))
        band, positive = Band(self.cutoff, self.size), self.amplitudes == "positive"
        sharpened = self._on_grid(self.data / self.gains)
        form: Exact | Relaxed
        if self.delta:
            strength = np.abs(self.gains).max()
            level = np.abs(self.samples).max()
            parts, unit = _split(self.samples / level), level / strength
            form = Relaxed(band, parts, positive, self.gains / strength, self.delta / level)
        else:
            unit = np.abs(sharpened).max()
            form = Exact(band, _split(sharpened / unit), positive)

        history: list[Checked] = []
        for count, (x, y) in enumerate(itertools.islice(iterates(form), max_iterations + 1)):
            dual = _join(form.dual(y))
            if not self.delta:
                dual = replace(self, gains=1 / self.gains)._blur(dual)
            history.append(
                self.check(unit * _join(form.signal(x)), dual)._replace(iterations=count)
            )
            show(history[-1].signal)
            if history[-1].infeasible:
                return history[-1]
            best = min(history, key=lambda checked: checked.error)
            stalled = best.error < _ROUNDING and count - best.iterations >= _PATIENCE
            if best.error <= tolerance or stalled:
                break
        return best._replace(iterations=count)

    def _on_grid(self, coefficients: Array) -> Array:
        spectrum = np.zeros(self.size, dtype=complex)
        spectrum[np.arange(-self.cutoff, self.cutoff + 1)] = coefficients
        values = fft.ifft(spectrum)
        return values if self.amplitudes == "complex" else values.real

    def _blur(self, signal: Array) -> Array:
        return self._on_grid(self.gains * fft.fft(signal)[np.arange(-self.cutoff, self.cutoff + 1)])


def _split(values: Array) -> Array:
    return np.array([values.real, values.imag] if np.iscomplexobj(values) else [values])


def _join(parts: Array) -> Array:
    return parts[0] + 1j * parts[1] if len(parts) == 2 else parts[0]
