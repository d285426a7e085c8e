"""The sodium doublet, simulated at three noise levels, since the paper prints none."""

from experiments.harness.results import Results
from experiments.suppose._spectra import deconvolved
from sr import load_scenario


def compute(quick: bool) -> Results:
    return deconvolved(
        lambda noise: load_scenario("sodium", noise), [40] if quick else [40, 20, 10]
    )
