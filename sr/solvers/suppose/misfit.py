"""χ² of a cloud of equal sources, (4) and (6), and the greedy placement of Section II-B."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from sr.arrays import Array
from sr.model.measure import Measure
from sr.model.operator import Operator
from sr.solvers.suppose.lattice import Blurred

_LEVELS = 32  # α₀ gives the brightest sample about this many sources
_PATIENCE = 16  # greedy steps past the lowest ‖T‖ that confirm it as the minimum
_WIDEST_GAP = 200  # masked samples; a wider gap is no saturated source


class Fit(NamedTuple):
    """What an optimiser returns."""

    positions: Array
    history: Array
    """χ² at the start and after each iteration."""
    finished: bool
    """False if it ran out of iterations."""


@dataclass(frozen=True, eq=False)
class Misfit:
    """`signal` is the data less any known background. `centred` subtracts means, as in (5).

    Samples where `mask` is true have no part in any sum or mean.
    """

    operator: Operator
    signal: Array
    centred: bool
    mask: Array | None = None

    @cached_property
    def target(self) -> Array:
        """S_*."""
        return self.starred(self.signal)

    def starred(self, image: Array) -> Array:
        return self._seen(image - self.mean(image) if self.centred else image)

    def mean(self, image: Array) -> float:
        return float((image if self.mask is None else image[~self.mask]).mean())

    def _seen(self, image: Array) -> Array:
        return image if self.mask is None else np.where(self.mask, 0.0, image)

    def intensity(self, blurred: Array) -> float:
        """α, given the image of the cloud at unit intensity.

        On an unknown background it is the least-squares value of step 2b. Otherwise the model sums
        to the data, which is ΣS / N (Remark 2.1) wherever a source's samples sum to 1.
        """
        if self.centred:
            shape = self.starred(blurred)
            above, below = np.vdot(shape, self.target), np.vdot(shape, shape)
        else:
            above, below = self.target.sum(), self._seen(blurred).sum()
        return max(float(above / below), 0.0) if below > 0 else 0.0

    def residual(self, blurred: Array) -> tuple[float, Array]:
        """α, and S_* − S̃."""
        intensity = self.intensity(blurred)
        return intensity, self.target - intensity * self.starred(blurred)

    def evaluate(self, positions: Array) -> tuple[float, Array]:
        """The same for a cloud, through the exact operator."""
        return self.residual(self.operator.atoms(positions).apply(np.ones(len(positions))))

    def cloud(self, positions: Array) -> Measure:
        """Sources at these positions, of the one intensity that fits best."""
        return Measure(positions, np.full(len(positions), self.evaluate(positions)[0]))

    def with_gradient(self, blurred: Blurred) -> tuple[float, Array]:
        """χ², and its derivatives by the positions, with α following them."""
        image, pull = blurred
        intensity, residual = self.residual(image)
        chi2 = float(np.vdot(residual, residual))
        if intensity and not self.centred:
            residual = self._seen(residual - np.vdot(residual, image) / self._seen(image).sum())
        return chi2, -2 * intensity * pull(residual)

    def first_estimate(self, most: int) -> tuple[float, int]:
        """Z = αN, and the N at which greedy placement leaves the least, which is at most `most`."""
        if self.target.max() <= 0:
            return 0.0, 0
        step = self.target.max() / self._patch(int(self.target.argmax()))[1].max() / _LEVELS
        while True:
            least, count = 0.0, 0
            for taken, (_, change) in enumerate(self._greedy(step), 1):
                if change < least:
                    least, count = change, taken
                if taken > count + _PATIENCE or count > most:
                    break
            if count <= most:
                return float(step * count), count
            step *= 2

    def placed(self, count: int, total: float) -> Array:
        """`count` sources that share the intensity `total`, each put on the residual's maximum."""
        return self._samples[[index for index, _ in islice(self._greedy(total / count), count)]]

    def _greedy(self, intensity: float) -> Iterator[tuple[int, float]]:
        """The sample that each new source goes to, and the change of ‖T‖² since the start."""
        left: Array = self._bridged.ravel() - (self.mean(self.signal) if self.centred else 0.0)
        change = removed = 0.0
        while True:
            index = int(left.argmax())
            where, values, area = self._patch(index)
            before = left[where]
            left[where] = after = before - intensity * values
            change += after @ after - before @ before
            removed += intensity * area
            # The mean moves no maximum, so it is taken off the norm alone.
            yield index, change - self.centred * removed**2 / left.size

    @cached_property
    def _bridged(self) -> Array:
        """For the start alone: the signal, with each masked gap under the one source that best
        explains its rim. Sources that start on the two rims of a gap would never meet in it."""
        if self.mask is None:
            return self.signal
        signal, gaps = self.signal.ravel().copy(), ndimage.label(self.mask)[0]
        above = np.where(
            self.mask, 0.0, self.signal - np.median(self.signal) * self.centred
        ).ravel()
        for gap in ndimage.value_indices(gaps.ravel(), ignore_value=0).values():
            if not 1 < len(inside := gap[0]) <= _WIDEST_GAP:
                continue
            fits = []
            for index in inside:
                where, values, _ = self._patch(index)
                seen = np.where(self.mask.flat[where], 0.0, values)
                pull, energy = max(float(seen @ above[where]), 0.0), seen @ seen or np.inf
                fits.append((pull**2 / energy, pull / energy, index))
            _, height, index = max(fits)
            where, values, _ = self._patch(index)
            hidden = np.isin(where, inside)
            signal[where[hidden]] = np.maximum(signal[where[hidden]], height * values[hidden])
        return signal.reshape(self.signal.shape)

    def _patch(self, index: int) -> tuple[Array, Array, float]:
        """The samples that a source on this sample lights up, their values, and the sum."""
        if index not in self._patches:
            image = self.operator.atoms(self._samples[[index]]).apply(np.ones(1)).ravel()
            where = np.flatnonzero(np.abs(image) > 1e-5 * image.max())
            self._patches[index] = where, image[where], float(image[where].sum())
        return self._patches[index]

    @cached_property
    def _patches(self) -> dict[int, tuple[Array, Array, float]]:
        return {}

    @cached_property
    def _samples(self) -> Array:
        return np.stack([axis.ravel() for axis in np.meshgrid(*self.operator.axes)], axis=1)
