"""The numbers that Martínez and Martínez print."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from experiments.harness.claims import EXACT, LIMIT, ONE_DRAW, Claim, Tolerance, Watch
from experiments.harness.results import Results

_WIDTH = 1.435  # d₀ / 2 of the two lines, in pixels
_IMAGE = "Example 4.2"

_MEASURED = (
    "This comes from the authors' own spectra or bead images, which are not public. A simulation "
    "whose noise we chose can neither reproduce nor contradict it."
)
_MEASUREMENTS = [  # the item, the place, and each quantity with its printed value
    ("fig1", "Example 4.1", {
        "limit on the lines' error (nm)": "0.22",
        "lower limit on M_s": "5.6",
        "N_op": "5",
        "σ_op with bins of 0.22 nm (nm)": "0.33",
        "σ_op with bins of 0.11 nm (nm)": "0.39",
        "predicted M_s": "1.85",
    }),
    ("fig2", "Example 4.1", {"lines found of three": "2"}),
    ("fig5", "Example 4.3", {
        "one bead: radial standard deviation of the sources (px)": "0.75",
        "one bead: lower limit on the gain in resolution": "5",
        "one bead: σ_op (px)": "1.2",
        "one bead: N_op": "45",
        "two 200 nm beads: their distance (nm)": "200",
        "two 200 nm beads: σ_op (px)": "1.5",
    }),
    ("fig6", "Appendix A1", {"d₀ of the spectrometer (px)": "5.6"}),
    ("fig7", "Appendix A2", {
        "d₀ of the microscope (px)": "3.94",
        "ρ₀ of the microscope (px)": "3.9",
    }),
    ("fig8", "caption", {"log₁₀ of the largest g": "-4", "log₁₀ of the largest G": "-5"}),
]  # fmt: skip

_FIRST_PASS = (
    "N_op depends on the first pass's scatter, on the bin, which is not printed, and on how the "
    "pairs in (24) are counted. [Each reading](#equation-24) is given below."
)
_SEARCH = (
    "The settings of the paper's genetic algorithm are not printed, so ours is another search. "
    "It reaches the noise in 1,000 to 2,100 generations, with a larger offset than the printed "
    "one. Left to run, it goes on to fit some of the noise."
)
_GRADIENT = "The gradient method is ours. It gets nearer to the least χ², with narrower lobes."
_ALIKE = (
    "The widths at N = 142 and 461 differ by less than they do between our three seeds. The paper "
    "compares single runs."
)


def _lobes(column: str, optimizer: str, sources: int = 461) -> Callable[[Results], pd.Series]:
    return lambda r: r.main.query(f"optimizer == '{optimizer}' and sources == {sources}")[column]


def _offset(optimizer: str) -> Callable[[Results], float]:
    return lambda r: _lobes("offset", optimizer)(r).median()


def _n_op(optimizer: str) -> Callable[[Results], pd.Series]:
    return lambda r: r.main.query(f"optimizer == '{optimizer}'")["n_op"]


def _widening(sources: int) -> Callable[[Results], float]:
    other, best = _lobes("deviation", "genetic", sources), _lobes("deviation", "genetic")
    return lambda r: other(r).mean() / best(r).mean()


def _maxima(results: Results) -> int:
    return int((np.diff(np.sign(np.diff(results["profile"]["signal"]))) < 0).sum())


# fmt: off
CLAIMS = [
    *(
        Claim(item, quantity, printed, place, None, reason=_MEASURED)
        for item, place, numbers in _MEASUREMENTS
        for quantity, printed in numbers.items()
    ),
    Claim("fig3", "maxima of the image across the lines", "1", _IMAGE, _maxima, EXACT),
    Claim("readings", "N_op from a first pass of 600, genetic", "461", _IMAGE, _n_op("genetic"),
          ONE_DRAW, reason=_FIRST_PASS, drift=100),
    Claim("readings", "N_op from a first pass of 600, gradient", "461", _IMAGE, _n_op("gradient"),
          ONE_DRAW, reason=_FIRST_PASS, drift=80),
    Claim("fig4", "the worse lobe's offset, genetic, median (pixels)", "0.04", _IMAGE,
          _offset("genetic"), LIMIT, limit="upper", reason=_SEARCH, drift=0.05),
    Claim("fig4", "the worse lobe's offset, gradient, median (pixels)", "0.04", _IMAGE,
          _offset("gradient"), LIMIT, limit="upper", drift=0.015),
    Claim("fig4", "lobes' standard deviation, genetic (pixels)", "0.4", _IMAGE,
          _lobes("deviation", "genetic"), ONE_DRAW, ideal=0, drift=0.06),
    Claim("fig4", "lobes' standard deviation, gradient (pixels)", "0.4", _IMAGE,
          _lobes("deviation", "gradient"), ONE_DRAW, ideal=0, reason=_GRADIENT, drift=0.04),
    Claim("fig4", "M_s, genetic", "3.6", _IMAGE,
          lambda r: _WIDTH / _lobes("deviation", "genetic")(r), ONE_DRAW, ideal=np.inf, drift=0.5),
    *(
        Claim("fig4", f"lobes' width at N = {sources} over that at 461, genetic", "1",
              f"{_IMAGE}: it gets worse", _widening(sources), LIMIT, limit="lower", reason=_ALIKE,
              drift=0.15)
        for sources in (142, 2555)
    ),
    # The image's size was chosen to give the printed ‖η‖², so only the ratio is a test.
    Claim("fig9", "χ² / ‖η‖² after 10⁴ generations", "1.01", "caption: 1.93e7 / 1.91e7",
          lambda r: r.main.query("optimizer == 'genetic'").eval("chi2 / noise"), ONE_DRAW,
          reason=_SEARCH, drift=0.05),
    Claim("law", "loss of resolution when N doubles (%)", "11", "Section III-D",
          lambda r: 100 * (r.main.query("ratio == 2")["sigma"] - 1),
          reason="(31) gives √1.25 − 1 = 11.8%, so only the rounding differs."),
    Claim("law", "factor on N that doubles σ", "10", "Section III-D",
          lambda r: r["doubling"]["ratio"],
          Tolerance("“an order of magnitude”: down to half of it", relative=0.5)),
]

# The simulations that stand in for the measurements.
WATCHED = [
    Watch("fig1", "largest error of a line (nm)", lambda r: r["lines"]["error"].max(), 0.03),
    Watch("fig1", "the sources' error (nm)", lambda r: r.main["sigma"], 0.015),
    Watch("fig1", "N_op", lambda r: r.main["n_op_pixel"], 30),
    Watch("fig1", "σ_op (nm)", lambda r: r.main["sigma_op_pixel"], 0.03),
    Watch("fig1", "the fit's light over the data's",
          lambda r: r["spectrum"]["fit"].sum() / r["spectrum"]["data"].sum(), 0.01),
    Watch("fig2", "share of the lines found at 40 dB",
          lambda r: r["lines"].query("snr == 40")["error"] < 0.22, 0.07),
    Watch("fig5", "distance of the two beads (nm)", lambda r: r.main["gap_nm"].dropna(), 4),
    Watch("fig6", "d₀ of the fit (px)", lambda r: r.main["d0"], 0.04),
    Watch("fig7", "d₀ of the fit (px)", lambda r: r.main["d0"], 0.02),
    Watch("fig7", "ρ₀ of the fit (px)", lambda r: r.main["halo_radius"], 0.03),
]
# fmt: on
