"""The sodium doublet, simulated."""

from experiments.harness.results import Results
from experiments.suppose._spectra import deconvolved
from sr import load_scenario


def compute() -> Results:
    return deconvolved(lambda noise: load_scenario("sodium", noise), [40])
