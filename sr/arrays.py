"""The array type that annotations use throughout, and grouping by label."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def groups(labels: Array) -> list[Array]:
    """The indices that share each label, in the order of the labels."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(order) else []
