"""The paper's claims about its certificates, its residual and its windows."""

from collections.abc import Callable

from experiments.harness.claims import EXACT, Claim, Tolerance
from experiments.harness.results import Results

_LIMIT = Tolerance("a limit, so none")


def _summary(column: str) -> Callable[[Results], object]:
    return lambda r: r["summary"][column]


def _distance(epsilon: float, candidate: str) -> Callable[[Results], object]:
    return lambda r: r.main.set_index(["epsilon", "candidate"])["distance"][epsilon, candidate]


def _passed(windows: str) -> Callable[[Results], object]:
    return lambda r: r["chebyshev"].set_index("windows")["passed"][windows]


def _covered(column: str) -> Callable[[Results], object]:
    return lambda r: r.main[column] <= r.main["printed"]


CLAIMS = [
    *(
        Claim(item, quantity, printed, place, _summary(column), EXACT)
        for item, place in (("fig1", "Figure 1"), ("fig3", "Figure 3"))
        for quantity, printed, column in (
            ("Q is nonnegative on a 1001 × 1001 grid", "1", "nonnegative"),
            ("zeros of Q on that grid", "2", "zeros"),
            ("zeros of Q at the sources", "2", "zeros_at_sources"),
        )
    ),
    Claim(
        "fig3",
        "least Q / ḡ away from the sources",
        "1",
        "Figure 3",
        _summary("least_far"),
        _LIMIT,
        limit="lower",
    ),
    Claim("remark14", "R at ε = 0.01", "0.00", "Remark 14", _distance(0.01, "nearest")),
    Claim(
        "remark14",
        "d_GW to δ(0.405) + δ(0.605)",
        "0.19",
        "Remark 14",
        _distance(0.2, "the paper's"),
    ),
    Claim(
        "remark14",
        "R at ε = 0.2",
        "0.19",
        "Remark 14",
        _distance(0.2, "nearest"),
        reason="The paper's pair keeps both amplitudes at 1, but (2.8) leaves them free. One atom "
        "of mass 2 is 0.01 away, and two atoms 0.2 apart come as near to that as one likes when "
        "the second is faint.",
    ),
    *(
        Claim("windows", f"a Chebyshev system: {name}", "1", "Section 2.3", _passed(name), EXACT)
        for name in ("Gaussian, even centres", "Gaussian, random centres")
    ),
    Claim(
        "windows",
        "share of M from 4 to 40 with L ≤ √(2M/σ²e), in 1D",
        "1",
        "Section 2.3",
        _covered("line"),
        EXACT,
    ),
    Claim(
        "windows",
        "share of M from 4 to 40 with L ≤ √(2M/σ²e), in 2D",
        "1",
        "Section 2.3",
        _covered("plane"),
        EXACT,
        reason="The paper's rule for δ′ puts √(2M/σ²e) in the place of L. That bounds the slope of "
        "M windows on a line. An image has M² of them, and its least L grows like M: at σ = 0.2 "
        "it is the larger from M = 14 on.",
    ),
    Claim(
        "constants",
        "the bound covers a solution's error, at every δ and ε",
        "1",
        "Theorem 11, (4.23)",
        lambda r: r["curves"]["error"] <= r["curves"]["bound"],
        EXACT,
    ),
    Claim(
        "constants",
        "c₂ falls with ε, from 0.3 to 0.01",
        "1",
        "Theorem 11: c₂(0) = 0",
        lambda r: r.main.sort_values("epsilon")["c2"].is_monotonic_increasing,
        EXACT,
    ),
]
