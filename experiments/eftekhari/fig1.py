"""The certificate of Proposition 2 for two sources, from M = 2K + 1 = 5 Gaussian windows."""

from experiments.eftekhari._factors import factors
from experiments.harness.results import Results


def compute() -> Results:
    return factors(windows=5, separation=0.2)
