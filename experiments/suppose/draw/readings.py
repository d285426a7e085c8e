"""Equation (24): N_op under three readings of its sum over pairs. As printed, and in the solver,
the sum meets each pair twice. It may also be meant to count each once, or be left out, as it is
for isolated sources (Remark 3.2). The histogram comes from a first pass with 600 sources, or from
the true ones, and the values are means over Figure 4's seeds. For sodium the noise is unknown, but
it cancels in N_op σ_op², whose printed factors are 5 and (0.33 nm)²."""

import pandas as pd

from experiments.harness.results import Results

READINGS = {"printed": "each pair twice", "once": "each pair once", "none": "no pairs"}


def table(results: Results) -> pd.DataFrame:
    rows = [
        ["two lines: N_op", cloud, f"{size:g}", "461"]
        + [f"{seeds[f'n_op_{name}'].mean():.0f}" for name in READINGS]
        for (cloud, size), seeds in results["lines"].groupby(["cloud", "bin"])
    ]
    sodium = results["sodium"].iloc[0]
    products = (sodium[f"n_op_{name}"] * sodium[f"sigma_op_{name}"] ** 2 for name in READINGS)
    rows.append(["sodium: N_op σ_op² (nm²)", "true", "1", "0.54", *(f"{p:.2f}" for p in products)])
    columns = ["quantity", "sources", "bin (pixels)", "printed", *READINGS.values()]
    return pd.DataFrame(rows, columns=columns)
