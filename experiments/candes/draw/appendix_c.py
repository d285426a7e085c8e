"""Appendix C: its 20 printed sums, at fc = 512. "As stated" is the paper's formula with B_ℓ of
Lemma 2.6. "By the reading" drops the factor π^ℓ from B_ℓ and halves H₁, which gives all but (C.8)
to about 1.5%. That B_ℓ is no bound on the kernel's derivatives. "Cell by cell" is our own bound,
from the kernel's largest value on each square of side Δ. It confirms the first 17 numbers. It is
too coarse for the last three, but still gives the bounds on |q| that they serve."""

import pandas as pd

from experiments.candes.draw._numbers import headed
from experiments.harness.results import Results


def table(results: Results) -> pd.DataFrame:
    sums = results.main
    excess = (sums["reading"] / sums["printed"] - 1).map("{:+.1%}".format)
    return headed(
        sums.assign(excess=excess),
        {
            "sum": "sum",
            "printed": "printed",
            "stated": "as stated",
            "reading": "by the reading",
            "excess": "reading against printed",
            "cells": "cell by cell",
        },
    )
