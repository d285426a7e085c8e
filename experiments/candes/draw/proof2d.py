"""The proof in 2D: constants of Theorem 1.3, with lengths in λc, fc = 512 and Δ = 2.38. The stated
formulas give norms too large for Lemma C.2, so the later rows use a sharper bound on the same sums,
taken cell by cell. Bounds on K and q hold within 0.2447 unless a row says otherwise. Places
further than Δ/2 from the whole support are not covered."""

import pandas as pd

from experiments.candes.draw._numbers import CONSTANTS, headed
from experiments.harness.results import Results


def table(results: Results) -> pd.DataFrame:
    return headed(results.main, CONSTANTS)
