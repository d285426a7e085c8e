"""p(x) around a peak in 2D. H has σ = 1.5√2 h, so the kernel has 1.5 h."""

import pandas as pd

from experiments.harness.results import Results
from experiments.koulouri._fixed_grid import fit
from sr import Domain, Measure


def compute() -> Results:
    solved = fit(Measure([[0.523, 0.528]]), 1.5 / 20, 21, 0.1)
    points = Domain.cube(2, 0.25, origin=0.4).lattice(41)
    surface = pd.DataFrame({"x": points[:, 0], "y": points[:, 1], "p": solved.optimality(points)})
    return Results(solved.sources(), {"surface": surface})
