"""One small movie, the ways to write it, and checks of what is read back."""

import warnings

import numpy as np
import pytest
import tifffile
from astropy.io import fits
from PIL import Image

from sr.errors import InputError
from sr.io.images import open_movie

STACK = np.random.default_rng(0).integers(0, 4000, (6, 9, 13), dtype=np.uint16)


BYTES = (STACK // 16).astype(np.uint8)


HYPER = STACK.reshape(3, 2, 9, 13)


def frames(path, channel=None):
    """All frames, read backwards."""
    with warnings.catch_warnings(action="error"):
        movie = open_movie(path, channel)
        values = np.array([movie.frame(n) for n in range(movie.count, 0, -1)])[::-1]
    movie.close()
    assert values.dtype == float
    return values


def same(path, expected, channel=None):
    expected = np.reshape(expected, (-1, *np.shape(expected)[-2:]))
    np.testing.assert_array_equal(frames(path, channel), expected.astype(float), strict=True)


def refused(path, words, channel=None):
    with pytest.raises(InputError, match=words) as caught:
        open_movie(path, channel)
    assert "\n" not in str(caught.value)


def tiff(**options):
    return lambda path, values=STACK: tifffile.imwrite(path, values, **options)


def appended(path, values=STACK):
    for frame in values:
        tifffile.imwrite(path, frame, append=True)


def pillow_tiff(path):
    first, *rest = map(Image.fromarray, STACK)
    first.save(path, save_all=True, append_images=rest, compression="tiff_lzw")


def plain_fits(path, values=STACK):
    fits.PrimaryHDU(values).writeto(path)


def tiled_fits(path, values=STACK):
    fits.HDUList([fits.PrimaryHDU(), fits.CompImageHDU(values)]).writeto(path)


WRITERS = {
    "plain.tif": tiff(),
    "bare.tif": tiff(metadata=None),
    "big.tif": tiff(bigtiff=True, byteorder=">"),
    "lzw.tif": tiff(compression="lzw", predictor=True, rowsperstrip=4),
    "tiled.tif": tiff(compression="zlib", tile=(16, 16)),
    "imagej.tif": tiff(imagej=True, metadata={"axes": "TYX"}),
    "one_page.tif": tiff(imagej=True, truncate=True, byteorder=">", metadata={"axes": "TYX"}),
    "one_page_array.tif": tiff(truncate=True),
    "time.ome.tif": tiff(metadata={"axes": "TYX"}),
    "appended.tif": appended,
    "pillow.tif": pillow_tiff,
    "cube.fits": plain_fits,
    "cube.fits.gz": plain_fits,
    "cube.fits.fz": tiled_fits,
    "c.npy": lambda path, values=STACK: np.save(path, values),
    "fortran.npy": lambda path, values=STACK: np.save(path, np.asfortranarray(values, ">u2")),
}
