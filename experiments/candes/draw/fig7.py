"""Figure 7: the low-pass filter on 48 adjacent samples out of 4096: its eigenvalues (a), and the
singular values on a logarithmic (b) and a linear scale (c). Ours are computed in high precision, so
they go on falling below the precision of doubles, where the paper marks its own as inaccurate."""

import numpy as np
from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import GREY, legend_below, panels


def figure(results: Results) -> Figure:
    figure, (left, middle, right) = panels(1, 3, (3.0, 2.9))
    for srf, rows in results.main.groupby("srf"):
        singular = np.sqrt(rows["eigenvalue"])
        left.semilogy(rows["j"], rows["eigenvalue"], ".-", label=f"SRF {srf}")
        middle.semilogy(rows["j"], singular, ".-")
        right.plot(rows["j"], singular, ".-")
    for ax, decades in (left, 20), (middle, 10):
        powers = range(0, -7 * decades, -decades)
        ax.set_yticks([10.0**p for p in powers], [f"$10^{{{p}}}$" if p else "1" for p in powers])
        ax.axhline(np.finfo(float).eps, color=GREY, linestyle="--", label="precision of doubles")
    left.set(title="(a)", xlabel="index j", ylabel="eigenvalue of Pₙ")
    middle.set(title="(b)", xlabel="index j", ylabel="singular value of Fₙ/√N")
    right.set(title="(c)", xlabel="index j", ylabel="singular value of Fₙ/√N")
    legend_below(figure)
    return figure
