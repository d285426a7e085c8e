"""Our sources in the formats of other programs."""

from collections.abc import Iterable
from pathlib import Path

from sr.errors import InputError, check_choice
from sr.io import picasso, thunderstorm
from sr.io.camera import Camera
from sr.model.table import Table
from sr.model.units import is_length

__all__ = ["FORMATS", "Camera", "check_format", "export"]

FORMATS: dict[str, tuple[str, ...]] = {
    "thunderstorm": ("thunderstorm.csv",),
    "picasso": ("picasso.hdf5", "picasso.yaml"),
}
_WRITERS = {"thunderstorm": thunderstorm.write, "picasso": picasso.write}


def check_format(name: str, unit: str | None) -> None:
    """Refuse, before any work is done, an export that could not be written."""
    check_choice("format", name, FORMATS)
    if unit is None or not is_length(unit):
        raise InputError(
            f"the {name} format holds pixels or metric lengths, not {unit or 'an unnamed unit'}; "
            "give --unit nm, or --pixel-size 1 --unit px"
        )
    if name == "picasso":
        picasso.hdf5()


def export(name: str, chunks: Iterable[Table], camera: Camera, folder: Path) -> None:
    """Write the files `FORMATS[name]` into `folder`, from consecutive stretches of a movie."""
    check_format(name, camera.unit)
    _WRITERS[name](chunks, camera, folder / FORMATS[name][0])
