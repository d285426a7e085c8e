"""Three krypton lines, simulated at three noise levels, since the paper prints none."""

from experiments.harness.results import Results
from experiments.suppose._spectra import deconvolved
from sr import load_scenario


def compute() -> Results:
    return deconvolved(lambda noise: load_scenario("krypton", noise), [40, 30, 20])
