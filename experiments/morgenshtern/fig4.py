"""The proof of Theorem 1 for r = 2: two layers, their floors, and the product of their factors."""

import numpy as np
import pandas as pd

from experiments.harness.results import Results
from experiments.morgenshtern._growth import GROWTH, growth_floor
from sr.theory import is_rayleigh_regular, product_certificate

CUTOFF, SUPPORT = 16, [0.12, 0.18, 0.47, 0.56, 0.82]
_CLOSING = [0.02, 0.3, 0.5, 0.7, 0.98]  # the first and the last point are neighbours on the circle


def _at_proved_size(layers: int) -> dict[str, float]:
    """Runs of r adjacent nodes, as dense as R(3.74 r, r) allows, at fc = 128 r and SRF near 4."""
    cutoff, grid = 128 * layers, 1024 * layers
    step = int(np.ceil(1.87 * layers * grid / cutoff))
    nodes = np.add.outer(step * np.arange(grid // step), np.arange(layers)).ravel()
    q = product_certificate(nodes / grid, 3.74 * layers, layers, cutoff)
    promised = (GROWTH * (cutoff / (layers * grid)) ** 2) ** layers / 2
    return {"layers": layers, "valid": q.valid, "margin": q.margin(grid), "promised": promised}


def compute() -> Results:
    t = (np.arange(1000) + 0.5) / 1000
    layers = SUPPORT[0::2], SUPPORT[1::2]  # T₁ = {t₁, t₃, t₅} and T₂ = {t₂, t₄}, as in the paper
    q1, q2 = (product_certificate(layer, 3.74, 1, CUTOFF // 2) for layer in layers)
    floors = {f"floor{i}": growth_floor(t, x, CUTOFF // 2) for i, x in enumerate(layers, 1)}
    points = [{"layer": i, "x": x} for i, layer in enumerate(layers, 1) for x in layer]
    dealt = all(is_rayleigh_regular(_CLOSING[first::2], 7.48, 1, CUTOFF) for first in (0, 1))
    checks = {
        "valid": q1.valid and q2.valid,
        "closing_dealt": dealt,
        "closing_coloured": product_certificate(_CLOSING, 7.48, 2, CUTOFF).valid,
    }
    more = {
        "support": pd.DataFrame(points),
        "checks": pd.DataFrame([checks]),
        "proved": pd.DataFrame([_at_proved_size(r) for r in (1, 2, 3)]),
    }
    return Results(pd.DataFrame({"t": t, "q": q1(t) * q2(t), **floors}), more)
