"""A spike train and its low-pass version."""

from experiments.candes._spike_train import CUTOFF, TRAIN, low_pass
from experiments.harness.results import Results, measure_table


def compute() -> Results:
    return Results(low_pass(TRAIN, CUTOFF), {"spikes": measure_table(TRAIN)})
