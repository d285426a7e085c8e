import gzip
import logging
import struct
import sys
import tracemalloc
import warnings
import zlib

import imagecodecs
import numpy as np
import pytest
import tifffile
from astropy.io import fits
from PIL import Image

from sr.errors import InputError
from sr.io.images import is_image, open_movie, write_image
from sr.model.operator import MAX_SAMPLES

STACK = np.random.default_rng(0).integers(0, 4000, (6, 9, 13), dtype=np.uint16)
BYTES = (STACK // 16).astype(np.uint8)
HYPER = STACK.reshape(3, 2, 9, 13)


@pytest.fixture(autouse=True)
def silence(capfd, caplog):
    yield
    assert capfd.readouterr() == ("", "")
    assert not [r for r in caplog.get_records("call") if r.levelno >= logging.WARNING]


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


@pytest.mark.parametrize("name", WRITERS)
def test_every_form_gives_the_same_frames(tmp_path, name):
    WRITERS[name](path := tmp_path / name)
    for new in (f"é, [1] *? {name}", "no suffix"):
        path = path.rename(tmp_path / new)
        assert is_image(path)
        same(path, STACK)
    movie = open_movie(path)
    assert (movie.shape, movie.ceiling, movie.pixel_size) == ((9, 13), 65535, None)
    assert (movie.files, movie.notes) == ((path,), ())
    with pytest.raises(InputError, match="from 1 to 6"):
        movie.frame(0)
    refused(path, "one channel only", 2)


@pytest.mark.parametrize("name", WRITERS)
def test_a_file_cut_anywhere_is_refused_or_whole(tmp_path, name):
    WRITERS[name](path := tmp_path / name)
    whole = path.read_bytes()
    for length in [*np.linspace(0, len(whole) - 1, 40).astype(int), 5, 2880]:
        path.write_bytes(whole[:length])
        assert is_image(path)
        try:
            open_movie(path)
        except InputError:
            continue
        same(path, STACK)


def test_ome_metadata_that_is_cut_off_does_not_turn_channels_into_frames(tmp_path):
    tifffile.imwrite(path := tmp_path / "a.ome.tif", HYPER, metadata={"axes": "TCYX"})
    path.write_bytes(path.read_bytes()[:-50])
    refused(path, "cut short")


def test_a_damaged_frame_fails_alone(tmp_path):
    tifffile.imwrite(path := tmp_path / "a.tif", STACK, compression="zlib")
    with tifffile.TiffFile(path) as file:
        offset = file.pages[2].dataoffsets[0]
    with path.open("r+b") as file:
        file.seek(offset)
        file.write(bytes(20))
    movie = open_movie(path)
    with pytest.raises(InputError, match=r"frame 3 of .* is damaged"):
        movie.frame(3)
    np.testing.assert_array_equal(movie.frame(4), STACK[3])


@pytest.mark.parametrize("kind", [{}, {"imagej": True}, {"ome": True}])
def test_channels_are_never_frames(tmp_path, kind):
    path = tmp_path / "a.tif"
    tifffile.imwrite(path, HYPER, metadata={"axes": "TCYX"}, **kind)
    refused(path, r"2 channels \(1, 2\); choose one with --channel")
    refused(path, "one of: 1, 2", 3)
    same(path, HYPER[:, 1], "2")
    tifffile.imwrite(path, HYPER, metadata={"axes": "TZYX"}, **kind)
    refused(path, "3 time points and 2 z planes")
    tifffile.imwrite(path, STACK, metadata={"axes": "ZYX"}, **kind)
    assert "z axis" in open_movie(path).notes[0]


def test_ome_names_depth_and_series(tmp_path):
    metadata = {"axes": "CTYX", "Channel": {"Name": ["DAPI", "GFP", "Cy5"]}, "SignificantBits": 12}
    with tifffile.TiffWriter(path := tmp_path / "a.ome.tif") as file:
        file.write(HYPER, metadata=metadata)
        file.write(STACK[0, :5])
    refused(path, "1 DAPI, 2 GFP, 3 Cy5")
    same(path, HYPER[1], "gfp")
    movie = open_movie(path, 1)
    assert movie.ceiling == 4095
    assert "2 series" in movie.notes[0]
    tifffile.imwrite(path, HYPER * 16, metadata=metadata)
    assert open_movie(path, 1).ceiling == 65535


def test_channels_in_sparse_metadata(tmp_path):
    path = tmp_path / "a.tif"
    tifffile.imwrite(path, STACK, metadata=None, software="SI.hChannels.channelSave = [1;3]")
    same(path, HYPER[:, 1], 2)
    pixels = '<Pixels DimensionOrder="XYCZT" SizeZ="1" SizeC="2" SizeT="2"/>'
    text = f'<?xml version="1.0"?><OME><Image>{pixels}</Image></OME>'
    tifffile.imwrite(path, STACK, metadata=None, description=text)
    same(path, HYPER[:2, 1], 2)
    assert "ignored: 2" in open_movie(path, 2).notes[0]


def write_set(folder, companion=False):
    """Two channels of three time points, with one file for each time point."""
    names = [f"set [é] {t}.ome.tif" for t in range(3)]
    runs = "".join(
        f'<TiffData FirstT="{t}" IFD="0" PlaneCount="2">'
        f'<UUID FileName="{name}">urn:uuid:{t}</UUID></TiffData>'
        for t, name in enumerate(names)
    )
    body = (
        '<Image><Pixels DimensionOrder="XYCZT" Type="uint16" SizeX="13" SizeY="9" SizeZ="1" '
        f'SizeC="2" SizeT="3">{runs}</Pixels></Image>'
    )
    document = '<?xml version="1.0" encoding="UTF-8"?><OME UUID="urn:uuid:{}">{}</OME>'.format
    if companion:
        (folder / "set.companion.ome").write_bytes(document(9, body).encode())
        body = '<BinaryOnly MetadataFile="set.companion.ome"/>'
    for t, name in enumerate(names):
        text = document(t, body).encode()
        tifffile.imwrite(folder / name, HYPER[t], description=text, metadata=None, ome=False)
    return [folder / name for name in names]


@pytest.mark.parametrize("companion", [False, True])
def test_a_set_of_files(tmp_path, companion):
    paths = write_set(tmp_path, companion)
    for path in (*paths, tmp_path):
        same(path, HYPER[:, 1], 2)
        assert set(open_movie(path, 1).files) >= set(paths)
    tifffile.imwrite(paths[2], STACK[0], ome=False)
    refused(paths[0], "planes missing, 1 of the 6", 1)
    paths[2].write_bytes(paths[1].read_bytes()[:300])
    refused(paths[0], r"2\.ome\.tif is .*cut short", 1)
    paths[2].unlink()
    for path in (paths[0], tmp_path):
        refused(path, r"planes missing.*2\.ome\.tif", 1)


def test_colours_of_a_tiff(tmp_path):
    path, colours = tmp_path / "a.tif", np.moveaxis(BYTES[:4], 0, -1)
    tifffile.imwrite(path, colours, photometric="rgb")
    refused(path, "1 red, 2 green, 3 blue.*not counts")
    same(path, BYTES[2], "blue")
    tifffile.imwrite(path, np.stack([BYTES] * 3, -1), photometric="rgb")
    same(path, BYTES)
    planar = {"photometric": "rgb", "planarconfig": "separate"}
    tifffile.imwrite(path, STACK[:3], metadata=None, **planar)
    refused(path, "--channel")
    for count in (3, 4):
        with warnings.catch_warnings(action="ignore"):
            tifffile.imwrite(path, STACK[:count], **planar)
        same(path, STACK[:count])
        same(path, STACK[1], 2)
        assert "plain array" in open_movie(path).notes[0]


def test_other_pages_and_signed_imagej_values(tmp_path):
    with tifffile.TiffWriter(path := tmp_path / "a.tif") as file:
        file.write(STACK[0, :4], subfiletype=1, metadata=None)
        for values in (STACK[0], STACK[0, :5], STACK[1]):
            file.write(values, metadata=None)
    same(path, STACK[:2])
    assert "ignored: 1" in open_movie(path).notes[0]
    tifffile.imwrite(path, STACK[0], imagej=True, metadata={"cf": 0, "c0": -32768.0, "c1": 1.0})
    same(path, STACK[0] - 32768.0)
    assert open_movie(path).ceiling == 32767


def imagej(unit, *resolution):
    return {"imagej": True, "resolution": resolution, "metadata": {"unit": unit}}


def ome(x, y, **more):
    return {"ome": True, "metadata": {"PhysicalSizeX": x, "PhysicalSizeY": y, **more}}


@pytest.mark.parametrize(
    ("options", "size", "unit", "note"),
    [
        (ome(0.1, 0.1), 0.1, "µm", ""),
        (ome(130, 0.13, PhysicalSizeXUnit="nm", PhysicalSizeYUnit="µm"), 130, "nm", ""),
        (ome(0.1, 0.2), None, None, "not square"),
        (ome(1, 1), None, None, "default"),
        (ome(352.778, 352.778), None, None, ""),
        (imagej("micron", 8, 8), 0.125, "µm", ""),
        (imagej("\\u00B5m", 8, 8), 0.125, "µm", ""),
        (imagej("um", 8, 4), None, None, "not square"),
        (imagej("pixel", 100, 100), None, None, ""),
        (imagej("inch", 300, 300), None, None, ""),
        ({"resolution": (1e5, 1e5), "resolutionunit": "centimeter"}, 0.1, "µm", ""),
        ({"resolution": (118.11, 118.11), "resolutionunit": "centimeter"}, None, None, ""),
        ({"resolution": (1, 1), "resolutionunit": "centimeter"}, None, None, ""),
        ({"resolution": (72, 72), "resolutionunit": "inch"}, None, None, ""),
    ],
)
def test_pixel_sizes(tmp_path, options, size, unit, note):
    tifffile.imwrite(path := tmp_path / "a.tif", STACK[0], **options)
    movie = open_movie(path)
    assert (movie.pixel_size, movie.unit, len(movie.notes)) == (size, unit, bool(note))
    assert note in "".join(movie.notes)


def test_a_written_image_keeps_its_scale(tmp_path):
    write_image(STACK[0], 0.02, "µm", path := tmp_path / "a.tif")
    same(path, STACK[0])
    movie = open_movie(path)
    assert (movie.pixel_size, movie.unit, movie.ceiling) == (0.02, "µm", None)


@pytest.mark.parametrize("kind", [fits.ImageHDU, fits.CompImageHDU])
def test_fits_scaling_blanks_and_extensions(tmp_path, kind):
    stored = STACK[0].astype(np.int16)
    stored[2, 3] = -99
    hdus = [fits.PrimaryHDU(), kind(stored, name="SCI"), fits.ImageHDU(STACK[1], name="ERR")]
    hdus[1].header.update(XZERO=10, XSCALE=0.5, BLANK=-99, CDELT1=1e-4, CUNIT1="deg")
    fits.HDUList(hdus).writeto(path := tmp_path / "a.fits")
    path.write_bytes(path.read_bytes().replace(b"XZERO", b"BZERO").replace(b"XSCALE", b"BSCALE"))
    same(path, np.where(stored == -99, np.nan, 10 + stored / 2))
    movie = open_movie(path)
    assert (movie.ceiling, movie.pixel_size) == (10 + 32767 / 2, None)
    assert "extension 1 SCI" in movie.notes[0]


def test_fits_keywords(tmp_path):
    header = fits.Header({"SATURATE": 3000.0, "CTYPE3": "RGB", "CDELT1": -0.1, "CUNIT1": "um"})
    fits.writeto(path := tmp_path / "a.fits", STACK[:3].astype("f4"), header)
    refused(path, "1 red")
    same(path, STACK[1], "green")
    movie = open_movie(path, 1)
    assert (movie.ceiling, movie.pixel_size, movie.unit) == (3000, 0.1, "µm")
    for values in (STACK.astype("u8"), BYTES.astype("i1"), STACK[None].astype("u4")):
        fits.writeto(path, values, overwrite=True)
        same(path, values)
    fits.writeto(path, np.arange(50.0), overwrite=True)
    refused(path, "holds no image")


def test_tiled_fits_of_floats_over_many_frames(tmp_path):
    values = np.random.default_rng(1).normal(size=(70, 9, 13)).astype("f4")
    values[3, 4, 5] = np.nan
    tiled_fits(path := tmp_path / "a.fz", values)
    same(path, fits.getdata(path))


def test_fits_without_astropy(tmp_path, monkeypatch):
    plain_fits(path := tmp_path / "a.fits")
    monkeypatch.setitem(sys.modules, "astropy.io.fits", None)
    refused(path, r"pip install 'spikebench\[fits\]'")


def test_png(tmp_path):
    path, grey = tmp_path / "a.png", Image.fromarray(BYTES[0])
    for mode in ("L", "LA", "RGB", "RGBA", "P"):
        grey.convert(mode).save(path, dpi=(96, 96))
        same(path, BYTES[0])
    assert (open_movie(path).ceiling, open_movie(path).pixel_size) == (255, None)
    Image.fromarray(STACK[0]).save(path)
    same(path, STACK[0])
    path.write_bytes(imagecodecs.png_encode(np.dstack(STACK[:3])))
    refused(path, "--channel.*not counts")
    same(path, STACK[2], 3)
    path.write_bytes(path.read_bytes()[:-30])
    refused(path, "cut short")
    grey.save(path, save_all=True, append_images=[Image.fromarray(BYTES[1])])
    refused(path, "animated")


def test_npy(tmp_path):
    path = tmp_path / "a.npy"
    for order in "CF":
        np.save(path, np.asarray(np.dstack(STACK[:3]), order=order))
        refused(path, "--channel")
        same(path, STACK[1], 2)
        np.save(path, np.asarray(STACK[0], order=order))
        same(path, STACK[0])
    for values, words in [(np.full((4, 4), None), "plain numbers"), (np.ones(9), "as text")]:
        np.save(path, values)
        refused(path, words)


@pytest.mark.parametrize("name", ["plain.tif", "c.npy"])
def test_unusable_frames(tmp_path, name):
    for values, words in [(STACK * 1j, "complex"), (STACK[:, :2], "at least 3 × 3")]:
        WRITERS[name](tmp_path / name, values)
        refused(tmp_path / name, words)


def test_a_huge_frame_is_refused_by_its_header(tmp_path):
    side = 60000
    tifffile.imwrite(tmp_path / "a.tif", STACK[0])
    with tifffile.TiffFile(tmp_path / "a.tif", mode="r+b") as file:
        for name in ("ImageWidth", "ImageLength"):
            file.pages[0].tags[name].overwrite(side)
    header = fits.PrimaryHDU(STACK[0]).header
    header.update(NAXIS1=side, NAXIS2=side)
    (tmp_path / "a.fits").write_bytes(text := header.tostring().encode())
    (tmp_path / "a.fits.gz").write_bytes(gzip.compress(text))
    chunk = struct.pack(">4sII5B", b"IHDR", side, side, 8, 0, 0, 0, 0)
    png = b"\x89PNG\r\n\x1a\n\0\0\0\r" + chunk + struct.pack(">I", zlib.crc32(chunk))
    (tmp_path / "a.png").write_bytes(png)
    with (tmp_path / "a.npy").open("wb") as file:
        form = {"descr": "<f8", "fortran_order": False, "shape": (side, side)}
        np.lib.format.write_array_header_1_0(file, form)
    for path in tmp_path.iterdir():
        refused(path, f"60000 × 60000 pixels, past the limit of {MAX_SAMPLES}")


def test_other_kinds_of_file(tmp_path):
    Image.fromarray(BYTES[0]).save(tmp_path / "a.jpg")
    Image.fromarray(BYTES[0]).save(tmp_path / "a.bmp")
    (tmp_path / "a.dat").write_bytes(b"\x89HDF\r\n\x1a\n")
    for path in (*tmp_path.iterdir(), tmp_path):
        assert is_image(path)
        refused(path, "TIFF")
    for text in (b"", b"1 2\n", b"MM 1\n", gzip.compress(b"1 2\n")):
        (tmp_path / "a.txt").write_bytes(text)
        assert not is_image(tmp_path / "a.txt")
    refused(tmp_path / "absent.tif", "cannot be read")


def write_folder(folder, names):
    for name, values in zip(names, STACK, strict=False):
        tifffile.imwrite(folder / name, values)


def test_a_folder_of_frames(tmp_path):
    write_folder(tmp_path, names := [f"run2 [é], {n}.tif" for n in range(7, 13)])
    for name in ("._run2.tif", "notes.txt", "preview.png"):
        (tmp_path / name).write_text("no frame")
    same(tmp_path, STACK)
    assert [path.name for path in open_movie(tmp_path).files] == names
    (tmp_path / names[0]).write_bytes(b"II*\0")
    movie = open_movie(tmp_path)
    with pytest.raises(InputError, match=r"7\.tif"):
        movie.frame(1)
    assert names[0] in movie.notes[0]
    np.testing.assert_array_equal(movie.frame(2), STACK[1])
    tifffile.imwrite(tmp_path / names[3], STACK[0].T)
    refused(tmp_path, r"mixed shapes.*10\.tif is 9 × 13")


@pytest.mark.parametrize(
    ("names", "words"),
    [
        ("f008 f009 f011", r"lacks f010\.tif"),
        ("f1 f3", r"lacks f2\.tif"),
        ("a a_1 a_3", r"lacks a_2\.tif"),
        ("f0 f10 f20 f40", r"lacks f30\.tif"),
        ("t1_ch1 t1_ch2 t2_ch1 t2_ch2", "several channels"),
        ("t1_z1 t1_z2 t2_z1 t2_z2", "several z planes"),
        ("z1 z2 z3", None),
        ("dapi_1 gfp_1", "more than one series"),
        ("dark f1 f2", "more than one series"),
        ("a b c", None),
        ("f0 f10 f20", None),
        ("a a_X2 a_X3", None),
        ("2024-01-01_120501 2024-01-01_120533 2024-01-01_120604", None),
    ],
)
def test_names_in_a_folder(tmp_path, names, words):
    write_folder(tmp_path, [f"{name}.tif" for name in names.split()])
    if words:
        refused(tmp_path, words)
    else:
        same(tmp_path, STACK[:3])


def test_a_folder_of_movies_is_joined(tmp_path):
    for name, part in {"a": STACK[:2], "a_1": STACK[2:5], "a_2": STACK[5:]}.items():
        tifffile.imwrite(tmp_path / f"{name}.ome.tif", part, metadata={"axes": "TYX"})
    same(tmp_path, STACK)
    (tmp_path / "a_1.ome.tif").write_bytes(b"II*\0")
    refused(tmp_path, r"a_1\.ome\.tif")


@pytest.mark.parametrize("name", ["plain.tif", "time.ome.tif", "one_page.tif", "cube.fits"])
def test_memory_hardly_grows_with_length(tmp_path, name):
    peaks = []
    for count in (10, 10, 1010):
        WRITERS[name](path := tmp_path / f"{len(peaks)}{name}", np.ones((count, 32, 32), "u2"))
        tracemalloc.start()
        movie = open_movie(path)
        for number in range(1, count + 1, 3):
            movie.frame(number)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] - peaks[1] < 300 * 1000


def test_public_tiffs_agree_with_pillow(public_data):
    patterns = ("*/frame*.tif", "b*/*.tif", "tiff/imagej*.tif")
    for path in (path for pattern in patterns for path in public_data.glob(pattern)):
        with Image.open(path) as image:
            same(path, [image.seek(n) or np.array(image) for n in range(image.n_frames)])
        assert open_movie(path).pixel_size is None


def test_public_files_agree_with_their_libraries(public_data):
    for path in public_data.glob("stars/*.fits"):
        same(path, fits.getdata(path))
        assert open_movie(path).pixel_size is None
    for path in (*public_data.glob("suppose/[ft]*.tif"), public_data / "tiff/time-series.ome.tif"):
        same(path, tifffile.imread(path))
    path = public_data / "tiff/multi-channel.ome.tif"
    refused(path, "3 channels")
    same(path, tifffile.imread(path)[2], 3)
    for path in (public_data / "tiff/shapes_lzw.tif", public_data / "suppose/npc_sample.tif"):
        refused(path, "not counts")
        same(path, tifffile.imread(path)[..., 0], "red")
    refused(next(public_data.glob("tiff/TSeries*")), "planes missing: 7 of its 8 files")
