"""The proof in 2D: constants of Theorem 1.3, with lengths in λc, fc = 512 and Δ = 2.38. The norms
from ‖D(0,2)⁻¹‖ on, and the bounds on q, follow from our cell-by-cell sums. Bounds on K and q hold
within 0.2447 unless a row says otherwise. We do not cover places further than Δ/2 from the whole
support."""

import pandas as pd

from experiments.candes.draw._numbers import CONSTANTS, headed
from experiments.harness.results import Results


def table(results: Results) -> pd.DataFrame:
    return headed(results.main, CONSTANTS)
