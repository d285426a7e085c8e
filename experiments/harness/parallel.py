"""Independent trials on all cores."""

import itertools
import os
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import pandas as pd


def trials(trial: Callable[..., dict[str, Any]], **axes: Iterable[Any]) -> pd.DataFrame:
    """A row for each combination of the axes' values: those values, and what `trial` returns.

    `trial` must be a module's own function, and take each axis by name.
    """
    cases = [dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values())]
    if "PYTEST_XDIST_WORKER" in os.environ:  # the tests already fill the cores
        return pd.DataFrame([case | trial(**case) for case in cases])
    with ProcessPoolExecutor() as pool:
        futures = [pool.submit(trial, **case) for case in cases]
        return pd.DataFrame([c | f.result() for c, f in zip(cases, futures, strict=True)])
