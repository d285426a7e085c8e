"""Richardson–Lucy deconvolution on a fine grid (Richardson 1972, Lucy 1974)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from sr.arrays import Array
from sr.errors import check_integer, check_number
from sr.estimation.background import Baseline, baseline, cannot_estimate, significant
from sr.model.measure import Measure
from sr.model.neighbours import nearest
from sr.model.observation import Observation
from sr.model.solution import Solution
from sr.solvers.base import Solver
from sr.solvers.iterates import record_iterate
from sr.solvers.numerics.blur import blur_on, cannot_grid
from sr.solvers.numerics.fine_grid import FineGrid
from sr.solvers.numerics.gridded import drop_negligible, grid_measure

MAX_CELLS = 2**20  # an iteration then takes some hundredths of a second
_CHECKS = 2 ** np.arange(4, 13)  # the iterations after which the default rule may stop
_PEDESTAL = 3.0  # standard deviations, so that noise seldom takes the counts below zero
_LEAST_NOISE = 1e-3  # of the highest light: the grid's own error, which exact data have too
_TINY = 1e-9  # a share that keeps a divisor above zero
_NEGATIVE_LOBES = 0.05  # of the kernel's peak: less than this is a measured kernel's noise
_NEGLIGIBLE = 1e-3  # the share of the mass that the dropped cells may hold
_REACH = 2.0  # kernel widths from a local maximum, within which cells belong to it


@dataclass(frozen=True)
class RichardsonLucy(Solver):
    """Richardson–Lucy deconvolution, x ← x · Aᵀ(y / (A x + b)) / Aᵀ1, on a fine grid.

    This is the EM algorithm for Poisson counts y on a background b. It starts from a flat x, and
    only stopping early keeps it from fitting the noise. Each local maximum of x whose cells stand
    out of the noise is a source, and the estimate consists of those cells.

    Parameters
    ----------
    iterations : int, optional
        The number of iterations. None doubles it, up to 4,096, until that lowers χ² by less than
        its standard deviation.
    srf : float, default 10
        Cells for each FWHM, or for each frequency of a band-limited kernel, where the data have no
        grid of their own.

    References
    ----------
    W. H. Richardson, "Bayesian-based iterative method of image restoration", J. Opt. Soc. Am. 62,
    55–59 (1972). L. B. Lucy, "An iterative technique for the rectification of observed
    distributions", Astron. J. 79, 745–754 (1974).
    """

    iterations: int | None = None
    srf: float = 10

    takes_masks = True

    def __post_init__(self) -> None:
        if self.iterations is not None:
            check_integer("iterations", self.iterations, 1)
        check_number("srf", self.srf, at_least=1, at_most=MAX_CELLS)

    def declines(self, observation: Observation) -> str | None:
        if reason := cannot_grid(observation, self.srf, MAX_CELLS):
            return reason
        domain = observation.operator.domain
        spot = observation.operator(Measure([domain.lower + domain.extent / 2]))
        if -spot.min() > _NEGATIVE_LOBES * spot.max():
            return "the method needs a nonnegative kernel, and this one has negative lobes"
        return cannot_estimate(observation)

    def solve(self, observation: Observation) -> Solution:
        level, grid = baseline(observation), FineGrid.of(observation.operator, self.srf)
        light = observation.masked(observation.data - level.background)
        least_noise = _LEAST_NOISE * np.abs(light).max() or 1.0
        variance = np.maximum(level.variance, least_noise**2)
        pedestal = np.maximum(_pedestal(observation, level), _TINY * least_noise)
        misfit = np.inf
        iterates = _iterates(observation, grid, light, pedestal)
        for iteration, (signal, model) in enumerate(iterates, 1):
            record_iterate(_iterate, observation, signal, level.variance)
            if iteration == (self.iterations or _CHECKS[-1]):
                break
            if self.iterations is None and iteration in _CHECKS:
                previous, misfit = misfit, observation.masked((light - model) ** 2 / variance).sum()
                if previous - misfit < np.sqrt(2 * light.size):
                    break
        estimate, sources = _peaks(observation, signal, level.variance)
        return Solution(
            estimate,
            background=level.background if observation.background is None else None,
            sources=sources,
            details={"cells": grid.size, "iterations": iteration},
        )


def _pedestal(observation: Observation, level: Baseline) -> Array:
    """b: the background's light, raised where the noise would make counts negative."""
    noise = observation.noise
    if noise is None:  # so the camera's offset cannot be told from light
        return _PEDESTAL * np.sqrt(level.variance)
    least = _PEDESTAL * np.sqrt(noise.variance(level.background))
    return np.maximum(level.background - noise.dark_level, least)


def _iterates(
    observation: Observation, grid: FineGrid, light: Array, pedestal: Array
) -> Iterator[tuple[Array, Array]]:
    """x and A x after each iteration. Both are clipped at 0, which rounding could pass."""
    blur = blur_on(grid)
    counts = observation.masked(np.maximum(light + pedestal, 0))
    seen = blur.adjoint(observation.masked(np.ones(light.shape)))  # Aᵀ1
    seen = np.maximum(seen, _TINY * seen.max())
    flat = np.maximum(light, 0).sum() / seen.sum()
    signal = np.full(grid.shape, flat)
    model = np.maximum(blur.apply(signal), 0)
    while True:
        signal = signal * blur.adjoint(counts / (model + pedestal)) / seen
        signal[signal < _TINY**3 * flat] = 0  # or they would end as slow subnormal numbers
        model = np.maximum(blur.apply(signal), 0)
        yield signal, model


def _iterate(observation: Observation, signal: Array, variance: Array) -> Solution:
    estimate, sources = _peaks(observation, signal, variance)
    return Solution(estimate, sources=sources)


def _peaks(observation: Observation, signal: Array, variance: Array) -> tuple[Measure, Measure]:
    """The cells of the local maxima that are significant, and a source at each one's centroid."""
    operator, domain = observation.operator, observation.operator.domain
    signal = drop_negligible(signal, _NEGLIGIBLE)[0]
    cells = grid_measure(signal, domain)
    if len(cells) == 0:
        return cells, cells
    highest = ndimage.maximum_filter(signal, 3, mode="wrap" if domain.periodic else "nearest")
    tops = grid_measure(signal * (signal == highest), domain).positions
    distances, owners = nearest(tops, cells.positions, domain)
    masses = cells.amplitudes * (distances <= _REACH * operator.width)
    totals = np.bincount(owners, masses)
    offsets = domain.difference(cells.positions, tops[owners])
    shifts = np.column_stack([np.bincount(owners, masses * along) for along in offsets.T])
    sources = Measure(domain.confine(tops + shifts / totals[:, None]), totals)
    kept = significant(operator, sources, variance)
    return cells[kept[owners] & (masses > 0)], sources[kept]
