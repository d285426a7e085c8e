"""Calibration on 42 simulated beads of the printed response."""

from dataclasses import asdict

import numpy as np
import pandas as pd

from experiments.harness.results import Results, image_table
from experiments.suppose._microscope import PEAK, photograph
from sr import Measure
from sr.model import GaussianHalo
from sr.solvers import calibrate

BEADS, SIZE = 42, 17


def compute() -> Results:
    rng = np.random.default_rng(0)
    beads = [
        photograph(Measure(rng.uniform(-0.5, 0.5, (1, 2))), SIZE, PEAK * rng.uniform(0.5, 1), rng)
        for _ in range(BEADS)
    ]
    halo = calibrate(beads, GaussianHalo)
    summary = asdict(halo.kernel) | {"d0": halo.resolution}
    samples = pd.DataFrame(np.concatenate(halo.offsets).round(2) + 0.0, columns=["x", "y"])
    samples["value"] = np.concatenate(halo.values).round(5) + 0.0
    radius = np.linspace(0, 12, 121)
    curve = {"radius": radius, "halo": halo.kernel(radius, 0)}
    tables = {"samples": samples, "curve": pd.DataFrame(curve)}
    tables |= {
        "g": image_table(halo.residual),
        "autocorrelation": image_table(halo.autocorrelation),
    }
    return Results(pd.DataFrame([summary]), tables)
