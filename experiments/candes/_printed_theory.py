"""The numbers of the theory: Sections 1 to 3 and Appendix C."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from experiments.candes._printed_sums import LAST_RING, NORMS, TABLE6, TABLE7
from experiments.harness.claims import EXACT, LIMIT, ROUNDING, Claim, Tolerance
from experiments.harness.results import Results

_ONE_WAY = Tolerance("a bound, which is rounded one way: a unit in the last digit", digits=1)
_UPPER: dict[str, Any] = {"limit": "upper"}
_LOWER: dict[str, Any] = {"limit": "lower"}

_PREFACTOR = {
    "reason": "The prefactors of (1.17) and (1.19) are not those that the paper's own formula for "
    "A_j (Section 3.2) gives at j = k, and (1.18) follows from (1.17). With the formula's "
    "prefactor, and k in place of k + 1, the law gives the exact eigenvalue to within 2%. The "
    "exponents, and so the argument, are unaffected."
}
_SLIP = {
    "reason": "A slip in the constants of Appendix C. Wherever a derivative enters, its formulas "
    "give several times the printed number, too much for the proof to close as written. The "
    "printed numbers follow, but for (C.8), if B_ℓ is evaluated without its factor π^ℓ and with H₁ "
    "halved ([table](#appendix-c)). Nothing here speaks against Theorem 1.3: a sharper bound on "
    "the same sums gives every bound on q that the appendix states, out to Δ/2. We checked only "
    "the copy dated June 2012, not the journal's."
}
_SLIGHTLY = {
    "reason": "The formula of Appendix C, at fc = 512 and with any series summed to its end, comes "
    "out less than 1% above the printed number. The paper does not say how it was evaluated."
}

_NEIGHBOUR_SUMS = {
    1: {
        "0": "6.253e-3 7.639e-2 1.053 8.078",
        "0.1649": "6.279e-3 7.659e-2 1.055 18.56",
        "0.4269": "8.029e-3 0.3042",
        "0.7559": "5.565e-2 1.918",
    },
    3: {"0": "5.175e-3 6.839e-2 0.8946 7.644", "0.1649": "5.182e-3 6.849e-2 0.9459 7.647"},
    4: {"0": "6.708e-3 7.978e-2 1.078 16.01", "0.17": "6.747e-3 0.1053 1.081 41.74"},
}
_TABLE2 = {"0.1649": ("0.9818", "1.812e-2"), "0.4269": ("0.7929", "0.2068")}
# By a ring's inner edge: W, and the bound on |q| that Section C.3 derives.
_RINGS = {
    "0.2447": ("0.9203", "0.9958"),
    "0.27": ("0.9099", "0.9929"),
    "0.36": ("0.8551", "0.9617"),
    "0.56": ("0.8118", "0.9841"),
}


def _why(orders: tuple[int, int]) -> dict[str, str]:
    return _SLIP if any(orders) else _SLIGHTLY


# For each item of named constants: the name, the printed number, its place and the claim's options.
# One that is only a step of arithmetic from another, or from the paper's inputs, has no row.
_CONSTANTS: dict[str, list[tuple[str, str, str, dict[str, Any]]]] = {
    "constants": [
        ("exponent γ at SRF 4", "3.23", "(1.17)", {}),
        ("prefactor at SRF 4", "5.22", "(1.17)", _PREFACTOR),
        ("smallest eigenvalue, k = 48, SRF 4", "7e-68", "(1.18)", _UPPER | _PREFACTOR),
        ("exponent γ at SRF 1.05", "0.15", "(1.19)", {}),
        ("prefactor at SRF 1.05", "3.87", "(1.19)", _PREFACTOR),
        ("smallest eigenvalue, k = 256, SRF 1.05", "1.2e-15", "Section 1.7", _UPPER),
        ("γ − 2 log SRF at large SRF", "0.4831", "(1.20)", {}),
        ("least singular value of 8 adjacent columns", "3.32e-5", "Section 1.9", {}),
        ("coherence, N = 1024, SRF 4", "0.9003", "Section 1.9", {}),
        ("spikes that WERC allows, N = 20000, n = 1000", "3", "Section 1.9", {"tolerance": EXACT}),
        ("largest of the 24 least eigenvalues, SRF 4", "2.52e-15", "Section 3.2", {}),
        ("its singular value", "5.02e-8", "Section 3.2", {}),
        ("dimensions under 2.52e-15, SRF 4", "24", "Section 3.2", {"tolerance": EXACT}),
        ("dimensions under 2.52e-15, SRF 16", "36", "Section 3.2", {"tolerance": EXACT}),
    ],
    "proof1d": [
        ("κ", "8.98e-5", "Lemma 2.7", {"tolerance": _ONE_WAY}),
        ("‖D₂⁻¹‖", "0.4275", "(2.17)", _UPPER),
        ("‖I − C‖", "8.747e-3", "(2.18)", _UPPER),
        ("‖α‖ − 1", "8.824e-3", "(2.7)", _UPPER),
        ("‖β‖", "3.294e-2", "(2.7)", _UPPER),
        ("least K", "0.9539", "(2.25)", {"tolerance": _ONE_WAY}),
        ("largest K″", "-2.923", "(2.25)", {"tolerance": _ONE_WAY}),
        ("largest modulus of K′", "0.5595", "(2.25)", {"tolerance": _ONE_WAY}),
        ("largest modulus of K″", "3.393", "(2.25)", {"tolerance": _ONE_WAY}),
        ("largest modulus of K‴", "5.697", "(2.25)", {"tolerance": _ONE_WAY}),
        ("least Re q", "0.9182", "(2.26)", _LOWER),
        ("largest modulus of Im q", "3.611e-2", "Section 2.3.2", _UPPER),
        ("largest Re q″", "-1.034", "(2.27)", _UPPER),
        ("largest modulus of Im q″", "1.893", "Section 2.3.2", _UPPER),
        ("largest modulus of q′", "0.7882", "Section 2.3.2", _UPPER),
        ("left side of (2.19)", "-9.291e-2", "Section 2.3.2", _UPPER),
        ("modulus of q beyond 0.7559", "0.758", "Section 2.3.3", _UPPER),
        ("Δ = 2.5: quadratic fall of q", "0.3353", "(2.9)", _LOWER),
        ("Δ = 2.5: modulus of q beyond 0.1649", "0.9843", "Section 2.4", _UPPER),
        ("Δ = 1.87: largest q″", "-0.1181", "Section 2.5", _UPPER),
        ("Δ = 1.87: least q", "0.9113", "Section 2.5", _LOWER),
        ("Δ = 1.87: modulus of q beyond 0.17", "1", "Section 2.5", {**_UPPER, "tolerance": EXACT}),
    ],
    "proof2d": [
        *(
            (f"norm of D({a},{b}), stated formula", printed, place, _why((a, b)))
            for (a, b), (printed, place) in NORMS.items()
        ),
        *(
            (f"norm of D({a},{b}), cell by cell", printed, place, _UPPER)
            for (a, b), (printed, place) in NORMS.items()
        ),
        ("‖D(0,2)⁻¹‖", "0.3399", "(C.10)", _UPPER),
        ("‖S₁⁻¹‖", "0.3408", "(C.11)", _UPPER),
        ("‖S₂‖", "8.142e-2", "Section C.1", _UPPER),
        ("‖I − S₃‖", "5.283e-2", "Section C.1", _UPPER),
        ("‖α‖ − 1", "5.577e-2", "(C.3)", _UPPER),
        ("‖β‖", "2.930e-2", "(C.3)", _UPPER),
        ("K(0,0)", "0.8113", "(C.12)", {}),
        ("K(1,0)", "0.8113", "(C.12)", {}),
        ("K(2,0)", "-2.097", "(C.12)", {}),
        ("K(1,1)", "0.6531", "(C.12)", _SLIGHTLY),
        ("K(2,1)", "2.669", "(C.12)", _SLIGHTLY),
        ("K(3,0)", "8.070", "(C.12)", {}),
        ("largest q(2,0)", "-1.175", "Section C.2", _UPPER),
        ("largest modulus of q(1,1)", "1.059", "Section C.2", _UPPER),
        ("least q", "0.6447", "Section C.2", _LOWER),
        ("modulus of q from 0.84 to Δ/2", "0.9850", "Section C.3", _UPPER),
    ],
}


def _cell(key: str, row: object, column: str) -> Callable[[Results], pd.Series]:
    return lambda results: results.main[results.main[key] == row][column]


def _in_table(
    number: int, quantity: str, printed: str, ours: Any, options: dict[str, Any]
) -> Claim:
    return Claim(f"table{number}", quantity, printed, f"Table {number}", ours, ROUNDING, **options)


def _tables() -> Iterator[Claim]:
    for number, rows in _NEIGHBOUR_SUMS.items():
        for t, row in rows.items():
            for order, printed in enumerate(row.split()):
                ours = _cell("t", float(t), f"F{order}")
                yield _in_table(number, f"F{order} at t = {t}", printed, ours, _UPPER)
    for t, parts in _TABLE2.items():
        for column, printed in zip(("L1", "L2"), parts, strict=True):
            ours = _cell("t1", float(t), column)
            yield _in_table(2, f"{column} from t = {t}", printed, ours, _UPPER)
    for (a, b), printed in TABLE6.items():
        name = f"Z({a},{b})"
        stated, cells = (_cell("sum", name, column) for column in ("stated", "cells"))
        yield _in_table(6, f"{name}, stated formula", printed, stated, _why((a, b)))
        yield _in_table(6, f"{name}, cell by cell", printed, cells, _UPPER)
    for (t, (own, total)), sums in zip(_RINGS.items(), TABLE7.values(), strict=True):
        terms = {"W": (own, _SLIGHTLY), "Z00": (sums[0], _SLIGHTLY), "Z01": (sums[1], _SLIP)}
        for column, (printed, why) in terms.items():
            ours = _cell("t1", float(t), column)
            yield _in_table(7, f"{column} from t = {t}, stated formula", printed, ours, why)
        quantity, ours = f"modulus of q from t = {t}, cell by cell", _cell("t1", float(t), "ring")
        yield Claim("table7", quantity, total, "Section C.3", ours, limit="upper")
    for b, printed in enumerate(LAST_RING):
        ours, reason = _cell("sum", f"Z(0,{b}) at 1.19", "stated"), _why((0, b))["reason"]
        quantity = f"Z(0,{b}) from t = 0.84, stated formula"
        yield Claim("appendix_c", quantity, printed, "Section C.3", ours, reason=reason)


def _statement(item: str, statement: str, place: str, ours: Callable[[Results], Any]) -> Claim:
    return Claim(item, statement, "1", place, ours, EXACT)


CLAIMS = [
    _statement(
        "fig3",
        "the buried spikes are recoverable",
        "Figure 3",
        lambda results: results["spikes"]["certified"].all(),
    ),
    _statement(
        "fig5",
        "only the separated support gives a certificate",
        "Figure 5",
        lambda results: np.asarray(
            results["signs"].eval("valid == (support == 'separated')")
        ).all(),
    ),
    Claim(
        "fig6",
        "largest modulus of K^(ℓ) over B_ℓ, for ℓ = 0 to 3",
        "1",
        "Lemma 2.6",
        lambda results: (results.main["modulus"] / results.main["bound"]).max(),
        LIMIT,
        limit="upper",
    ),
    _statement(
        "fig7",
        "the eigenvalues above 1/2 are the first k/SRF",
        "Section 3.2",
        lambda results: np.asarray(
            results.main.eval("(eigenvalue > 0.5) == (j <= 48 / srf)")
        ).all(),
    ),
    _statement(
        "corollary16",
        "splines of degree 0 to 3 are recovered, to 1e-8 of their range",
        "Corollary 1.6",
        lambda results: np.asarray(
            results.main.eval("error < 1e-8 and status == 'converged'")
        ).all(),
    ),
    *_tables(),
    *(
        Claim(item, name, printed, place, _cell("quantity", name, "value"), **options)
        for item, rows in _CONSTANTS.items()
        for name, printed, place, options in rows
    ),
]
