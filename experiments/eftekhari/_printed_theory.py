"""The paper's claims about its certificates, its residual and its windows."""

from collections.abc import Callable

from experiments.harness.claims import EXACT, LIMIT, Claim
from experiments.harness.results import Results


def _summary(column: str) -> Callable[[Results], object]:
    return lambda r: r["summary"][column]


def _distance(epsilon: float, candidate: str) -> Callable[[Results], object]:
    return lambda r: r.main.set_index(["epsilon", "candidate"])["distance"][epsilon, candidate]


def _passed(windows: str) -> Callable[[Results], object]:
    return lambda r: r["chebyshev"].set_index("windows")["passed"][windows]


def _over_printed(column: str) -> Callable[[Results], object]:
    return lambda r: (r.main[column] / r.main["printed"]).max()


def _certifies(results: Results) -> object:
    return results["summary"].eval("nonnegative and zeros == 2 and zeros_at_sources == 2")


CLAIMS = [
    *(
        Claim(item, "Q ≥ 0, and is zero at the two sources alone", "1", place, _certifies, EXACT)
        for item, place in (("fig1", "Figure 1"), ("fig3", "Figure 3"))
    ),
    Claim(
        "fig3",
        "least Q / ḡ away from the sources",
        "1",
        "Figure 3",
        _summary("least_far"),
        LIMIT,
        limit="lower",
    ),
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
        "the second is faint. So 0.19 is an upper bound on R.",
    ),
    *(
        Claim("windows", f"a Chebyshev system: {name}", "1", "Section 2.3", _passed(name), EXACT)
        for name in ("Gaussian, even centres", "Gaussian, random centres")
    ),
    *(
        Claim(
            "windows",
            f"largest L / √(2M/σ²e) for M from 4 to 40, in {name}",
            "1",
            "Section 2.3",
            _over_printed(column),
            LIMIT,
            limit="upper",
            reason="The paper's rule for δ′ puts √(2M/σ²e) in the place of L. That bounds the "
            "slope of M windows on a line. An image has M² of them, and its least L grows like M: "
            "at σ = 0.2 it is the larger from M = 14 on. Theorem 11, which is stated for any L, is "
            "unaffected.",
        )
        for name, column in (("1D", "line"), ("2D", "plane"))
    ),
    Claim(
        "constants",
        "largest error of a solution over the bound, at any δ and ε",
        "1",
        "Theorem 11, (4.23)",
        lambda r: (r["curves"]["error"] / r["curves"]["bound"]).max(),
        LIMIT,
        limit="upper",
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
