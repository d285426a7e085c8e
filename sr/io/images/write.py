"""Rendered images."""

from pathlib import Path

import numpy as np
import tifffile

from sr.arrays import Array
from sr.io.files import atomically


def write_image(values: Array, pixel: float, unit: str | None, path: Path) -> None:
    """A TIFF that ImageJ opens at the right scale. Values on a line become one row."""
    metadata = {"unit": (unit or "unit").replace("µ", "u").encode("ascii", "replace").decode()}
    with atomically(path) as partial:
        image = np.atleast_2d(values).astype(np.float32)
        tifffile.imwrite(
            partial, image, imagej=True, resolution=(1 / pixel,) * 2, metadata=metadata
        )
