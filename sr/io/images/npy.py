"""NumPy's .npy files."""

import math
import tempfile
from contextlib import ExitStack
from pathlib import Path
from typing import IO

import numpy as np

from sr.errors import InputError
from sr.io.images.channels import COLOURS, Channel, choose
from sr.io.images.movie import Movie, Read, check_frame, check_length, largest
from sr.io.images.raw import raw_frames

_BLOCK = 2**23  # bytes that are reordered at a time


def open_npy(path: Path, channel: Channel, resources: ExitStack) -> Movie:
    file: IO[bytes] = resources.enter_context(path.open("rb"))
    form = np.lib.format
    old = form.read_magic(file) == (1, 0)
    sizes, fortran, dtype = (form.read_array_header_1_0 if old else form.read_array_header_2_0)(
        file
    )
    if len(sizes) not in (2, 3):
        raise InputError(
            f"{path} holds an array of shape {sizes}; save an image as [y, x], "
            "a movie as [frame, y, x], or a spectrum as text"
        )
    layered = len(sizes) == 3 and sizes[2] in (1, 3, 4)
    rows, columns = sizes[:2] if layered else sizes[-2:]
    check_frame(path, (rows, columns), dtype)
    offset, planes = file.tell(), math.prod(sizes) // (rows * columns)
    check_length(path, path.stat().st_size, offset + math.prod(sizes) * dtype.itemsize)
    names = (*COLOURS, "")[:planes] if layered and planes > 1 else ("",)
    hint = f" (if its shape {sizes} is [frame, y, x], the frames are too narrow to use)"
    layer, count = choose(path, names, channel, hint), 1 if layered else planes
    read: Read
    if fortran:
        if count > 1:
            copy = resources.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
            _gather_frames(file, copy, rows * columns, count, dtype.itemsize)
            file, offset = copy, 0
        turned = raw_frames(file, offset, (columns, rows), dtype)
        read = lambda index: turned(index + layer).T  # noqa: E731
    else:
        stored = raw_frames(file, offset, (rows, columns, len(names)), dtype)
        read = lambda index: stored(index)[..., layer]  # noqa: E731
    return Movie(path, count, (rows, columns), read, largest(dtype))


def _gather_frames(
    source: IO[bytes], target: IO[bytes], pixels: int, count: int, item: int
) -> None:
    """Copy [pixel, frame] to [frame, pixel]: Fortran order spreads a frame over the whole file."""
    step = max(1, _BLOCK // (count * item))
    for start in range(0, pixels, step):
        block = source.read(min(step, pixels - start) * count * item)
        for index, run in enumerate(np.frombuffer(block, f"V{item}").reshape(-1, count).T):
            target.seek((index * pixels + start) * item)
            target.write(run.tobytes())
