"""Movies of isolated sources, for the benchmarks of whole commands."""

from itertools import cycle, islice, product

import numpy as np
import tifffile
from scipy.special import ndtr

CELL = 32  # pixels: each square of this side has one source
_WIDTH = 1.3  # pixels
_DISTINCT = 100  # frames, which a longer movie repeats


def film(path, count, side):
    rng = np.random.default_rng(0)
    corners = np.array(list(product(range(0, side, CELL), repeat=2)))

    def frame():
        centres = corners + rng.uniform(6, CELL - 6, corners.shape)
        rows, columns = np.diff(ndtr((np.arange(side + 1) - centres.T[..., None]) / _WIDTH))
        return rng.poisson(100 + 5000 * rows.T @ columns).astype(np.uint16)

    frames = islice(cycle([frame() for _ in range(min(count, _DISTINCT))]), count)
    tifffile.imwrite(path, frames, shape=(count, side, side), dtype=np.uint16)
    return path
