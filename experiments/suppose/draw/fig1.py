"""Figure 1: the sodium doublet from 100 virtual sources, in bins of 0.11 nm, on a simulated
spectrum. Data and fit are relative to the brightest sample, and bins and lines to the stronger
line. The table shows how the printed quantities depend on the noise, as means over 10 seeds."""

import pandas as pd
from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import panels
from experiments.suppose.draw._spectrum import draw_spectrum

_WIDTH = 0.615  # d₀ / 2, in nm


def figure(results: Results) -> Figure:
    figure, (ax,) = panels(size=(5.0, 3.2))
    draw_spectrum(ax, results)
    return figure


def table(results: Results) -> pd.DataFrame:
    means = results.main.groupby("snr").mean()
    errors = results["lines"].groupby(["snr", "seed"])["error"].max()
    columns = {
        "worse line's error (nm)": errors.groupby("snr").mean(),
        "M_s": _WIDTH / means["sigma"],
        "N_op": means["n_op_pixel"],
        "σ_op (nm)": means["sigma_op_pixel"],
    }
    rows = pd.DataFrame(columns).map("{:.3g}".format)
    return rows[::-1].rename_axis("signal-to-noise ratio (dB)").reset_index()
