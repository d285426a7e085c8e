"""The peaks of Figures 7 and 8 by (IV.6) and (IV.7), as the script has them and as the text has."""

import pandas as pd
from scipy.spatial import KDTree

from experiments.harness.results import measure_table
from experiments.koulouri._fixed_grid import THREE_PEAKS, three_peaks_fit


def compute() -> pd.DataFrame:
    tables = [measure_table(THREE_PEAKS, settings="true", size=0, peak=[1, 2, 3])]
    for size in (16, 51):
        # The script's N counts intervals. It scales H(0) otherwise than (IV.6), which leaves a
        # correction of about 0.003 at most.
        script = three_peaks_fit(THREE_PEAKS, size + 1, positive=True).peaks(corrected=False)
        text = three_peaks_fit(THREE_PEAKS, size, positive=False).peaks(corrected=True)
        for settings, peaks in (("script", script), ("text", text)):
            chosen = peaks[KDTree(peaks.positions).query(THREE_PEAKS.positions)[1]]
            tables.append(measure_table(chosen, settings=settings, size=size, peak=[1, 2, 3]))
    return pd.concat(tables)
