"""The ℓ1 problem (I.5) on a fixed grid with noiseless data, as in Sections II to V."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from experiments.harness.arrays import Array
from experiments.harness.results import Results, measure_table
from sr import Domain, Measure, Operator
from sr.model import Gaussian, Pixels
from sr.solvers.adaptive.peaks import cluster_peak
from sr.solvers.numerics.lasso import Lasso

THREE_AMPLITUDES = [0.5, 0.9, 0.7]
THREE_PEAKS = Measure([0.23, 0.58, 0.83], THREE_AMPLITUDES)


@dataclass(frozen=True)
class GridFit:
    operator: Operator
    truth: Measure
    coefficients: Measure
    """On every node, zeros included."""
    penalty: float

    @property
    def nonzero(self) -> Measure:
        return self.coefficients[self.coefficients.amplitudes != 0]

    def optimality(self, points: Array) -> Array:
        """The curve p(x) of (III.5)."""
        residual = self.operator(self.truth) - self.operator(self.nonzero)
        return self.operator.adjoint(residual, points) / self.penalty - 1

    def sources(self, **labels: object) -> pd.DataFrame:
        kinds = {"true": self.truth, "node": self.coefficients}
        return pd.concat([measure_table(m, **labels, kind=kind) for kind, m in kinds.items()])

    def peaks(self, corrected: bool) -> Measure:
        """(IV.6) and (IV.7) on each run of positive coefficients along a line.

        Only if `corrected` does a pair's amplitude gain λ / H(0). A lone coefficient never does.
        """
        nodes, c = self.coefficients.positions, self.coefficients.amplitudes
        index = np.flatnonzero(c > 0)
        shrinkage = self.penalty / self.operator.atoms(np.array([[0.5]])).energies()[0]
        curvature = self.operator.curvature
        runs = np.split(index, np.flatnonzero(np.diff(index) > 1) + 1)
        found = [
            cluster_peak(nodes[run], c[run], shrinkage * corrected * (len(run) > 1), curvature)
            for run in runs
        ]
        return Measure(*zip(*found, strict=True))


def fit(truth: Measure, width: float, nodes: int, share: float, positive: bool = False) -> GridFit:
    """`nodes` an axis, a Gaussian of that `width`, and λ = `share` · λmax.

    The paper's data are continuous on the whole line or plane. Samples half a width apart, out to
    six widths beyond the domain, give the same integrals to rounding.
    """
    side = 1 + 12 * width
    field = Domain.cube(truth.ndim, side, origin=-6 * width)
    operator = Operator(field, Gaussian(width), Pixels(int(np.ceil(2 * side / width))))
    grid = Domain.cube(truth.ndim).lattice(nodes)
    atoms, data = operator.atoms(grid), operator(truth)
    penalty = share * float(np.abs(atoms.adjoint(data)).max())
    lasso = Lasso(atoms, data, np.zeros(len(grid), dtype=int), positive)
    c = lasso.solve(np.full(len(grid), penalty)).coefficients
    return GridFit(operator, truth, Measure(grid, c), penalty)


def three_peaks_fit(truth: Measure, nodes: int, positive: bool) -> GridFit:
    """Section IV-A1: σ = 0.03 and λ = 0.01 λmax."""
    return fit(truth, 0.03, nodes, 0.01, positive)


def three_peaks(truth: Measure, nodes: int) -> Results:
    """The solution with c ≥ 0, as in the authors' script, and the signed one of the text."""
    script, text = (three_peaks_fit(truth, nodes, positive) for positive in (True, False))
    x = np.linspace(0, 1, 301)
    signal = script.operator.kernel(x[:, None] - truth.positions.T) @ truth.amplitudes
    more = {"signal": pd.DataFrame({"x": x, "signal": signal}), "text": text.sources()}
    return Results(script.sources(), more)
