"""Calibration on three simulated lines of the printed shape and d₀."""

import numpy as np
import pandas as pd

from experiments.harness.results import Results
from sr.model import AsymmetricLine
from sr.solvers import calibrate

PIXEL_NM = 0.22
RESPONSE = AsymmetricLine(width=5.6 / 2, asymmetry=1.5)  # the asymmetry is not printed
LINES = {"Hg 546.07 nm": 546.0735, "Kr 587.09 nm": 587.09, "He 587.56 nm": 587.56}
NOISE = 0.01  # of a line's height; not printed


def compute() -> Results:
    rng = np.random.default_rng(0)
    spectra = []
    for wavelength in LINES.values():
        light = RESPONSE(np.arange(-15, 21) + 0.5 - wavelength / PIXEL_NM % 1)
        spectra.append(light + rng.normal(0, NOISE * light.max(), light.shape))
    found = calibrate(spectra, AsymmetricLine, background=0.0)
    assert isinstance(found.kernel, AsymmetricLine)
    summary = {
        "d0": found.resolution,
        "asymmetry": found.kernel.asymmetry,
        "largest_g": np.abs(found.residual).max(),
    }
    samples = pd.concat(
        pd.DataFrame({"line": line, "x": offsets[:, 0], "value": values})
        for line, offsets, values in zip(LINES, found.offsets, found.values, strict=True)
    )
    x = np.linspace(-15, 21, 181)
    curve = pd.DataFrame({"x": x, "value": found.kernel(x)})
    return Results(pd.DataFrame([summary]), {"samples": samples, "curve": curve})
