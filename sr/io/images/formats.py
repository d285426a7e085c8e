"""Which reader a file needs."""

import os
import weakref
import zlib
from collections import Counter
from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import replace
from pathlib import Path

from sr.errors import InputError
from sr.io.images.channels import Channel
from sr.io.images.fits import GZIP, open_fits
from sr.io.images.folder import join_files
from sr.io.images.movie import DamagedError, Movie, guarded
from sr.io.images.names import natural
from sr.io.images.npy import open_npy
from sr.io.images.png import open_png
from sr.io.images.tiff import open_tiff

_READERS: dict[str, Callable[[Path, Channel, ExitStack], Movie]] = {
    "TIFF": open_tiff,
    "FITS": open_fits,
    "PNG": open_png,
    "NumPy": open_npy,
}
_MARKS = {
    "TIFF": (b"II*\0", b"II+\0", b"MM\0*", b"MM\0+"),
    "FITS": (b"SIMPLE  =",),
    "PNG": (b"\x89PNG",),
    "NumPy": (b"\x93NUMPY",),
    "JPEG": (b"\xff\xd8\xff", b"\0\0\0\x0cjP  "),
    "HDF5": (b"\x89HDF",),
    "GIF": (b"GIF87a", b"GIF89a"),
    "Nikon ND2": (b"\xda\xce\xbe\x0a",),
    "Zeiss CZI": (b"ZISRAWFILE",),
}
_SUFFIXES = {
    "TIFF": (".tif", ".tiff", ".btf", ".tf2", ".tf8", ".stk", ".lsm"),
    "FITS": (".fits", ".fit", ".fts", ".fz", ".fits.gz", ".fit.gz", ".fts.gz"),
    "PNG": (".png",),
    "NumPy": (".npy",),
}
_UNREAD = (
    *(".jpg", ".jpeg", ".jp2", ".gif", ".bmp", ".webp", ".avi", ".mp4", ".mov", ".h5", ".hdf5"),
    *(".nd2", ".czi", ".lif", ".ims", ".dcimg", ".sif", ".dax", ".mrc", ".dcm", ".npz", ".mat"),
)


def is_image(path: Path) -> bool:
    """By its first bytes or else its name. Kinds that `open_movie` only refuses count too."""
    with guarded(path):
        return path.is_dir() or _kind(path) is not None


def open_movie(path: Path, channel: Channel = None) -> Movie:
    """An image, a movie or a folder of frames. `channel` is a name, or a number from 1."""
    with guarded(path), ExitStack() as resources:
        movie = (_open_folder if path.is_dir() else _open_file)(path, channel, resources)
        movie.close = weakref.finalize(movie, resources.pop_all().close)
        return movie


def _open_file(path: Path, channel: Channel, resources: ExitStack) -> Movie:
    kind = _kind(path)
    if kind == "JPEG":
        raise InputError(
            f"{path} is a JPEG, which does not keep counts; export the raw data as TIFF"
        )
    if kind not in _READERS:
        what = f"is in the {kind} format, which is not read" if kind else "is not an image"
        raise InputError(f"{path} {what}; save the frames as TIFF, FITS, PNG or .npy")
    if _marked(path) is None:
        raise DamagedError(f"{path} is not a {kind} image, or is damaged or cut short")
    return _READERS[kind](path, channel, resources)


def _open_folder(folder: Path, channel: Channel, resources: ExitStack) -> Movie:
    """The files of the commonest format are the frames."""
    with os.scandir(folder) as entries:
        names = sorted(e.name for e in entries if e.is_file() and not e.name.startswith("."))
    kinds = Counter(filter(None, map(_named, names)))
    if not kinds:
        raise InputError(f"{folder} holds no TIFF, FITS, PNG or .npy file; save the frames as such")
    kind = max(_READERS, key=kinds.__getitem__)
    paths = [folder / name for name in sorted((n for n in names if _named(n) == kind), key=natural)]
    movie = join_files(folder, paths, lambda path: open_movie(path, channel), resources)
    note = f"only the {kind} files are read; other images in the folder are ignored"
    return replace(movie, notes=movie.notes + (note,) * (len(kinds) > 1))


def _kind(path: Path) -> str | None:
    suffix = path.suffix.lower()
    return _marked(path) or _named(path.name) or (suffix if suffix in _UNREAD else None)


def _named(name: str) -> str | None:
    return next((kind for kind, ends in _SUFFIXES.items() if name.lower().endswith(ends)), None)


def _marked(path: Path) -> str | None:
    with path.open("rb") as file:
        start = file.read(1024)
    if start.startswith(GZIP):
        with suppress(zlib.error):
            start = zlib.decompressobj(wbits=31).decompress(start, 16)
        return "FITS" if start.startswith(_MARKS["FITS"]) else None
    return next((kind for kind, marks in _MARKS.items() if start.startswith(marks)), None)
