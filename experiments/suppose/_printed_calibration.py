"""The numbers of Appendix A and Example 4.3, which rest on measurements that are not public."""

import numpy as np

from experiments.harness.claims import Claim, Tolerance

_SPECTRA = "The authors' spectra are not public, so the simulation takes this value as given."
_BEADS = "The authors' bead images are not public."
_GIVEN = f"{_BEADS} The simulation takes this value as given."
_RECOVERY = Tolerance(
    "a fit to noisy data simulated with this value: 2%, plus rounding", relative=0.02, digits=0.5
)
_ORDER = Tolerance("the paper gives an order of magnitude", absolute=0.5)

CLAIMS = [
    Claim("fig6", "d₀ of the spectrometer (px)", "5.6", "Appendix A1", None, reason=_SPECTRA),
    Claim(
        "fig6",
        "d₀ recovered from simulated lines (px)",
        "5.6",
        "Appendix A1",
        lambda r: r.main["d0"],
        _RECOVERY,
    ),
    Claim(
        "fig6",
        "the printed d₀ in nm",
        "1.23",
        "Appendix A1",
        lambda r: r.main["true_d0"] * r.main["pixel_nm"],
    ),
    Claim("fig7", "d₀ of the microscope (px)", "3.94", "Appendix A2", None, reason=_GIVEN),
    Claim("fig7", "ρ₀ of the microscope (px)", "3.9", "Appendix A2", None, reason=_GIVEN),
    Claim(
        "fig7",
        "d₀ recovered from simulated beads (px)",
        "3.94",
        "Appendix A2",
        lambda r: r.main["d0"],
        _RECOVERY,
    ),
    Claim(
        "fig7",
        "ρ₀ recovered from simulated beads (px)",
        "3.9",
        "Appendix A2",
        lambda r: r.main["halo_radius"],
        _RECOVERY,
    ),
    Claim(
        "fig7",
        "the printed d₀ in nm",
        "265",
        "Appendix A2",
        lambda r: r.main["true_d0"] * r.main["pixel_nm"],
        Tolerance("the rounding of 3.94 px, 67.7 nm and the product", absolute=0.54, digits=0.5),
        reason="3.94 pixels of the printed 67.7 nm are 266.7 nm.",
    ),
    Claim("fig8", "log₁₀ of the largest g", "-4", "Figure 8", None, reason=_BEADS),
    Claim(
        "fig8",
        "log₁₀ of the largest G",
        "-5",
        "Figure 8",
        None,
        reason=f"{_BEADS} Simulated ones, whose g is noise alone, give about −6.",
    ),
    Claim(
        "fig8",
        "log₁₀ of the largest g, simulated beads",
        "-4",
        "Figure 8",
        lambda r: np.log10(r.main["g"]),
        _ORDER,
    ),
    *(
        Claim("fig5", quantity, printed, "Example 4.3", None, reason=_BEADS)
        for quantity, printed in (
            ("one bead: radial standard deviation of the sources (px)", "0.75"),
            ("one bead: σ_op (px)", "1.2"),
            ("one bead: N_op", "45"),
            ("two 200 nm beads: their distance (nm)", "200"),
            ("two 200 nm beads: σ_op (px)", "1.5"),
        )
    ),
    Claim(
        "fig5",
        "one bead: gain in resolution",
        "5",
        "Example 4.3",
        None,
        reason=f"{_BEADS} The printed d₀ = 3.94 and σ = 0.75 px give M_s = 2.6 by (9), or 3.7 with "
        "σ along one axis. They exceed 5 as d₀ / σ, without the factor 2 of (9).",
    ),
    Claim(
        "fig5",
        "one simulated bead: radial standard deviation of the sources (px)",
        "0.75",
        "Example 4.3",
        lambda r: r.main.set_index("scene").loc["bead", "radial_sd"],
        limit="upper",
        drift=0.1,
    ),
    Claim(
        "fig5",
        "two simulated 200 nm beads: distance of the cloud's halves (nm)",
        "200",
        "Example 4.3",
        lambda r: r.main["gap_nm"].dropna(),
        Tolerance("half of the histogram's bin of 34 nm", absolute=17),
    ),
]
