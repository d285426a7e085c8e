"""The 20 sums of Appendix C: as stated, by the reading that gives the printed numbers, and by a
sharper bound."""

import math

import pandas as pd

from experiments.candes._fejer_bounds import FejerBounds
from experiments.candes._plane_proof import PlaneProof
from experiments.candes._printed_sums import LAST_RING, NORMS, TABLE6, TABLE7
from experiments.candes.proof2d import NEAR


class Reading(FejerBounds):
    """B_ℓ of Lemma 2.6 without its factor π^ℓ, and with H₁ halved. It is no bound on K^(ℓ)."""

    def far_decay(self, order: int) -> float:
        # Both forms of B_ℓ are proportional to this.
        return super().far_decay(order) / math.pi**order / (2 if order == 1 else 1)


def compute() -> pd.DataFrame:
    proof = PlaneProof()
    reading = PlaneProof(bounds=Reading(proof.bounds.cutoff))
    rings = TABLE7 | {proof.separation / 2: LAST_RING}
    sums = [(orders, 0.0, printed) for orders, (printed, _) in NORMS.items()]
    sums += [(orders, NEAR, printed) for orders, printed in TABLE6.items()]
    sums += [((0, b), u, printed) for u, pair in rings.items() for b, printed in enumerate(pair)]

    def by_formula(of: PlaneProof, a: int, b: int, u: float) -> float:
        return of.stated_sum(a, b, u) if u else of.stated_norm(a, b)

    return pd.DataFrame(
        {
            "sum": f"Z({a},{b}) at {u:g}" if u else f"norm of D({a},{b})",
            "printed": float(printed),
            "stated": by_formula(proof, a, b, u),
            "reading": by_formula(reading, a, b, u),
            "cells": proof.cell_sum(a, b, u),
        }
        for (a, b), u, printed in sums
    )
