"""The pages of one TIFF file.

tifffile decodes a page, but the index is made here: its own keeps an object for every page, and
only logs that a file ends early.
"""

import struct
from array import array
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import tifffile
from numpy.typing import NDArray

from sr.io.damage import CutShortError, DamagedError, check_length
from sr.io.images.movie import check_frame
from sr.io.images.raw import raw_frames

_SUBFILE, _WIDTH, _HEIGHT, _BITS, _DESCRIPTION, _SAMPLES = 254, 256, 257, 258, 270, 277
_STRIPS, _TILES = (273, 279), (324, 325)  # offsets and lengths
# Compression, photometric, fill order, strip size, planes, predictor, tile size, format and depth
_ENCODING = (259, 262, 266, 278, 284, 317, 322, 323, 339, 32997)
_WANTED = {_SUBFILE, _WIDTH, _HEIGHT, _BITS, _SAMPLES, *_STRIPS, *_TILES, *_ENCODING}
_INTEGERS = {1: "B", 3: "H", 4: "I", 16: "Q"}


class Pages:
    """`offsets` locates every page. `alike` lists those of the first page's size and type, and
    `others` counts the rest but for thumbnails. If the file `is_cut`, they hold its whole pages.
    """

    def __init__(self, path: Path) -> None:
        self.path, self.file = path, path.open("rb")
        try:
            self.tiff = tifffile.TiffFile(self.file, is_scanimage=False)
            self.size = self.tiff.filehandle.size
            self.offsets, self.alike, self.others = array("q"), array("q"), 0
            self.is_cut = False
            self._directory_offsets = array("q")  # also of a page that is not whole
            self._is_plain = bytearray()  # for each page: whether it is grey, and stored as page 0
            self._index()
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self.file.close()

    def page(self, index: int) -> tifffile.TiffPage:
        if index == 0:
            return self.tiff.pages.first
        self.tiff.filehandle.seek(self.offsets[index])
        return tifffile.TiffPage(self.tiff, index)

    def check(self, page: tifffile.TiffPage) -> None:
        if page.dtype is None:
            raise ValueError("an unknown type of pixel")
        shape = (page.imagelength, page.imagewidth)
        check_frame(self.path, shape, page.dtype, page.samplesperpixel * page.imagedepth)

    def read(self, index: int) -> NDArray[Any]:
        """A page as [y, x, sample]."""
        page: tifffile.TiffPage | tifffile.TiffFrame
        if index and self._is_plain[index]:  # reading all its tags takes longer than its pixels
            page = tifffile.TiffFrame(
                self.tiff, index, offset=self.offsets[index], keyframe=self.page(0)
            )
        else:
            self.check(page := self.page(index))
        if not (page.dataoffsets and all(page.dataoffsets) and all(page.databytecounts)):
            raise ValueError("pixels are missing")  # tifffile would fill in zeros
        return _samples_last(page.asarray(squeeze=False, maxworkers=1))

    def read_run(self, index: int) -> NDArray[Any]:
        """A plane of a stack that lies whole under the first page, as [y, x, sample]."""
        first = self.page(0)
        dtype = np.dtype(first.dtype).newbyteorder(self.tiff.byteorder)
        return _samples_last(
            raw_frames(self.file, first.dataoffsets[0], first.shaped, dtype)(index)
        )

    def run_length(self) -> int:
        """How many planes lie under the first page, up to the file's end or the next directory."""
        first = self.page(0)
        start = first.dataoffsets[0]
        ends = [offset for offset in self._directory_offsets if offset > start]
        return (min([self.size, *ends]) - start) // first.nbytes

    def _index(self) -> None:
        try:
            self._index_whole_pages()
        except CutShortError:
            if not self.alike:
                raise
            self.is_cut = True
        if not self.alike:
            raise DamagedError(f"{self.path} holds no image")

    def _index_whole_pages(self) -> None:
        model = first = None
        for index, (offset, tags) in enumerate(self._directories()):
            starts, lengths = (tags.get(c, ()) for c in (_TILES if _TILES[0] in tags else _STRIPS))
            if not self.tiff.is_lsm:  # its lengths are those before compression
                end = max(map(sum, zip(starts, lengths, strict=False)), default=0)
                check_length(self.path, self.size, end)
            self.offsets.append(offset)
            form = [tags.get(code, (1,)) for code in (_WIDTH, _HEIGHT, _BITS, _SAMPLES)]
            storage = [form, len(starts), len(lengths), *map(tags.get, _ENCODING)]
            first = first or storage
            self._is_plain.append(storage == first and form[-1] == (1,))
            if tags.get(_SUBFILE, (0,))[0] & 1:
                continue
            if model is None:
                model = form
                self.check(self.page(index))
            if form == model:
                self.alike.append(index)
            else:
                self.others += 1

    def _directories(self) -> Iterator[tuple[int, dict[int, tuple[int, ...]]]]:
        """The offset of each page in the chain, and the tags that say what and where it is."""
        order, big = self.tiff.byteorder, self.tiff.is_bigtiff
        pointer, counter = (struct.Struct(order + code) for code in ("QQ" if big else "IH"))
        entry = struct.Struct(order + ("HHQ8s" if big else "HHI4s"))
        (offset,) = pointer.unpack(self._bytes(pointer.size, pointer.size))
        visited, landmark = 0, 0
        while offset:
            if offset == landmark:
                raise DamagedError(f"{self.path} has pages that run in a circle")
            self._directory_offsets.append(offset)
            visited += 1
            if visited.bit_count() == 1:  # Brent's way to find a cycle
                landmark = offset
            (count,) = counter.unpack(self._bytes(offset, counter.size))
            block = self._bytes(offset + counter.size, count * entry.size + pointer.size)
            tags = {}
            for code, kind, length, value in entry.iter_unpack(block[: -pointer.size]):
                if code in _WANTED and kind in _INTEGERS and length:
                    form = f"{order}{length}{_INTEGERS[kind]}"
                    if (size := struct.calcsize(form)) > pointer.size:
                        value = self._bytes(pointer.unpack(value)[0], size)
                    tags[code] = struct.unpack_from(form, value)
                elif code == _DESCRIPTION and length > pointer.size:
                    # OME-XML often comes last, and without it channels would pass for frames.
                    check_length(self.path, self.size, pointer.unpack(value)[0] + length)
            yield offset, tags
            (offset,) = pointer.unpack(block[-pointer.size :])

    def _bytes(self, offset: int, size: int) -> bytes:
        check_length(self.path, self.size, offset + size)
        self.file.seek(offset)
        return self.file.read(size)


def _samples_last(values: NDArray[Any]) -> NDArray[Any]:
    """From tifffile's [separate sample, depth, y, x, interleaved sample]."""
    return values[:, 0].transpose(1, 2, 3, 0).reshape(*values.shape[2:4], -1)
