"""The size of a pixel, where metadata holds a real one."""

import math

from sr.io.images.movie import Movie
from sr.model.units import PIXELS, canonical, conversion, is_length

_USUAL_DPI = (72, 75, 96, 100, 120, 144, 150, 180, 200, 240, 300, 350, 400, 600, 1200, 2400)


def calibrate(movie: Movie, width: float, height: float, unit: str) -> None:
    """Give a movie the size of its pixels, unless it is no length or is a printer's default."""
    unit = canonical(unit)
    if unit == PIXELS or not is_length(unit) or not 0 < width < math.inf:
        return
    dpi = 25.4 / (width * conversion(unit, "mm"))
    if any(math.isclose(dpi, usual, rel_tol=5e-4) for usual in _USUAL_DPI):
        return
    if math.isclose(width, height, rel_tol=1e-3):
        movie.pixel_size, movie.unit = float(f"{width:.12g}"), unit
    else:
        movie.notes += (
            f"the pixels are not square ({width:g} × {height:g} {unit}), so their size is not used",
        )
