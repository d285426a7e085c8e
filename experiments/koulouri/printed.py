"""The numbers that Koulouri, Heins and Burger print."""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

from experiments.harness.claims import EXACT, ONE_DRAW, Claim, Tolerance
from experiments.harness.results import Results

_ON_A_GRID = Tolerance(
    "the paper gives neither its samples nor its solver's accuracy: a hundredth of the finer "
    "grid's spacing, plus rounding",
    absolute=0.0002,
    digits=0.5,
)
_SHRINKAGE = Tolerance(
    "λ/H(0), which the paper adds in (IV.8) but not for a lone coefficient, plus rounding",
    absolute=0.009,
    digits=0.5,
)
_ON_A_MESH = Tolerance(
    "a peak lands within h_min of where another triangulation would put it, plus rounding",
    absolute=0.00625,
    digits=0.5,
)
_COARSE = (
    "At N = 16 the nodes are 2.2 σ apart, and two of them can fit a peak between them only with "
    "too "
    "much mass. The exact minimiser of (I.5) also has negative side coefficients. Its form with "
    "c ≥ 0 comes closer to the printed amplitudes, but does not reach them either."
)
_HAL = (
    "The paper does not give the parameters of its hierarchical lasso, or its triangulation. At "
    "λ = 0.1 λmax, they decide how the two close peaks share their amplitude."
)
_OPPOSITE = (
    "At λ = 0.1 λmax the ℓ1 solution pushes the two close peaks of opposite sign apart, and the "
    "mesh "
    "then drops the place where they truly are. With λ from the noise level the printed errors are "
    "bettered, which suggests that the paper's effective λ was smaller than it states."
)


def _nonzero(**labels: object) -> Callable[[Results], int]:
    def count(results: Results) -> int:
        chosen = (results.main[list(labels)] == pd.Series(labels)).all(axis=1)
        return int((results.main[chosen].query("kind == 'node'")["amplitude"] != 0).sum())

    return count


def _paper(column: str) -> Callable[[Results], pd.Series]:
    return lambda results: results.main.query("settings == 'paper'")[column]


def _cell(query: str, column: str) -> Callable[[Results], pd.Series]:
    return lambda results: results.main.query(query)[column]


def _table1() -> Iterator[Claim]:
    printed = {
        16: [("0.2312", "0.55"), ("0.5751", "0.92"), ("0.8312", "0.77")],
        51: [("0.2301", "0.50"), ("0.5800", "0.91"), ("0.8300", "0.71")],
    }
    truths = [(0.23, 0.5), (0.58, 0.9), (0.83, 0.7)]
    for nodes, rows in printed.items():
        for peak, (values, truth) in enumerate(zip(rows, truths, strict=True), start=1):
            row = f"form == 'signed' and nodes == {nodes} and peak == {peak}"
            for column, value, ideal, tolerance in zip(
                ("x", "amplitude"), values, truth, (_ON_A_GRID, _SHRINKAGE), strict=True
            ):
                yield Claim(
                    "table1",
                    f"{column} of peak {peak}, N = {nodes}",
                    value,
                    "Table I",
                    _cell(row, column),
                    tolerance,
                    ideal=ideal,
                    reason=_COARSE if nodes == 16 else None,
                )


def _table2() -> Iterator[Claim]:
    printed = [
        "0.2204 0.0950 0.99",
        "0.6557 0.1620 1.10",
        "0.5323 0.8525 1.02",
        "0.2487 0.3977 1.11",
    ]
    truths = [(0.22, 0.10, 1), (0.66, 0.16, 1), (0.53, 0.85, 1), (0.25, 0.40, 1)]
    position = Tolerance(
        "as for Table I: a hundredth of the grid's spacing", absolute=0.01 / 19, digits=0.5
    )
    amplitude = Tolerance("λ/H(0), plus rounding", absolute=0.001, digits=0.5)
    for row, (values, truth) in enumerate(zip(printed, truths, strict=True)):
        for column, value, ideal in zip(
            ("x", "y", "amplitude"), values.split(), truth, strict=True
        ):
            yield Claim(
                "table2",
                f"{column} of peak {row + 1}",
                value,
                "Table II",
                _cell(f"index == {row}", column),
                amplitude if column == "amplitude" else position,
                ideal=ideal,
                reason="The peak lies within one σ of the edge, where the image cuts H off, and "
                "(IV.9) takes H to be the same everywhere."
                if row == 0
                else None,
            )


def _peaks(
    item: str, place: str, printed: list[str], truths: list[tuple[float, ...]], reason: str
) -> Iterator[Claim]:
    for peak, (values, truth) in enumerate(zip(printed, truths, strict=True), start=1):
        for column, value, ideal in zip(
            ("x", "y", "amplitude"), values.split(), truth, strict=True
        ):
            tolerance = ONE_DRAW if column == "amplitude" else _ON_A_MESH
            yield Claim(
                item,
                f"{column} of peak {peak}",
                value,
                place,
                _paper(f"{column}{peak}"),
                tolerance,
                ideal=ideal,
                reason=reason,
            )


def _falls(results: Results) -> bool:
    residuals = results.main.pivot(index="nodes", columns="offset", values="residual")
    return bool((residuals.diff().dropna() < 0).all(axis=None))


def _threshold(results: Results) -> pd.Series:
    finest = results.main[results.main["nodes"] == results.main["nodes"].max()]
    return finest["measured"] / finest["predicted"]


def _rises(column: str, statistic: str) -> Callable[[Results], bool]:
    def rises(results: Results) -> bool:
        values = results.main.groupby("count")[column].agg(statistic)
        return bool(values[41] > values[21])

    return rises


CLAIMS = [
    Claim("fig1", "‖rᴺ‖∞ falls with N", "1", "Section II-C", _falls, EXACT),
    Claim("fig3", "nonzero coefficients in A", "1", "caption", _nonzero(case="A"), EXACT),
    Claim("fig3", "nonzero coefficients in B", "2", "caption", _nonzero(case="B"), EXACT),
    Claim("fig4", "nonzero coefficients", "4", "caption", _nonzero(kind="node"), EXACT),
    Claim("fig6", "nonzero coefficients", "3", "caption", _nonzero(kind="node"), EXACT),
    Claim(
        "fig6",
        "spacing h of 16 nodes",
        "0.1",
        "caption",
        lambda r: np.diff(r.main.query("kind == 'node'")["x"]),
    ),
    Claim(
        "fig7",
        "nonzero coefficients",
        "6",
        "caption: three pairs",
        _nonzero(kind="node"),
        EXACT,
        reason=_COARSE,
    ),
    Claim(
        "fig8",
        "nonzero coefficients",
        "5",
        "caption: two pairs and a single one",
        _nonzero(kind="node"),
        EXACT,
        reason="The five are there. The exact minimiser has two more, of −0.002, too small to see "
        "in a plot.",
    ),
    Claim(
        "fig9",
        "clusters",
        "4",
        "Section IV-A2",
        lambda r: (r.main["kind"] == "found").sum(),
        EXACT,
        reason="The four are there. At λ = 0.001 λmax the exact minimiser also has lone negative "
        "coefficients, whose peaks have under 2% of the true amplitude.",
    ),
    *(
        Claim(
            "fig10", f"nonzero coefficients in {case}", count, "caption", _nonzero(case=case), EXACT
        )
        for case, count in zip("ABC", "113", strict=True)
    ),
    Claim(
        "fig11", "peaks found", "2", "caption", lambda r: (r.main["kind"] == "found").sum(), EXACT
    ),
    Claim(
        "fig14",
        "peaks found of 50",
        "49",
        "Section VI-D",
        lambda r: r["seeds"]["found"],
        ONE_DRAW,
        ideal=50,
    ),
    Claim(
        "fig14",
        "EMD",
        "0.01",
        "Section VI-D",
        lambda r: r["seeds"]["emd"],
        ONE_DRAW,
        ideal=0,
        drift=0.0004,
    ),
    Claim(
        "fig14",
        "last iteration",
        "9",
        "caption",
        lambda r: r["seeds"]["iterations"] - 1,
        ONE_DRAW,
        reason="Our meshes stop growing sooner. How many rounds it takes depends on the "
        "triangulation, which the paper does not give.",
    ),
    Claim(
        "fig15",
        "mean EMD rises from 21 to 41 sources",
        "1",
        "Section VI-D",
        _rises("emd", "mean"),
        EXACT,
    ),
    Claim(
        "fig16",
        "the count scatters more at 41 sources than at 21",
        "1",
        "Section VI-D",
        _rises("found", "std"),
        EXACT,
    ),
    *_table1(),
    *_table2(),
    *_peaks(
        "table3",
        "Table III",
        ["0.198 0.58 0.99", "0.18 0.72 1.51", "0.48 0.45 1.00", "0.71 0.38 0.98", "0.65 0.37 1.20"],
        [(0.195, 0.58, 1), (0.18, 0.72, 1.5), (0.48, 0.46, 1), (0.72, 0.38, 1), (0.64, 0.36, 1.2)],
        _HAL,
    ),
    Claim("table3", "peaks found", "5", "Table III", _paper("found"), EXACT),
    Claim("table3", "MLE", "0.0049", "Table III", _paper("mle"), ONE_DRAW, ideal=0, reason=_HAL),
    Claim("table3", "MSE", "0.013", "Table III", _paper("mse"), ONE_DRAW, ideal=0, reason=_HAL),
    *_peaks(
        "table4",
        "Table IV",
        [
            "0.4857 0.556 -0.9886",
            "0.4857 0.6533 0.7528",
            "0.3989 0.4694 -0.9739",
            "0.612 0.500 1.0076",
        ],
        [(0.49, 0.56, -1), (0.486, 0.65, 0.8), (0.4, 0.47, -1), (0.613, 0.5, 1)],
        _OPPOSITE,
    ),
    Claim("table4", "peaks found", "4", "Table IV", _paper("found"), EXACT, reason=_OPPOSITE),
    Claim(
        "table4", "MLE", "0.0025", "Table IV", _paper("mle"), ONE_DRAW, ideal=0, reason=_OPPOSITE
    ),
    Claim(
        "table4", "MSE", "0.0231", "Table IV", _paper("mse"), ONE_DRAW, ideal=0, reason=_OPPOSITE
    ),
    Claim(
        "threshold",
        "measured / predicted threshold at h = 0.1 σ",
        "1",
        "Theorem III.2",
        _threshold,
        Tolerance("the theorem neglects terms of relative size (h/σ)² / 8", absolute=0.0014),
    ),
    *(
        Claim(
            "separation",
            f"rate of right counts at Δmin = {distance} σ",
            "1",
            "Section VI-D: beyond 0.2 σ",
            lambda r, d=distance: (
                r.main.query(f"settings == 'paper' and distance == {d}")["found"] == 2
            ),  # type: ignore[misc]
            Tolerance("the paper says 'in most of the cases'", absolute=0.5),
            drift=0.13,
            reason="Two peaks need three mesh edges between their coefficients to fall into "
            "separate clusters, which at h_min = 0.125 σ is already 0.4 σ or more. At λ = "
            "0.1 λmax the ℓ1 solution merges them well before that.",
        )
        for distance in (0.3, 1.0, 1.5)
    ),
]
