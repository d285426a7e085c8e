"""The paper's claims about Program (1.5). It prints no experiments of its own."""

from collections.abc import Callable

from experiments.harness.claims import EXACT, Claim, Tolerance
from experiments.harness.results import Results

SUCCESS = 1e-6
_SLOPE = Tolerance("a slope fitted over four decades of random noise", absolute=0.1)


def _recovered(layout: str) -> Callable[[Results], object]:
    return lambda r: (
        r.main[r.main["layout"] == layout].query("windows >= 2 * sources + 1")["gw"] <= SUCCESS
    )


def _falls(measure: str) -> Callable[[Results], object]:
    return lambda r: (
        r.main[r.main["measure"] == measure].groupby("delta")["gw"].mean().is_monotonic_increasing
    )


CLAIMS = [
    *(
        Claim(
            "exact",
            f"share recovered where M ≥ 2K + 1, {layout}",
            "1",
            "Proposition 2",
            _recovered(layout),
            EXACT,
        )
        for layout in ("scattered", "on one line")
    ),
    Claim(
        "exact",
        "share of close pairs told apart, at any separation",
        "1",
        "Proposition 2",
        lambda r: r["pairs"]["gw"] <= r["pairs"]["distance"] / 10,
        EXACT,
        reason="The proposition is about exact arithmetic. How a pair d apart shares its mass "
        "shows only in terms of size (d/σ)³, which reach the rounding floor near d = 10⁻⁵. "
        "Our search already stalls at 10⁻⁴.",
    ),
    Claim(
        "stability",
        "a solution is found with δ′ = δ",
        "1",
        "Program (1.5)",
        lambda r: r.main["feasible"],
        EXACT,
        drift=0.1,
        reason="With δ′ = δ the feasible set barely holds the truth. For the arc at the least δ, "
        "the search can stop before it gets there, and says so.",
    ),
    Claim(
        "stability",
        "slope of d_GW against δ, separated sources",
        "1",
        "Theorem 11: c₁δ",
        lambda r: r["summary"]["separated"],
        _SLOPE,
    ),
    Claim(
        "stability",
        "d_GW falls with δ for close sources too",
        "1",
        "Remark 14",
        _falls("close"),
        EXACT,
    ),
    Claim(
        "stability",
        "the term c₂(ε) is needed: some solutions have a slope under 1",
        "1",
        "Theorem 11",
        lambda r: r["summary"]["split"] < 0.9,
        EXACT,
    ),
    Claim(
        "stability",
        "d_GW / R at the least δ, for a measure that is not atomic",
        "1",
        "Theorem 11: c₃R with c₃ ≥ 1",
        lambda r: (
            r.main.query("measure == 'not atomic' and delta < 2e-5")["gw"]
            / r["summary"]["residual"][0]
        ),
        Tolerance("a limit, so none"),
        limit="upper",
        drift=0.15,
    ),
]
