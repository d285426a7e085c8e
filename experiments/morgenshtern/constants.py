"""The constants of Theorems 1 to 3 and of their proofs."""

import numpy as np
import pandas as pd

from sr.theory.adversarial import lower_constant
from sr.theory.stability import GROWTH, REACH, filter_constant, upper_constant


def _filter_gain(band: float, cutoff: int = 256, grid: int = 8192) -> float:
    """‖R‖ of Section 4.2: R undoes the triangle up to αfc, then falls in a line to 0 at fc + 1."""
    k, edge = np.arange(cutoff + 1), band * cutoff
    taper = np.minimum(1, (cutoff + 1 - k) / (cutoff + 1 - edge))
    spectrum = taper * (cutoff + 1) / (cutoff + 1 - np.minimum(k, edge))
    return float(np.abs(np.fft.irfft(spectrum, grid)).sum())


def compute() -> pd.DataFrame:
    lower = {r: lower_constant(r) for r in range(1, 7)}
    values = {
        **{f"C(α), α = {band}": filter_constant(band) for band in (0.5, 0.75)},
        **{f"gain of the filter R, α = {band}": _filter_gain(band) for band in (0.5, 0.75)},
        **{f"C_L({r})": lower[r] for r in range(1, 6)},
        **{f"lower bound at SRF 8, r = {r}": lower[r] * 8 ** (2 * r - 1) for r in range(3, 7)},
        "c₃ = 4/c₁": 4 / GROWTH,
        **{f"C₁({r})": upper_constant(r) for r in (1, 2, 3)},
        "least r·SRF, 1/(2c₂)": 1 / (2 * REACH),
        "d/r when r does not divide fc": 3.74
        * max(
            cutoff / (r * (cutoff // r))
            for r in range(1, 101)
            for cutoff in range(128 * r, 130 * r)
        ),
    }
    return pd.DataFrame(values.items(), columns=["quantity", "value"])
