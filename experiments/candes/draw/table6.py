"""Table 6: the sums Z(a,b) at 0.2447 λc and fc = 512, in units of fc^(a+b). [Appendix
C](#appendix-c) explains the two columns."""

import pandas as pd

from experiments.candes.draw._numbers import headed
from experiments.harness.results import Results


def table(results: Results) -> pd.DataFrame:
    return headed(
        results.main, {"sum": "sum", "stated": "by the stated formula", "cells": "cell by cell"}
    )
