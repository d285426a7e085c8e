"""The sums of Lemma 2.7 at a separation of 2.5 λc."""

import pandas as pd

from experiments.candes._neighbour_sums import neighbour_sums


def compute() -> pd.DataFrame:
    return neighbour_sums(2.5, 0, 0.1649)
