"""Example 4.1 on simulated spectra, with the paper's N = 100."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from experiments.harness.results import Results, measure_table
from sr.simulate import Scenario
from sr.solvers import Suppose
from sr.solvers.suppose.bounds import optimum_at

SOURCES = 100
BINS = {"pixel": 0.22, "half_pixel": 0.11}  # nm


def deconvolved(scenarios: Callable[[str], Scenario], ratios: Sequence[int]) -> Results:
    """Ten seeds at each signal-to-noise ratio, and seed 0 at the first of them in full."""
    rows, lines = [], []
    more: dict[str, pd.DataFrame] = {}
    for snr in ratios:
        scenario = scenarios(f"noise.snr={snr}")
        for seed in range(10):
            problem = scenario.simulate(seed)
            observation, truth, operator = problem.observation, problem.truth, scenario.operator
            assert observation.noise is not None
            solution = Suppose(sources=SOURCES, superpixel=BINS["half_pixel"]).solve(observation)
            cloud, noise = solution.estimate, observation.noise.variance(observation.data).sum()
            # On a line, the best permutation of Section III pairs both clouds in sorted order.
            shares = np.cumsum(truth.amplitudes) / truth.mass
            ideal = truth.positions[np.searchsorted(shares, (np.arange(SOURCES) + 0.5) / SOURCES)]
            sigma = np.sqrt(np.mean((np.sort(cloud.positions, axis=0) - ideal) ** 2))
            row = {"snr": snr, "seed": seed, "peaks": len(solution.peaks), "sigma": sigma}
            for name, size in BINS.items():
                best = optimum_at(operator, cloud, size, noise, centred=False)
                row |= {f"n_op_{name}": best.sources, f"sigma_op_{name}": best.uncertainty}
            rows.append(row)
            errors = np.abs(truth.positions - solution.peaks.positions.T).min(axis=1)
            lines.append(measure_table(truth, snr=snr, seed=seed).assign(error=errors))
            if not more:
                heights, size = solution.images["histogram"]
                centres = operator.domain.lower[0] + size * (np.arange(len(heights)) + 0.5)
                spectrum = {"x": operator.axes[0], "data": observation.data, "fit": operator(cloud)}
                more["spectrum"] = pd.DataFrame(spectrum)
                more["histogram"] = pd.DataFrame({"x": centres, "intensity": heights})
    return Results(pd.DataFrame(rows), more | {"lines": pd.concat(lines, ignore_index=True)})
