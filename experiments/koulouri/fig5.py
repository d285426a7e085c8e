"""The nonzero coefficients around a peak in 2D, as λ falls."""

import numpy as np
import pandas as pd

from experiments.harness.parallel import trials
from experiments.harness.results import Results
from experiments.koulouri._fixed_grid import GridFit, fit
from sr import Measure

SPACING = 0.05
SHARES = (0.8, 0.5, 0.1)


def solved(right: float, down: float, share: float) -> GridFit:
    """The peak lies so many spacings from the middle node, and σ is that of Figure 4."""
    return fit(Measure([0.5 + SPACING * np.array([right, down])]), 1.5 * SPACING, 21, share)


def trial(right: float, down: float, share: float) -> dict[str, int]:
    nodes = solved(right, down, share).nonzero.positions
    beyond = np.abs(nodes - (0.5 + SPACING / 2)).max(axis=1) > SPACING
    return {"nonzero": len(nodes), "beyond_cell": int(beyond.sum())}


def compute() -> Results:
    shown = pd.concat([solved(0.16, 0.36, share).sources(share=share) for share in SHARES])
    offsets = (0.05, 0.15, 0.25, 0.35, 0.45)  # a quarter of the cell stands for all of it
    return Results(shown, {"places": trials(trial, right=offsets, down=offsets, share=SHARES)})
