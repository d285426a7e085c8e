"""Table 7: the terms that bound |q| in four rings, by the stated formulas at fc = 512. W takes both
coordinates to be t₁ or more, so on an axis it can fall short of α K(t₁), as in the first two rings.
The last column is our cell-by-cell bound on |q|, which covers the axes too and stays under the
paper's."""

import pandas as pd

from experiments.candes.draw._numbers import headed
from experiments.harness.results import Results


def table(results: Results) -> pd.DataFrame:
    return headed(
        results.main,
        {
            "t1": "t₁/λc",
            "t2": "t₂/λc",
            "W": "W",
            "on_axis": "α K(t₁)",
            "Z00": "Z(0,0)",
            "Z01": "Z(0,1)/fc",
            "ring": "bound on q, cell by cell",
        },
    )
