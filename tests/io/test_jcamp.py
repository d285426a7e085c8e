from itertools import groupby, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sr import InputError
from sr.io.spectra import read_spectrum

WAVE = [1, 2, 3, 3, 2, 1, 0, -1, -2, -3]


def block(rows, count=10, title="lamp", labels=""):
    return (
        f"##TITLE={title}\n##JCAMP-DX=4.24\n##XUNITS=1/CM\n##FIRSTX=1\n##LASTX={count}\n"
        f"##NPOINTS={count}\n{labels}##XYDATA=(X++(Y..Y))\n{rows}\n##END=\n"
    )


def read(folder, text, *columns):
    (folder / "s.jdx").write_text(text)
    return read_spectrum(folder / "s.jdx", columns or None)


def pseudo(number, positive, negative=""):
    digits = str(abs(number))
    return (negative if number < 0 else positive)[int(digits[0])] + digits[1:]


def encode(values, form, duplicates, length):
    def squeezed(value):
        return pseudo(value, "@ABCDEFGHI", " abcdefghi")

    lines = []
    for start in range(0, len(values), length):
        row = values[start : start + length + (form == "DIF")]
        if form == "DIF":
            steps = (pseudo(b - a, "%JKLMNOPQR", " jklmnopqr") for a, b in pairwise(row))
            tokens = [squeezed(row[0]), *steps]
        else:
            tokens = list(map({"SQZ": squeezed, "PAC": "{:+}".format}[form], row))
        if duplicates:
            runs = [(token, len(list(run))) for token, run in groupby(tokens)]
            tokens = [token + (pseudo(n, " STUVWXYZs") if n > 1 else "") for token, n in runs]
        lines.append(f"{start + 1}{''.join(tokens)}")
    return "\n".join(lines)


@given(
    runs=st.lists(st.tuples(st.integers(-600, 600), st.integers(1, 14)), min_size=5, max_size=12),
    summed=st.booleans(),
    length=st.integers(1, 30),
)
@pytest.mark.parametrize("duplicates", [False, True])
@pytest.mark.parametrize("form", ["PAC", "SQZ", "DIF"])
def test_compression_is_undone(tmp_path_factory, form, duplicates, runs, summed, length):
    values = np.repeat(*zip(*runs, strict=True))
    values = (values.cumsum() if summed else values).tolist()
    text = block(encode(values, form, duplicates, length), len(values))
    spectrum = read(tmp_path_factory.getbasetemp(), text)
    assert spectrum.values.tolist() == values
    assert spectrum.x == pytest.approx(np.arange(len(values)) + 1)


@pytest.mark.parametrize(
    "rows",
    [
        "1 1 2 3 3 2 1 0 -1 -2 -3",
        "1 1.0E0,2,0.3E+01 3 2 $$ remark\n6 1 0-1-2-3",
        "1 1BCCBA@abc",
        "1AJT%jX\n10c",
        "1AJSJS%SjX\n10@",
    ],
)
def test_one_spectrum_in_each_form(tmp_path, rows):
    spectrum = read(tmp_path, block(rows, labels="##Y FACTOR=0.5\n"))
    assert ((2 * spectrum.values).tolist(), spectrum.unit, spectrum.notes) == (WAVE, "cm⁻¹", ())


def test_an_unknown_ordinate_is_missing(tmp_path):
    assert np.isnan(read(tmp_path, block("1 1 ? 3 4 5 6", 6)).values).nonzero()[0].tolist() == [1]


def test_blocks_are_chosen_by_title_or_number(tmp_path):
    blocks = block("1AJs", title="Dark scan") + block("1AJT%jX")
    text = f"##TITLE=all\n##BLOCKS=2\n{blocks}##END="
    spectrum = read(tmp_path, text)
    assert spectrum.values.tolist() == WAVE
    assert "block 2 of 1 'Dark scan', 2 'lamp'; --columns x 1" in spectrum.notes[0]
    assert read(tmp_path, text, "x", "dark").values[-1] == read(tmp_path, text, "X", 1).x[-1]
    with pytest.raises(InputError, match=r"blocks 1 'Dark scan'.*--columns x 1"):
        read(tmp_path, text, 1, 2)
    with pytest.raises(InputError, match="truncated"):
        read(tmp_path, text.removesuffix("##END="))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (block("1AJT%jX").replace("##END=", ""), "truncated"),
        (block("1AJT%jW"), "9 points, not its 10"),
        (block("1AJT\n3D%jX"), "line 9: the Y check finds 4, not 3"),
        (block("1As99999999999"), "more points"),
        (block("1As99999999999", 10**12), "claims"),
        (block("1JT"), "starts with a difference"),
        (block("1A*B"), "line 8"),
        (block("1AJs").replace("##FIRSTX=1\n", ""), "FIRSTX"),
        (block("1,2 3").replace("X++(Y..Y)", "XY..XY"), "pairs"),
        (block("1,2").replace("XYDATA", "PEAK TABLE"), "peak tables"),
    ],
)
def test_faults_are_refused_by_name(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, text)
