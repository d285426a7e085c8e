"""What the paper says of the linear program's results."""

from collections.abc import Callable

from experiments.harness.claims import Claim, Tolerance
from experiments.harness.results import Results

_MOST = Tolerance(
    "three random layouts, of which most must agree with the paper's one", absolute=0.34
)
_TRIPLE = (
    "The paper does not give the positions of its three spikes. Ours are five cells apart, half a "
    "Nyquist interval, and the optimum puts a source within two cells of each, though with as "
    "large a noise amplification as in region iv."
)
_FIT = Tolerance("a slope fitted at finite SRF", absolute=0.1)


def _resolved(region: str) -> Callable[[Results], object]:
    """For each layout, whether recall and precision reach 0.9 within two cells."""
    return lambda r: (r.main[r.main["region"] == region][["recall", "precision"]] >= 0.9).all(
        axis=1
    )


def _exponent(noise: str, layers: int) -> Callable[[Results], object]:
    return lambda r: r["exponents"].set_index(["noise", "layers"])["exponent"][noise, layers]


CLAIMS = [
    *(
        Claim(
            "fig7",
            f"share of layouts in which region {region} is resolved",
            printed,
            "Section 5",
            _resolved(region),
            _MOST,
            drift=0.34,
            reason=_TRIPLE if region == "v" else None,
        )
        for region, printed in {"i": "1", "ii": "1", "iii": "1", "iv": "0", "v": "0"}.items()
    ),
    Claim(
        "fig7",
        "sources in region v",
        "3",
        "Section 5",
        lambda r: r.main.query("region == 'v'")["true"],
    ),
    *(
        Claim(
            "naf",
            f"exponent under adversarial noise, r = {r}",
            str(2 * r - 1),
            "Theorem 3",
            _exponent("adversarial", r),
            _FIT,
        )
        for r in (1, 2, 3)
    ),
    *(
        Claim(
            "naf",
            f"exponent under Poisson noise, r = {r}",
            str(2 * r),
            "Theorem 2",
            _exponent("poisson", r),
            _FIT,
            limit="upper",
            drift=0.1,
        )
        for r in (1, 2, 3)
    ),
]
