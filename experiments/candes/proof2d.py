"""The constants in the proof of Theorem 1.3, at fc = 512, in units of λc."""

import pandas as pd

from experiments.candes._plane_proof import PlaneProof

NEAR = 0.2447


def compute() -> pd.DataFrame:
    proof = PlaneProof()
    orders = (0, 0), (1, 0), (1, 1), (2, 0)
    system, kernel, near = proof.system, proof.kernel_near(NEAR), proof.near(NEAR)
    values = {
        **{f"norm of D({a},{b}), stated formula": proof.stated_norm(a, b) for a, b in orders},
        **{f"norm of D({a},{b}), cell by cell": proof.cell_sum(a, b, 0) for a, b in orders},
        "‖D(0,2)⁻¹‖": system["inverse"],
        "‖S₁⁻¹‖": system["s1"],
        "‖S₂‖": system["s2"],
        "‖I − S₃‖": system["s3"],
        "‖α‖ − 1": system["alpha"] - 1,
        "‖β‖": system["beta"],
        **{f"K({name[1]},{name[2]})": value for name, value in kernel.items()},
        "largest q(2,0)": near["second"],
        "largest modulus of q(1,1)": near["mixed"],
        "least q": near["value"],
        "modulus of q from 0.84 to Δ/2": proof.ring(0.84, proof.separation / 2),
    }
    return pd.DataFrame(values.items(), columns=["quantity", "value"])
