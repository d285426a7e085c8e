"""What a lone source would gain at each node of a fine grid, by FFT."""

import math

import numpy as np
from scipy import fft, ndimage

from sr.arrays import Array
from sr.model.observation import Observation
from sr.solvers.numerics.lowpass import coefficients

_OVERSAMPLING = 4  # a peak between the nodes loses 5% of its gain an axis at most
_PROBES = (
    8  # places over which an atom's energy and width are averaged: real windows make them vary
)
_SPOT = 2.5  # in kernel widths: the radius of the kernel's main lobe


class Scanner:
    """`lengths` are the domain's sides in widths of the kernel that the observed coefficients make.

    That kernel is narrower than the whole one if it is the low frequencies that are missing.
    """

    def __init__(self, observation: Observation) -> None:
        self._observation = observation
        operator, domain = observation.masked_operator, observation.operator.domain
        shares = np.random.default_rng(0).random((_PROBES, domain.ndim))
        probes = domain.lower + domain.extent * shares
        self._energy = float(operator.atoms(probes).energies().mean()) or 1.0
        slopes = np.array([slope.energies().mean() for slope in operator.slopes(probes)])
        lengths = domain.extent * np.sqrt(2 * slopes / self._energy)
        self.lengths = np.pad(lengths, (0, 2 - domain.ndim))

    def peaks(self, residual: Array) -> tuple[Array, Array]:
        """The places and the gains of the local maxima, the highest first."""
        domain, scores = self._observation.operator.domain, self._scores(residual)
        heights = scores if self._observation.amplitudes == "positive" else np.abs(scores)
        nodes = np.argwhere(heights >= ndimage.maximum_filter(heights, 3, mode="wrap"))
        tops = heights[tuple(nodes.T)]
        order = np.argsort(-tops, kind="stable")
        places = domain.lower + domain.extent * nodes[order, ::-1] / len(scores)
        return places, np.maximum(tops[order], 0) ** 2

    def misfits(self, residual: Array, positions: Array) -> Array:
        """The mean squared residual in space over each source's spot, in variances of the noise."""
        operator, scores = self._observation.operator, self._scores(residual)
        per_length = len(scores) / operator.domain.extent
        sides = [2 * math.ceil(_SPOT * operator.width * nodes) + 1 for nodes in per_length[::-1]]
        means = ndimage.uniform_filter(np.abs(scores) ** 2, sides, mode="wrap")
        nodes = np.rint((positions - operator.domain.lower) * per_length).astype(int) % len(scores)
        return np.maximum(means[tuple(nodes.T[::-1])], 0) / (2 if np.iscomplexobj(scores) else 1)

    def _scores(self, residual: Array) -> Array:
        """⟨atom, residual⟩ / ‖atom‖, or its real part for real amplitudes."""
        observation = self._observation
        band = coefficients(observation, residual.reshape(observation.data.shape))
        count, ndim = fft.next_fast_len(_OVERSAMPLING * len(band.data)), band.data.ndim
        padded = np.zeros((count,) * ndim, complex)
        k = np.arange(-band.cutoff, band.cutoff + 1)
        padded[np.ix_(*[k] * ndim)] = band.gains * band.data / math.sqrt(self._energy)
        scores = fft.ifftn(padded, norm="forward")
        return scores if observation.amplitudes == "complex" else scores.real
