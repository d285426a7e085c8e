"""TIFF images and movies, read a frame at a time."""

import logging
import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import tifffile

from sr.arrays import Array
from sr.errors import InputError
from sr.io.files import atomically
from sr.model.operator import MAX_SAMPLES


@dataclass(frozen=True)
class Movie:
    """`count` frames of `shape` (rows, columns)."""

    path: Path
    count: int
    shape: tuple[int, int]

    def read(self, numbers: Iterable[int]) -> Iterator[Array]:
        """The frames with these numbers, which count from 1."""
        with _tiff(self.path) as tiff:
            series = tiff.series[0]
            paged = len(series.pages) == self.count
            # Long ImageJ stacks and planar files hold all frames under one page.
            whole = None if paged else series.asarray(out="memmap").reshape(-1, *self.shape)
            for number in numbers:
                frame = series.asarray(key=number - 1) if whole is None else whole[number - 1]
                yield np.asarray(frame, dtype=float).reshape(self.shape)


def is_tiff(path: Path) -> bool:
    """By its name or its first bytes. Other kinds of image are refused here."""
    with path.open("rb") as file:
        start = file.read(8)
    if start.startswith((b"\x89PNG", b"\xff\xd8\xff", b"SIMPLE  ", b"\x93NUMPY", b"\x89HDF")):
        raise InputError(f"{path} is not a TIFF, the only kind of image that is read; convert it")
    return path.suffix.lower() in (".tif", ".tiff") or start.startswith((b"II*", b"II+", b"MM\0"))


def open_movie(path: Path) -> Movie:
    with _tiff(path) as tiff:
        series = tiff.series[0]
        sizes = dict(zip(series.axes, series.shape, strict=True))
        if math.prod(shape := (sizes.pop("Y", 1), sizes.pop("X", 1))) > MAX_SAMPLES:
            raise InputError(
                f"{path} has frames of {shape}, past the limit of {MAX_SAMPLES} pixels"
            )
        if min(shape) < 3 or series.dtype.kind == "c":
            raise InputError(f"{path} is not a real image of at least 3 × 3 pixels")
        if (channels := sizes.pop("C", 1) * sizes.pop("S", 1)) > 1:
            raise InputError(f"{path} has {channels} channels or colours; save the one you need")
        if sum(size > 1 for size in sizes.values()) > 1:
            raise InputError(f"{path} has the axes {series.axes}; save one plane's frames alone")
        if any(page is None for page in series.pages):
            raise InputError(f"{path} belongs to a set of files with planes missing; add them")
        return Movie(path, math.prod(sizes.values()), shape)


def write_image(values: Array, pixel: float, unit: str | None, path: Path) -> None:
    """A TIFF that ImageJ opens at the right scale. Values on a line become one row."""
    metadata = {"unit": (unit or "unit").replace("µ", "u").encode("ascii", "replace").decode()}
    with atomically(path) as partial:
        image = np.atleast_2d(values).astype(np.float32)
        tifffile.imwrite(
            partial, image, imagej=True, resolution=(1 / pixel,) * 2, metadata=metadata
        )


class _Complaints(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.seen: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.seen.append(record.getMessage())


@contextmanager
def _tiff(path: Path) -> Iterator[tifffile.TiffFile]:
    """An open TIFF. What tifffile only logs about a damaged file becomes an error here."""
    logger, complaints = logging.getLogger("tifffile"), _Complaints()
    logger.addHandler(complaints)
    try:
        with tifffile.TiffFile(path) as tiff:
            yield tiff
    except (InputError, OSError, MemoryError):
        raise
    except Exception as error:  # a damaged file fails in whatever way its codec does
        complaints.seen.append(str(error))
    finally:
        logger.removeHandler(complaints)
    if complaints.seen:
        raise InputError(
            f"{path} is not a TIFF image, or is damaged or cut short ({complaints.seen[0]})"
        )
