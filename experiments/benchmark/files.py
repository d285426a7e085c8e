"""Where the benchmark's files go."""

from pathlib import Path

from experiments.harness.items import ROOT

PICTURES = ROOT / "paper_figures" / "benchmark"


def runs_of(sweep: str) -> Path:
    """A row a run, as in a sweep's scores.csv."""
    return ROOT / "results" / "benchmark" / f"{sweep}.csv"
