"""What other programs' formats need to know of a movie, besides its sources."""

from typing import NamedTuple

import numpy as np

from sr.arrays import Array
from sr.model.table import Table


class Camera(NamedTuple):
    """Lengths are in `unit`, the table's own. In pixels, that is "px" and `pixel_size` is 1."""

    shape: tuple[int, int]  # rows, columns
    frames: int  # the last frame's number
    pixel_size: float
    unit: str | None
    sigma: float  # the response's standard deviation
    background: float  # typical counts a pixel

    def errors(self, table: Table) -> Array:
        """The table's standard errors, with the response's width in place of unknown ones."""
        if table.errors is None:
            return np.full(table.measure.positions.shape, float(self.sigma))
        return np.where(np.isfinite(table.errors) & (table.errors > 0), table.errors, self.sigma)
