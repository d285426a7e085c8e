"""Table 7: the terms that bound |q| in four rings, by the stated formulas at fc = 512. W should be
at least α K(t₁), its first term on an axis, and in the first two rings it is not. The last column
is a sharper bound on |q| that holds on the axes too."""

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
