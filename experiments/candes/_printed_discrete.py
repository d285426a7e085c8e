"""What Candès and Fernandez-Granda print about the discrete programs."""

import numpy as np

from experiments.candes.srf_law import exponents
from experiments.harness.claims import EXACT, Claim, Tolerance
from experiments.harness.results import Results

_A_BOUND = Tolerance("an upper bound, so none")


def _largest_ratio(results: Results) -> float:
    return float((results.main["distance"] / results.main["srf"]).max())


CLAIMS = [
    Claim(
        "fig12",
        "largest minimum distance / SRF",
        "2",
        "Section 5",
        _largest_ratio,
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
            "Read literally, the greedy step picks nearly orthogonal columns, and most of its "
            "signals of 2 and 5 spikes are recovered with no distance imposed. The figure is made "
            "by maximising the condition number, which is what an adversary would do."
        ),
    ),
    *(
        Claim(
            "srf_law",
            f"exponent of the SRF, {noise} noise",
            "2",
            "Theorem 1.5",
            lambda results, noise=noise: exponents(results.main, noise),  # type: ignore[misc]
            _A_BOUND,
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
        _A_BOUND,
        limit="upper",
        drift=0.001,
    ),
]
