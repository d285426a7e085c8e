"""The numbers that Koulouri, Heins and Burger print."""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

from experiments.harness.claims import EXACT, LIMIT, ONE_DRAW, Claim, Tolerance, Watch
from experiments.harness.results import Results, measure_of
from experiments.koulouri._printed_tables import SCORES3, SCORES4, TABLE1, TABLE2

_COARSE = (
    "The script's settings give the other nine entries of Table I to the last digit. We found no "
    "setting that gives these three, with 16 or 17 nodes, signed or not."
)
_LAST_STEP = (
    "The script for Figure 9 ends before (IV.8) and (IV.9), so we cannot check how the table was "
    "made from its coefficients. Our errors are under 0.003 in position and 0.03 in amplitude, "
    "and the printed ones reach 0.005 and 0.11."
)
_NO_SCRIPT = (
    "We found no script for Table III, so its settings are not known. That of Table IV gives "
    "smaller errors than the printed ones. The text's settings give the printed MLE, with a "
    "larger MSE."
)
_LAYOUT = (
    "Ours are random layouts, and the paper's is one fixed layout, for which see "
    "[Figure 14's own positions](#figure-14s-own-positions)."
)
_ROUNDS = (
    "Our meshes stop growing sooner. The number of rounds may depend on how each cluster is "
    "triangulated, which is not the same as in the scripts."
)
_SPREAD = (
    "With the text's settings the count scatters more, but the EMD less, since a few outlying "
    "layouts weigh most at 21 sources. With Figure 14's script both scatter more, as printed."
)
_CLOSE = (
    "With the script's settings the count is right in most draws from 0.4 σ on, and with the "
    "text's from 1 σ on. At 0.3 σ, 13 of 30 is within the sampling error of a half. The "
    "paper does not describe the experiment behind its 0.2."
)


def _cell(query: str, column: str) -> Callable[[Results], pd.Series]:
    return lambda results: results.main.query(query)[column]


def _nonzero(results: Results) -> int:
    return len(results.main.query("kind == 'node' and amplitude != 0"))


def _falls(results: Results) -> bool:
    residuals = results.main.pivot(index="nodes", columns="offset", values="residual")
    return bool((residuals.diff().dropna() < 0).all(axis=None))


def _concave(results: Results) -> bool:
    """Within a grid spacing of the peak, in both cases."""
    peaks = results.main.query("kind == 'true'").set_index("case")["x"]
    curves = results["curve"]
    near = curves[(curves["x"] - curves["case"].map(peaks)).abs() < 0.02]
    return all((np.diff(curve["p"], 2) < 0).all() for _, curve in near.groupby("case"))


def _grows(results: Results) -> bool:
    """At no place does the count fall with λ, and at some it rises."""
    counts = results["places"].pivot(index="share", columns=["right", "down"], values="nonzero")
    gains = np.diff(counts.sort_index(ascending=False), axis=0)
    return bool((gains >= 0).all() and gains.any())


def _exact_support(results: Results) -> bool:
    true, nodes = (measure_of(results.main, kind=kind) for kind in ("true", "node"))
    return np.array_equal(nodes.positions[nodes.amplitudes != 0], true.positions)


def _separates(results: Results) -> bool:
    """The first mesh's kept intervals are one piece, and the last one gives two peaks."""
    ends = np.sort(results["kept"].query("step == 0")[["x0", "x1"]].to_numpy(), axis=None)
    joined = len(np.unique(ends)) == len(ends) // 2 + 1
    return joined and bool((results.main["kind"] == "found").sum() == 2)


def _threshold(results: Results) -> pd.Series:
    finest = results.main[results.main["nodes"] == results.main["nodes"].max()]
    return finest["measured"] / finest["predicted"]


def _layouts(column: str) -> Callable[[Results], pd.Series]:
    return lambda results: results["seeds"].query("settings == 'fifty'")[column]


def _all_rise(settings: str, statistic: str, *columns: str) -> Callable[[Results], bool]:
    def rise(results: Results) -> bool:
        runs = results.main[results.main["settings"] == settings]
        values = runs.groupby("count")[list(columns)].agg(statistic)
        return bool((values.loc[21:].diff().dropna() > 0).all(axis=None))

    return rise


def _right_count(distance: float) -> Callable[[Results], float]:
    found = _cell(f"settings == 'fifty' and distance == {distance}", "found")
    return lambda results: float((found(results) == 2).mean())


def _table1() -> Iterator[Claim]:
    for size, rows in TABLE1.items():
        for peak, row in enumerate(rows, start=1):
            for column, value in zip(("x", "amplitude"), row.split(), strict=True):
                ours = _cell(f"settings == 'script' and size == {size} and peak == {peak}", column)
                quantity = f"{column} of peak {peak}, N = {size}"
                yield Claim("table1", quantity, value, "Table I", ours, reason=_COARSE, drift=2e-5)


def _table2() -> Iterator[Claim]:
    position = Tolerance(
        "the script's solver stops early: a hundredth of the grid's spacing, plus rounding",
        absolute=0.01 / 19,
        digits=0.5,
    )
    amplitude = Tolerance("λ/H(0), plus rounding", absolute=0.001, digits=0.5)
    columns = {"x": position, "y": position, "amplitude": amplitude}
    for peak, row in enumerate(TABLE2, start=1):
        for (column, tolerance), value in zip(columns.items(), row.split(), strict=True):
            ours = _cell(f"settings == 'script' and peak == {peak}", column)
            quantity = f"{column} of peak {peak}"
            yield Claim("table2", quantity, value, "Table II", ours, tolerance, reason=_LAST_STEP)


def _scores(
    item: str, place: str, count: int, printed: tuple[str, str], reason: str | None = None
) -> Iterator[Claim]:
    """The printed draw has the right count, so its errors are compared with draws that have it."""
    found = _cell("settings == 'signed'", "found")
    yield Claim(item, "peaks found, median", str(count), place, lambda r: found(r).median(), EXACT)
    for column, value in zip(("mle", "mse"), printed, strict=True):
        ours = _cell(f"settings == 'signed' and found == {count}", column)
        quantity = f"{column.upper()} of the draws that find {count} peaks"
        yield Claim(item, quantity, value, place, ours, ONE_DRAW, ideal=0, reason=reason)


_RESULTS = "Section VI-D"

# fmt: off
CLAIMS = [
    Claim("fig1", "‖rᴺ‖∞ falls with N, at each of 3 offsets", "1", "Section II-C", _falls, EXACT),
    Claim("fig3", "p is concave around the peak", "1", "Section III-B1", _concave, EXACT),
    Claim("fig5", "only the corners of the peak's cell are nonzero, at each of 25 places", "1",
          "Section III-B2", lambda r: not r["places"]["beyond_cell"].any(), EXACT),
    Claim("fig5", "more coefficients are nonzero as λ falls, and at no place fewer", "1",
          "Section III-B2", _grows, EXACT),
    Claim("fig6", "the nonzero nodes are the true positions", "1", "caption", _exact_support,
          EXACT),
    Claim("fig7", "nonzero coefficients", "6", "caption: three pairs", _nonzero, EXACT),
    Claim("fig8", "nonzero coefficients", "5", "caption: two pairs and a single one", _nonzero,
          EXACT),
    Claim("fig9", "clusters", "4", "Section IV-A2", lambda r: (r.main["kind"] == "found").sum(),
          EXACT),
    Claim("fig10", "most nonzero coefficients of 100 pairs in adjacent intervals", "3", "Section V",
          lambda r: r["places"]["nonzero"].max(), LIMIT, limit="upper"),
    Claim("fig11", "refinement separates a pair that the first grid joins", "1", "caption",
          _separates, EXACT),
    *_table1(),
    *_table2(),
    *_scores("table3", "Table III", 5, SCORES3, _NO_SCRIPT),
    *_scores("table4", "Table IV", 4, SCORES4),
    Claim("fig14", "peaks found of 50", "49", _RESULTS, _layouts("found"), ONE_DRAW, ideal=50,
          reason=_LAYOUT, drift=1),
    Claim("fig14", "EMD", "0.01", _RESULTS, _layouts("emd"), ONE_DRAW, ideal=0, reason=_LAYOUT,
          drift=0.0002),
    Claim("fig14", "last iteration", "9", "caption", lambda r: _layouts("iterations")(r) - 1,
          ONE_DRAW, reason=_ROUNDS, drift=0.5),
    # No script computes these two figures, so both settings are judged.
    *(
        claim
        for settings, name in (("fifty", "Figure 14's script"), ("text", "the text's settings"))
        for claim in (
            Claim("fig15", f"the mean EMD rises over 21, 33 and 41 sources, with {name}", "1",
                  _RESULTS, _all_rise(settings, "mean", "emd"), EXACT),
            Claim("fig16", f"the spreads of both the EMD and the count rise, with {name}", "1",
                  _RESULTS, _all_rise(settings, "std", "emd", "found"), EXACT, reason=_SPREAD),
        )
    ),
    *(
        Claim("separation", f"share of right counts at {distance} σ", "0.5",
              f"{_RESULTS}: in most cases, beyond 0.2 σ", _right_count(distance), LIMIT,
              limit="lower", reason=_CLOSE, drift=0.13)  # one of the regression's 8 draws
        for distance in (0.3, 0.6, 1.0)
    ),
    Claim("threshold", "measured / predicted threshold at h = 0.1 σ", "1", "Theorem III.2",
          _threshold,
          Tolerance("the theorem neglects terms of relative size (h/σ)² / 8", absolute=0.0014)),
]

WATCHED = [
    Watch("table1", "mean amplitude with the text's settings, which add λ/H(0)",
          _cell("settings == 'text'", "amplitude"), 1e-4),
    Watch("fig14", "EMD with the text's settings",
          lambda r: r["seeds"].query("settings == 'text'")["emd"], 0.0004),
    Watch("fig15", "mean EMD", lambda r: r.main["emd"], 0.0002),
]
# fmt: on
