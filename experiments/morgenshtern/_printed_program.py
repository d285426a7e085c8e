"""What the paper says of the linear program's results."""

from collections.abc import Callable

from experiments.harness.claims import EXACT, Claim, Tolerance, Watch
from experiments.harness.results import Results
from experiments.morgenshtern.fig7 import REGIONS
from experiments.morgenshtern.naf import CUTOFF
from sr.theory import naf_lower_bound

_FIT = Tolerance("a slope fitted at finite SRF", absolute=0.1)


def _error(region: str) -> Callable[[Results], object]:
    """For each layout, ‖x̂ − x‖₁ / ‖x‖₁ in the region."""
    return lambda r: r.main[r.main["region"] == region]["error"]


def _resolved(region: str) -> Callable[[Results], object]:
    """For each layout, whether the estimate is nearer to the truth than an empty one is."""
    return lambda r: r.main[r.main["region"] == region]["error"] < 1


def _over_lower_bound(results: Results) -> float:
    """For one spike and the largest SRF, where the bound's asymptotic form is most accurate."""
    run = results.main.query("noise == 'adversarial' and layers == 1").iloc[-1]
    return float(run["naf"] / naf_lower_bound(1, run["srf"] * (2 * CUTOFF + 1), CUTOFF))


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
            EXACT,
            drift=0.34,  # one layout of three
        )
        for region, printed in {"i": "1", "ii": "1", "iii": "1", "iv": "0", "v": "0"}.items()
    ),
    Claim(
        "naf",
        "NAF under adversarial noise over (20), r = 1, SRF 12",
        "1",
        "(20)",
        _over_lower_bound,
        Tolerance("a limit for large fc, which is off by about 1/n", relative=1 / (2 * CUTOFF + 1)),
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

WATCHED = [
    *(Watch("fig7", f"error in region {name}", _error(name), 0.05) for name in REGIONS),
    Watch("fig7", "largest duality gap", lambda r: r.main["gap"].max(), 1e-4),  # lp's tolerance
]
