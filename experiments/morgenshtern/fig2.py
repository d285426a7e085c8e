"""Signals from three Rayleigh classes."""

import numpy as np
import pandas as pd

from sr.theory import is_rayleigh_regular

GRID, CUTOFF = 92, 11
_NODES = {(4, 1): [6, 25, 43, 61, 79], (8, 2): [14, 17, 55, 63], (12, 3): [40, 42, 47]}


def compute() -> pd.DataFrame:
    rng, tables = np.random.default_rng(0), []
    for (intervals, layers), nodes in _NODES.items():
        x = np.array(nodes) / GRID
        needed = next(r for r in range(1, 9) if is_rayleigh_regular(x, intervals, r, CUTOFF))
        if needed != layers:
            raise ValueError(f"the example of R({intervals}, {layers}) needs {needed} layers")
        labels = {"grid": GRID, "cutoff": CUTOFF, "intervals": intervals, "layers": layers}
        spikes = {"x": x, "amplitude": rng.uniform(0.5, 1, len(x))}
        tables.append(pd.DataFrame({**labels, **spikes}))
    return pd.concat(tables, ignore_index=True)
