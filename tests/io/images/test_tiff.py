import warnings

import numpy as np
import pytest
import tifffile
from PIL import Image

from sr.errors import InputError
from sr.io.images import open_movie, write_image
from tests.io.images.forms import BYTES, HYPER, STACK, refused, same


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
    same(path, STACK)
    assert "3 time points × 2 z planes are read as 6 frames" in open_movie(path).notes[0]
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
    same(paths[0], HYPER[:2, 1], 2)
    assert "2 whole frames of 3" in open_movie(paths[0], 2).notes[-1]
    whole = paths[1].read_bytes()
    tifffile.imwrite(paths[1], STACK[0], ome=False)
    refused(paths[0], "planes missing, 2 of the 6", 1)
    paths[1].write_bytes(whole)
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


def test_public_tiffs_agree_with_pillow(public_data):
    patterns = ("*/frame*.tif", "b*/*.tif", "tiff/imagej*.tif")
    for path in (path for pattern in patterns for path in public_data.glob(pattern)):
        with Image.open(path) as image:
            same(path, [image.seek(n) or np.array(image) for n in range(image.n_frames)])
        assert open_movie(path).pixel_size is None


@pytest.mark.parametrize("description", [None, "ImageJ=1.53t\nimages=12\nchannels=2\nframes=6"])
def test_a_movie_that_was_cut_off_while_it_was_written(tmp_path, description):
    with tifffile.TiffWriter(path := tmp_path / "a.tif") as file:
        for frame in STACK:
            file.write(frame, contiguous=False, metadata=None, description=description)
    path.write_bytes(path.read_bytes()[:-10])
    channel, whole = (2, STACK[1:5:2]) if description else (None, STACK[:5])
    same(path, whole, channel)
    told = "2 whole frames of 6 are read" if description else "5 whole frames are read"
    assert open_movie(path, channel).notes == (f"the file is cut short; its {told}",)


def test_ome_units_keep_their_case(tmp_path):
    sizes = {f"PhysicalSize{axis}{key}": v for axis in "XY" for key, v in [("", 2), ("Unit", "Mm")]}
    tifffile.imwrite(path := tmp_path / "a.ome.tif", STACK[0], metadata=sizes)
    assert (open_movie(path).pixel_size, open_movie(path).unit) == (2, "Mm")


def test_pages_that_are_stored_in_different_ways(tmp_path):
    """Only those that are stored as the first may be read by its tags."""
    frames = np.random.default_rng(0).integers(0, 1000, (6, 20, 24), dtype=np.uint16)
    zipped = {"compression": "zlib"}
    ways = [zipped, zipped, {}, zipped | {"predictor": True}, zipped | {"rowsperstrip": 4}, zipped]
    with tifffile.TiffWriter(path := tmp_path / "m.tif") as file:
        for frame, way in zip(frames, ways, strict=True):
            file.write(frame, metadata=None, **way)
    movie = open_movie(path)
    np.testing.assert_equal([movie.frame(number) for number in range(1, 7)], frames)
