"""The paper's claims about Program (1.5). It prints no experiments of its own."""

from collections.abc import Callable

from experiments.harness.claims import EXACT, LIMIT, Claim, Tolerance, Watch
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
        "share of pairs told apart, from 0.1 down to 0.001 apart",
        "1",
        "Proposition 2: no separation is needed",
        # Closer pairs would test our search and double precision, not the proposition.
        lambda r: r["pairs"].query("distance >= 1e-3").eval("gw <= distance / 10"),
        EXACT,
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
        "d_GW / R at the least δ, for a measure that is not atomic",
        "1",
        "Theorem 11: c₃R with c₃ ≥ 1",
        lambda r: (
            r.main.query("measure == 'not atomic' and delta < 2e-5")["gw"]
            / r["summary"]["residual"][0]
        ),
        LIMIT,
        limit="upper",
        drift=0.15,
    ),
]

WATCHED = [Watch("stability", "share of runs that fit within δ", lambda r: r.main["feasible"], 0.1)]
