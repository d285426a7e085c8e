"""The numbers of the theory: Sections 2 and 4, and the appendices."""

from collections.abc import Callable, Iterator
from typing import Any

import pandas as pd

from experiments.harness.claims import EXACT, LIMIT, Claim, Tolerance, Watch
from experiments.harness.results import Results

_EXPONENT = Tolerance("a limit for large SRF, fitted from SRF 4 to 32", absolute=0.1)
_ASYMPTOTE = Tolerance("a limit for large fc, which is off by about (2r − 1)/n", relative=0.02)

_C3 = (
    "4/c₁ is 137.9 with the paper's c₁ = 0.029, and we use that. The printed number is 4/0.059. "
    "Candès and Fernandez-Granda's q″ < −0.1181 gives 0.059 for 1 − q, which halves to 0.029 when "
    "the polynomial is scaled into [0, 1]. Only the theorem's constant is affected."
)
_DEALT = (
    "If r does not divide the number of points, the first and the last can share a layer and be "
    "neighbours on the circle, as in {0.02, 0.3, 0.5, 0.7, 0.98} at fc = 16. The theorem stands: "
    "Definition 1 provides another split, and that one gives a valid certificate."
)
_UNREADABLE = (
    "The power of ten cannot be read in our copy of the paper. The table of constants has the "
    "lower bound (20) at SRF 8 for r = 3 to 6."
)


def _statement(
    item: str, statement: str, place: str, ours: Callable[[Results], Any], reason: str | None = None
) -> Claim:
    return Claim(item, statement, "1", place, ours, EXACT, reason=reason)


def _at_least_one(item: str, quantity: str, place: str, ratios: Callable[[Results], Any]) -> Claim:
    """A lower bound, as the least ratio of ours to it. An invalid certificate counts as 0."""
    return Claim(item, quantity, "1", place, lambda r: ratios(r).min(), LIMIT, limit="lower")


def _always(table: pd.DataFrame, condition: str) -> bool:
    return 0 < len(table) == len(table.query(condition))


def _recovered(results: Results, signs: str) -> bool:
    rows = results.main[results.main["signs"] == signs]
    return bool((rows["truth"] - rows["estimate"]).abs().max() < 1e-5)


def _figures() -> Iterator[Claim]:
    yield _at_least_one(
        "fig3",
        "least q / φ on six supports with gaps down to 1.87 λc",
        "Lemma 2",
        lambda r: r["supports"].eval("least_ratio * valid"),
    )
    yield _statement(
        "fig3",
        "near its zero, q rises faster than (31) and slower than (34)",
        "Figure 3",
        lambda r: _always(r.main.query("t < 0.005"), "classical < fejer < fastest"),
    )
    yield _at_least_one(
        "fig4",
        "least q / φ₁φ₂",
        "(36)",
        lambda r: r.main["q"] / (r.main["floor1"] * r.main["floor2"]) * r["checks"]["valid"][0],
    )
    yield _at_least_one(
        "fig4",
        "least ρ over the promised one, at fc = 128 r for r = 1, 2, 3",
        "(38)",
        lambda r: r["proved"].eval("margin / promised * valid"),
    )
    yield _statement(
        "fig4",
        "every r-th point of a regular support makes a separated layer",
        "Section 4.1.3",
        lambda r: r["checks"]["closing_dealt"].all(),
        _DEALT,
    )
    yield _statement(
        "fig5",
        "clusters of one sign are recovered (no noise), where alternating signs are not",
        "Figure 5",
        lambda r: _recovered(r, "shared") and not _recovered(r, "alternating"),
    )
    yield _statement(
        "fig6",
        "both supports split into two layers of R(9.52, 1), with a valid product",
        "Figure 6",
        lambda r: _always(r["checks"], "separated and valid"),
    )
    yield _statement(
        "fig6",
        "100 points on a line give n independent data, and scattered ones more",
        "Section 4.3",
        lambda r: _always(r["ranks"], "line == n < spread"),
    )


def _lower_bound(layers: int) -> Iterator[Claim]:
    def exponent(results: Results) -> Any:
        return results["fits"].set_index("layers").loc[layers, "exponent"]

    def share(results: Results) -> Any:
        last = results.main.query(f"layers == {layers}").iloc[-1]
        return last["amplification"] / last["law"]

    item, printed = "lower_bound", str(2 * layers - 1)
    yield Claim(item, f"exponent, r = {layers}", printed, "Theorem 3", exponent, _EXPONENT)
    yield Claim(item, f"measured over (20) at SRF 32, r = {layers}", "1", "(20)", share, _ASYMPTOTE)


def _constant(quantity: str, printed: str, place: str, **options: Any) -> Claim:
    def ours(results: Results) -> Any:
        return results.main.set_index("quantity").loc[quantity, "value"]

    if "limit" in options:
        options["tolerance"] = LIMIT
    return Claim("constants", quantity, printed, place, ours, **options)


def _constants() -> Iterator[Claim]:
    for band, printed in ((0.5, "7.22"), (0.75, "18.38")):
        yield _constant(f"C(α), α = {band}", printed, "Section 4.2")
        yield _constant(f"gain of the filter R, α = {band}", printed, "(40)", limit="upper")
    # The paper gives these as values that C_L(r) exceeds. Ours are 1% to 10% above them.
    for layers, printed in enumerate(("1.66", "1.44", "0.92", "0.48", "0.24"), 1):
        yield _constant(f"C_L({layers})", printed, "Appendix A", limit="lower")
    quantity = "modulus of continuity at SRF 8, r > 5"
    yield Claim("constants", quantity, "10^?", "Section 2.3.2", None, reason=_UNREADABLE)
    yield _constant("c₃ = 4/c₁", "67.79", "(39)", reason=_C3)
    yield _constant("d/r when r does not divide fc", "3.77", "Footnote 4")


CLAIMS = [
    *_figures(),
    *(claim for layers in (1, 2, 3) for claim in _lower_bound(layers)),
    *_constants(),
]

WATCHED = [
    Watch("fig4", "the other split is valid", lambda r: r["checks"]["closing_coloured"], 0),
]
