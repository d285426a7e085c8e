"""Table III: the peaks of Figure 12, as means over those of 20 draws of the noise that give the
right count. The printed MLE may come from unrounded positions, since the printed rows give
0.0074."""

import pandas as pd

from experiments.harness.results import Results
from experiments.koulouri._printed_tables import SCORES3, TABLE3
from experiments.koulouri.draw._parts import peak_table


def table(results: Results) -> pd.DataFrame:
    return peak_table(results.main, TABLE3, SCORES3)
