"""ThunderSTORM's CSV. Its origin and its first frame are ours."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from sr.arrays import Array
from sr.io.camera import Camera
from sr.io.delimited import write_delimited
from sr.model.table import Table
from sr.model.units import PIXELS, conversion


def write(chunks: Iterable[Table], camera: Camera, path: Path) -> None:
    write_delimited(_rows(chunks, camera), path, quote='"', float_format=_without_exponent)


def _without_exponent(value: float) -> str:
    """ThunderSTORM's builds of 2016 stop reading at an "e", and take 2e-05 for 2."""
    return np.format_float_positional(value, trim="0")


def _rows(chunks: Iterable[Table], camera: Camera) -> Iterator[dict[str, Array]]:
    unit = PIXELS if camera.unit == PIXELS else "nm"
    factor, written = conversion(camera.unit or unit, unit), 0
    for chunk in chunks:
        x, y = chunk.measure.positions.T * factor
        z, counts = chunk.measure.z, chunk.measure.amplitudes.real
        sigmas = camera.sigmas(chunk) * factor
        lateral = np.sqrt(np.mean(camera.errors(chunk) ** 2, axis=1)) * factor
        columns = {
            "id": written + 1 + np.arange(len(x)),
            "frame": 1 if chunk.frames is None else chunk.frames.astype(int),
            f"x [{unit}]": x,
            f"y [{unit}]": y,
            **({} if z is None else {f"z [{unit}]": z * factor}),
            f"sigma [{unit}]": sigmas.mean(axis=1),
            # Picasso and locan know these two by no other unit. They are counts: a gain of 1.
            "intensity [photon]": counts,
            "offset [photon]": float(camera.background),
            # The column was renamed, and versions with either name are in use.
            f"uncertainty [{unit}]": lateral,
            f"uncertainty_xy [{unit}]": lateral,
        }
        if z is not None:
            columns[f"sigma1 [{unit}]"], columns[f"sigma2 [{unit}]"] = sigmas.T
        if z is not None and chunk.z_errors is not None:
            columns[f"uncertainty_z [{unit}]"] = camera.z_errors(chunk) * factor
        columns["amplitude [ADU]"] = counts  # under their true unit, for `score` and for people
        if unit == PIXELS:  # locan knows x only in nm, but takes columns of its own names
            columns |= {"position_x": x, "position_y": y}
            columns |= {} if z is None else {"position_z": z}
        written += len(x)
        yield {name: np.broadcast_to(values, len(x)) for name, values in columns.items()}
