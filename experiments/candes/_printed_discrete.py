"""What Candès and Fernandez-Granda print about the discrete programs."""

import numpy as np

from experiments.candes.srf_law import exponents
from experiments.harness.claims import EXACT, LIMIT, Claim, Tolerance
from experiments.harness.results import Results

_GUIDE = Tolerance(
    "twice the SRF is a line that the paper draws to guide the eye: a tenth", relative=0.1
)


def _largest_ratio(results: Results) -> float:
    return float((results.main["distance"] / results.main["srf"]).max())


CLAIMS = [
    Claim(
        "fig12",
        "largest minimum distance / SRF",
        "2",
        "Section 5",
        _largest_ratio,
        _GUIDE,
        drift=0.13,
    ),
    Claim(
        "fig12",
        "minimising the condition number gives signals that fail without a minimum distance",
        "1",
        "Section 5",
        lambda results: not results["literal"]["recovered"].any(),
        EXACT,
        reason=(
            "Section 5 says that each new spike minimises the condition number, and we take it to "
            "mean maximises. Read literally, the step picks nearly orthogonal columns, and most "
            "such signals of 2 and 5 spikes are recovered with no distance imposed. Maximising, as "
            "an adversary would, gives the paper's result."
        ),
    ),
    *(
        Claim(
            "srf_law",
            f"exponent of the SRF, {noise} noise",
            "2",
            "Theorem 1.5",
            lambda results, noise=noise: exponents(results.main, noise),  # type: ignore[misc]
            LIMIT,
            limit="upper",
            drift=0.03,
        )
        for noise in ("spreading", "random")
    ),
    Claim(
        "srf_law",
        "largest error / (4 SRF² δ), against 1/α",
        "11.235",
        "Section 3.1",
        lambda results: np.max(results.main["amplification"] / (4 * results.main["srf"] ** 2)),
        LIMIT,
        limit="upper",
        drift=0.001,
    ),
]
