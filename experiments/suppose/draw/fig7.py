"""Figure 7: 42 simulated beads with the printed ρ₀ = 3.9 and d₀ = 3.94 pixels, co-centred and
normalised, and the Gaussian with a halo fitted to them all. The core and the camera are those of
Example 4.2, and the halo's width of 1 pixel is our choice."""

import numpy as np
from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import SKY, panels
from sr.plots import IMAGE

SHARE = "share of the light a pixel"


def figure(results: Results) -> Figure:
    figure, (left, right) = panels(1, 2, (4.3, 3.4), gridspec_kw={"wspace": 0.08})
    x, y, value = results["samples"][["x", "y", "value"]].to_numpy().T
    dots = left.scatter(x, y, c=value, s=12, cmap=IMAGE, linewidths=0, rasterized=True)
    figure.colorbar(dots, ax=left, label=SHARE, shrink=0.8)
    left.set(xlabel="x (px of 67.7 nm)", ylabel="y (px)", aspect="equal")
    left.invert_yaxis()  # as in the images
    curve, fit = results["curve"], results.main.iloc[0]
    right.plot(np.hypot(x, y), value, ".", color=SKY, ms=2, rasterized=True, label="samples")
    label = f"fit: d₀ = {fit['d0']:.2f}, ρ₀ = {fit['halo_radius']:.2f} px"
    right.plot(curve["radius"], curve["halo"], color="black", label=label)
    right.set(xlabel="distance from the centre (px)", ylabel=SHARE)
    right.legend(markerscale=3)
    figure.suptitle("42 simulated beads")
    return figure
