"""Figure 5: a bead of 100 nm, two touching beads of 200 nm, and four beads of 100 nm, all
simulated. Left, the image; middle and enlarged, the histogram of 160 virtual sources in bins of
half a pixel; right, those sources convolved with a sphere of 100 nm. Circles mark the true beads.
The gradient method solves them, with the response fitted in Figure 7. The clumps inside the large
beads, which are uniform, are not real."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from experiments.harness.results import Results
from experiments.harness.style import panels
from sr.plots import TRUTH, draw_image

SCENES = {"bead": "One 100 nm bead", "pair": "Two 200 nm beads", "cluster": "Four 100 nm beads"}
SPHERE_RADIUS_NM, HALF_VIEW = 50, 5.25


def figure(results: Results) -> Figure:
    figure, axes = panels(3, 3, (3.4, 2.7))
    pixel = results.main["pixel_nm"].iloc[0]
    edges = pixel * np.arange(-HALF_VIEW, HALF_VIEW + 0.1, 0.5)
    fine = np.linspace(edges[0], edges[-1], 141)
    for row, (scene, title) in enumerate(SCENES.items()):
        image = results[scene].to_numpy()
        x, y = pixel * results["sources"].query("scene == @scene")[["x", "y"]].to_numpy().T
        distances = np.hypot(fine[:, None] - x, fine[:, None, None] - y) / SPHERE_RADIUS_NM
        spheres = np.sqrt(np.maximum(1 - distances**2, 0)).sum(axis=2)
        histogram = np.histogram2d(y, x, edges)[0]
        fit = results.main.set_index("scene").loc[scene]
        bounds = f"$N_{{op}}$ = {fit['n_op']:.0f}, $σ_{{op}}$ = {fit['sigma_op']:.2f} px"
        views = (
            (title, pixel * (np.arange(len(image)) - len(image) // 2), image, "counts"),
            (bounds, (edges[1:] + edges[:-1]) / 2, histogram, "sources a bin"),
            ("With a 100 nm sphere", fine, spheres / spheres.max(), "share of the peak"),
        )
        beads = pixel * results["beads"].query("scene == @scene")[["x", "y", "diameter"]].to_numpy()
        for ax, (name, axis, values, label) in zip(axes[3 * row :], views, strict=False):
            figure.colorbar(draw_image(ax, (axis, axis), values), ax=ax, label=label, shrink=0.85)
            for a, b, diameter in beads:
                ax.add_patch(Circle((a, b), diameter / 2, fill=False, color=TRUTH, linewidth=0.8))
            ax.set(xlabel="x (nm)", ylabel="y (nm)", title=name)
    figure.suptitle("Simulated beads")
    return figure
