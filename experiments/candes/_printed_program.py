"""Section 4: the semidefinite program."""

from collections.abc import Callable

from experiments.harness.claims import EXACT, LIMIT, ONE_DRAW, Claim, Tolerance, Watch
from experiments.harness.results import Results, measure_of
from sr import score

_ACCURACY = Tolerance(
    "the errors show where an optimiser stopped, and we take them as limits, so none"
)
_EXACT_TO = 1e-6  # a hundred times the duality gap at which the optimiser stops
_TABLE5 = {
    25: ("6.66e-9", "1.83e-7"),
    50: ("1.70e-9", "8.14e-8"),
    75: ("5.58e-10", "2.55e-8"),
    100: ("2.96e-10", "2.31e-8"),
}


def _error(cutoff: int, statistic: str) -> Callable[[Results], object]:
    return lambda r: r.main.groupby("cutoff")[f"roots_{statistic}"].agg(statistic)[cutoff]


def _recovered(results: Results) -> float | None:
    truth, found = (measure_of(results.main, kind=kind) for kind in ("true", "found"))
    scores = score(truth, found, tolerance=_EXACT_TO)
    return scores.n_true * (scores.jaccard or 0)


def _amplitude_error(results: Results) -> float:
    truth, found = (measure_of(results.main, kind=kind) for kind in ("true", "found"))
    return score(truth, found).mse or 0.0


CLAIMS = [
    Claim(
        "fig8",
        "the dual polynomial interpolates the signs",
        "1",
        "caption",
        lambda r: (r.main["q"] - r.main["amplitude"]).abs().max() < _EXACT_TO,
        EXACT,
    ),
    Claim("fig9", "spikes recovered", "21", "caption", _recovered, EXACT),
    Claim("fig10", "roots on the circle", "16", "caption", lambda r: r["seeds"]["roots"], ONE_DRAW),
    Claim(
        "fig11",
        "largest absolute duality gap, after our Newton finish",
        "1e-8",
        "caption",
        lambda r: r.main["gap"].max(),
        LIMIT,
        limit="upper",
        drift=1e-9,
    ),
    Claim(
        "fig11",
        "every support is smaller than n",
        "1",
        "Section 4",
        lambda r: (r.main["support"] <= 2 * r.main["cutoff"]).all(),
        EXACT,
    ),
    Claim(
        "fig11",
        "instances of 100 with a support of 44, n = 51",
        "25",
        "caption",
        lambda r: 100 * (r.main.query("cutoff == 25")["support"] == 44).mean(),
        Tolerance(
            "two standard deviations of the difference of two binomial counts", absolute=12.2
        ),
    ),
    Claim(
        "table5",
        "spikes missed or added",
        "0",
        "Table 5",
        lambda r: r.main["roots_extra"].abs().sum(),
        EXACT,
    ),
    *(
        Claim(
            "table5",
            f"{name} error at the cutoff {cutoff}",
            value,
            "Table 5",
            _error(cutoff, statistic),
            _ACCURACY,
            limit="upper",
            drift=float(value),
        )
        for cutoff, values in _TABLE5.items()
        for name, statistic, value in zip(
            ("average", "maximum"), ("mean", "max"), values, strict=True
        )
    ),
]

WATCHED = [
    Watch("fig9", "mean error of the amplitudes", _amplitude_error, _EXACT_TO),
    Watch("fig11", "optimal value", lambda r: r.main["value"], 1e-6),
    Watch("table5", "largest error with Newton", lambda r: r.main["newton_max"].max(), 1e-13),
]
