import pytest

from sr import InputError
from sr.io.spectra import read_spectrum

X, Y = [500.5, 501.25, 502.0, 502.5, 503.75, 504.5], [1.5, -2.25, 30.0, 4.5, 5.0, 0.5]
ROWS = "".join(f"{x},{y}\n" for x, y in zip(X, Y, strict=True))
CLEAN = "Wavelength [nm],Counts\n" + ROWS
JCAMP = "##TITLE=a\n##JCAMP-DX=5\n##XUNITS=NANOMETERS\n"


def read(tmp_path, content, *columns):
    path = tmp_path / "s.txt"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_spectrum(path, columns or None)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-16"),
        ("Gerät: 3\nPixel,6\n\n" + CLEAN + ">>>End<<<\n").replace("\n", "\r\n").encode("latin-1"),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t").replace(".", ",").upper(),
        CLEAN.replace(",", "   ").replace("\n", "\n\n"),
        "Wave,Signal\nnm,counts\n" + "".join(reversed(ROWS.splitlines(keepends=True))),
        "Pixel,Wavelength (nm),Processed\n"
        + "".join(f"{n},{row}\n" for n, row in enumerate(ROWS.split())),
        "Counts,Wavelength (nm)\n" + "".join(f"{y},{x}\n" for x, y in zip(X, Y, strict=True)),
        JCAMP + "##XYPOINTS=(XY..XY)\n" + ROWS + "##END=\n",
        JCAMP + "##XYPOINTS=(XY..XY)\n" + ROWS.replace(",", ", ").replace(".", ",") + "##END=\n",
    ],
)
def test_other_spellings_give_the_same_spectrum(tmp_path, content):
    spectrum = read(tmp_path, content)
    assert (spectrum.x.tolist(), spectrum.values.tolist(), spectrum.unit) == (X, Y, "nm")


def test_jcamp_rows_and_named_columns(tmp_path):
    labels = "##FIRSTX=10\n##LASTX=5\n##NPOINTS=6\n##YFACTOR=0.5\n##XYDATA=(X++(Y..Y))\n"
    rows = read(tmp_path, JCAMP + labels + "10 2 4-6\n7 8 10 12\n##END=")
    assert (rows.x.tolist(), rows.values.tolist()) == ([5, 6, 7, 8, 9, 10], [6, 5, 4, -3, 2, 1])
    wide = "x;dark;Sample #1\n" + "".join(f"{x};0;{y}\n" for x, y in zip(X, Y, strict=True))
    assert read(tmp_path, wide, "1", "sample #1").values.tolist() == Y
    with pytest.raises(InputError, match=r"3 'Sample #1'.*--columns"):
        read(tmp_path, wide)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("just words\n", "no table"),
        (CLEAN.replace("30.0", "3O.0"), "line 4"),
        (CLEAN.replace(",1.5", ",x"), "line 2"),
        (CLEAN.replace("502.5,", "501.0,"), "turns back after 502"),
        (CLEAN + ROWS, "turns back"),
        (JCAMP + "##XYDATA=(X++(Y..Y))\n10A1J2\n##END=", "compressed"),
    ],
)
def test_faulty_spectra_are_refused_by_name(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, content)
