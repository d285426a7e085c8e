"""The optimality curve p(x) near a peak that gives one coefficient, and one that gives two."""

import numpy as np
import pandas as pd

from experiments.harness.results import Results
from experiments.koulouri._fixed_grid import fit
from sr import Measure


def compute() -> Results:
    fits = {case: fit(Measure([x]), 0.03, 51, 0.1) for case, x in (("A", 0.5007), ("B", 0.508))}
    x = np.linspace(0.46, 0.55, 181)
    curves = [
        pd.DataFrame({"case": c, "x": x, "p": f.optimality(x[:, None])}) for c, f in fits.items()
    ]
    sources = pd.concat([solved.sources(case=case) for case, solved in fits.items()])
    return Results(sources, {"curve": pd.concat(curves)})
