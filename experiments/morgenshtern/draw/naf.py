"""Noise amplification: ‖x̂ − x‖₁/‖z‖₁ of the linear program for r spikes two cells apart, with the
triangular spectrum. Theorem 2 allows the exponent 2r, and Theorem 3 forces 2r − 1 in the worst
case. The cutoff is the 19 of Section 5, far under the 256 r that Theorem 2 assumes. Poisson noise
does less harm, since most of it lies beyond the cutoff."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import GREY, panels
from sr.plots import PALETTE


def figure(results: Results) -> Figure:
    figure, axes = panels(1, 2, (4.4, 3.8), sharey=True)
    exponents = results["exponents"].set_index(["noise", "layers"])["exponent"]
    for ax, noise in zip(axes, ("poisson", "adversarial"), strict=True):
        for r, colour, marker in zip((1, 2, 3), PALETTE, "os^", strict=False):
            rows = results.main[(results.main["noise"] == noise) & (results.main["layers"] == r)]
            srf, naf = rows["srf"].to_numpy(), rows["naf"].to_numpy()
            ax.loglog(
                srf, naf, marker, color=colour, label=f"r = {r}: exponent {exponents[noise, r]:.2f}"
            )
            for power, line, label in ((2 * r - 1, "--", "slope 2r − 1"), (2 * r, ":", "slope 2r")):
                ax.loglog(
                    srf,
                    naf[0] * (srf / srf[0]) ** power,
                    line,
                    color=GREY,
                    label=label if r == 3 else None,
                )
        ax.set_xticks(srf, [str(s) for s in srf])
        ax.set_xticks([], minor=True)
        ax.set(xlabel="super-resolution factor", title=f"{noise.capitalize()} noise")
        ax.legend(loc="upper left")
    axes[0].set_ylabel("noise amplification factor")
    return figure
