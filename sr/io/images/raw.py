"""Uncompressed frames that follow each other in a file."""

from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from sr.io.images.movie import Read


def raw_frames(file: IO[bytes], offset: int, shape: tuple[int, ...], dtype: Any) -> Read:
    """Plain reads, because the pages of a memory map would stay resident."""
    size = int(np.prod(shape)) * np.dtype(dtype).itemsize

    def read(index: int) -> NDArray[Any]:
        file.seek(offset + index * size)
        return np.frombuffer(file.read(size), dtype).reshape(shape)

    return read
