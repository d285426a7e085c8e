"""The numbers printed about the method itself: Figures 1 to 4 and 9, and the law (31)."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from experiments.harness.claims import EXACT, ONE_DRAW, Claim, Tolerance
from experiments.harness.results import Results

_PIXEL = 68.0  # nm
_WIDTH = 1.435  # d₀ / 2 of the two lines, in pixels
_LINE_WIDTH = 0.615  # d₀ / 2 of the spectrometer, in nm
_LIMIT = Tolerance("a limit, so none")
_SPECTRA, _IMAGE, _GENETIC = "Example 4.1", "Example 4.2", "Appendix B, Figure 9"
_NOISE_LEVEL = (
    "The spectrum is simulated at 40 dB with an exact response, since the paper prints neither its "
    "noise nor its g. N_op falls and σ_op grows with both."
)
_PRODUCT = (
    "By (29) and (30), N_op σ_op² does not depend on the noise, and an error in the response can "
    "only raise it. Ours is its value for a histogram that holds just the two true lines."
)
_FIRST_PASS = (
    "N_op grows with the number of occupied bins, so it depends on the first pass's scatter and on "
    "the bin size, which the paper does not print. With our bins of one pixel, even the true "
    "sources give about 600."
)


def _lobes(column: str, optimizer: str, sources: int = 461) -> Callable[[Results], pd.Series]:
    return lambda r: r.main.query(f"optimizer == '{optimizer}' and sources == {sources}")[column]


def _median(values: Callable[[Results], pd.Series]) -> Callable[[Results], float]:
    return lambda r: values(r).median()


def _found(wavelength: float, snr: int) -> Callable[[Results], float]:
    """The share of the seeds with a peak within a pixel of the line."""
    return lambda r: (
        r["lines"].query(f"x == {wavelength} and snr == {snr}")["error"] < 0.22
    ).mean()


def _best_count(results: Results) -> int:
    runs = results.main.query("optimizer == 'genetic'")
    return int(str(runs.groupby("sources")["deviation"].mean().idxmin()))


def _genetic(results: Results) -> pd.DataFrame:
    return results.main.query("optimizer == 'genetic'")


def _maxima(results: Results) -> int:
    return int((np.diff(np.sign(np.diff(results["profile"]["signal"]))) < 0).sum())


# fmt: off
CLAIMS = [
    Claim("fig1", "largest error of a line over 10 seeds (nm)", "0.22", _SPECTRA,
          lambda r: r["lines"]["error"].max(), _LIMIT, limit="upper", drift=0.03),
    Claim("fig1", "M_s, from the sources' errors", "5.6", _SPECTRA,
          lambda r: _LINE_WIDTH / r.main["sigma"].mean(), _LIMIT, limit="lower", drift=4),
    Claim("fig1", "N_op with bins of 0.22 nm", "5", _SPECTRA,
          lambda r: r.main["n_op_pixel"], ONE_DRAW, reason=_NOISE_LEVEL, drift=30),
    Claim("fig1", "σ_op with bins of 0.22 nm (nm)", "0.33", _SPECTRA,
          lambda r: r.main["sigma_op_pixel"], ONE_DRAW, reason=_NOISE_LEVEL, drift=0.03),
    Claim("fig1", "σ_op with bins of 0.11 nm (nm)", "0.39", _SPECTRA,
          lambda r: r.main["sigma_op_half_pixel"], ONE_DRAW, reason=_NOISE_LEVEL, drift=0.03),
    Claim("fig1", "predicted M_s", "1.85", _SPECTRA,
          lambda r: _LINE_WIDTH / r.main["sigma_op_pixel"], ONE_DRAW, reason=_NOISE_LEVEL,
          drift=0.5),
    Claim("fig1", "N_op σ_op², from the printed 5 and 0.33 nm (nm²)", "0.54", _SPECTRA,
          lambda r: r.main["least_product"],
          Tolerance("the rounding of both factors", relative=0.13), reason=_PRODUCT),
    Claim("fig2", "share of seeds that find 556.22 nm, at 40 dB", "1", _SPECTRA,
          _found(556.22, 40), EXACT, drift=0.2),
    Claim("fig2", "share of seeds that find 557.03 nm, at 40 dB", "1", _SPECTRA,
          _found(557.03, 40), EXACT, drift=0.2),
    Claim("fig2", "share of seeds that find 558.04 nm, at 40 dB", "0", _SPECTRA,
          _found(558.04, 40), EXACT, drift=0.2,
          reason="The paper loses this line in its noise, whose level it does not print. The "
          "figure shows the same happening in the simulation as the noise grows."),
    Claim("fig3", "distance between the lines (nm)", "144", _IMAGE,
          lambda r: _PIXEL * r.main["across"].max()),
    Claim("fig3", "spacing of the sources (nm)", "9.6", _IMAGE,
          lambda r: _PIXEL * np.hypot(*r.main[["x", "y"]].diff().iloc[1])),
    Claim("fig3", "maxima of the image across the lines", "1", _IMAGE, _maxima, EXACT),
    Claim("fig4", "N_op from a first pass of 600, genetic", "461", _IMAGE,
          lambda r: r["first_pass"].query("optimizer == 'genetic'")["n_op"], ONE_DRAW,
          reason=_FIRST_PASS, drift=100),
    Claim("fig4", "N_op from a first pass of 600, gradient", "461", _IMAGE,
          lambda r: r["first_pass"].query("optimizer == 'gradient'")["n_op"], ONE_DRAW,
          reason=_FIRST_PASS, drift=80),
    Claim("fig4", "the worse lobe's offset, genetic, median (pixels)", "0.04", _IMAGE,
          _median(_lobes("offset", "genetic")), _LIMIT, limit="upper", drift=0.05,
          reason="The search has not converged when χ² reaches the noise. The offset is smaller "
          "after all 10⁴ generations, and meets the limit at the gradient method's minimum."),
    Claim("fig4", "the worse lobe's offset, gradient, median (pixels)", "0.04", _IMAGE,
          _median(_lobes("offset", "gradient")), _LIMIT, limit="upper", drift=0.015),
    Claim("fig4", "lobes' standard deviation, genetic (pixels)", "0.4", _IMAGE,
          _lobes("deviation", "genetic"), ONE_DRAW, ideal=0, drift=0.06),
    Claim("fig4", "lobes' standard deviation, gradient (pixels)", "0.4", _IMAGE,
          _lobes("deviation", "gradient"), ONE_DRAW, ideal=0, drift=0.04),
    Claim("fig4", "M_s, genetic", "3.6", _IMAGE,
          lambda r: _WIDTH / _lobes("deviation", "genetic")(r), ONE_DRAW, ideal=np.inf, drift=0.5),
    Claim("fig4", "the N of the three with the narrowest lobes, genetic", "461", _IMAGE,
          _best_count, EXACT, drift=2500,
          reason="The three widths differ by less than they do between seeds, and the paper "
          "compares single runs."),
    Claim("fig9", "‖η‖²", "1.91e7", _GENETIC,
          lambda r: r.main.query("optimizer == 'gradient'")["noise"], ONE_DRAW),
    Claim("fig9", "χ² after 10⁴ generations", "1.93e7", _GENETIC,
          lambda r: _genetic(r)["chi2"], ONE_DRAW, ideal=0, drift=1e6),
    Claim("fig9", "χ² / ‖η‖² after 10⁴ generations, from the printed two", "1.01", _GENETIC,
          lambda r: _genetic(r).eval("chi2 / noise"), ONE_DRAW, ideal=0, drift=0.05),
    Claim("law", "loss of resolution when N doubles (%)", "11", "Section III-D",
          lambda r: 100 * (r.main.query("ratio == 2")["sigma"] - 1),
          reason="(31) gives √1.25 − 1 = 11.8%, which the paper cuts off instead of rounding."),
    Claim("law", "factor on N that doubles σ", "10", "Section III-D",
          lambda r: r["doubling"]["ratio"],
          Tolerance("“an order of magnitude”: down to half of it", relative=0.5)),
]
# fmt: on
