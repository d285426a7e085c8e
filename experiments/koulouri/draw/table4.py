"""Table IV: the peaks of Figure 13, as means over those of 20 draws of the noise that give the
right count. With the text's settings none does, so all are averaged. There, λ = 0.1 λmax pushes the
close peaks of opposite sign apart, and the mesh drops the place where they are."""

import pandas as pd

from experiments.harness.results import Results
from experiments.koulouri._printed_tables import SCORES4, TABLE4
from experiments.koulouri.draw._parts import peak_table


def table(results: Results) -> pd.DataFrame:
    return peak_table(results.main, TABLE4, SCORES4)
