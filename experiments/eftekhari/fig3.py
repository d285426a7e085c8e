"""The far certificate of Theorem 11 for two sources, from M = 2K + 2 = 6 Gaussian windows."""

from experiments.eftekhari._factors import factors
from experiments.harness.results import Results


def compute() -> Results:
    return factors(windows=6, separation=0.2)
