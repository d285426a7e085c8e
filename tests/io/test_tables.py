import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sr import InputError
from sr.io.tables import read_table, write_table
from sr.model.table import Table
from tests.examples import random_measure, seeds

CLEAN = "frame,x [nm],y [nm],intensity\n1,10.5,20.25,300\n2,1.5,2.0,40\n"


def read(tmp_path, content):
    path = tmp_path / "table.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_table(path)


@given(seeds, st.integers(1, 2), st.sampled_from(["signed", "complex"]))
def test_every_digit_survives_a_round_trip(tmp_path_factory, seed, ndim, kind):
    path = tmp_path_factory.getbasetemp() / "round_trip.csv"
    measure = random_measure(np.random.default_rng(seed), ndim, kind=kind)
    write_table(Table(measure), path)
    assert np.array_equal(read_table(path).measure.positions, measure.positions)
    assert np.array_equal(read_table(path).measure.amplitudes, measure.amplitudes)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        ("Größe, Tag 1\n\n" + CLEAN).encode("latin-1"),
        CLEAN.replace("\n", "\r\n\r\n") + ",,,\r\n",
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t").upper(),
        CLEAN.replace(",", "  "),
        CLEAN.replace("\n", ",\n"),
        "id,frame,xnano,ynano,znano,intensity\n1, 1, 10.5, 20.25, 3, 300\n2, 2, 1.5, 2, 3, 40",
        '"frame,""x [nm]"",""y [nm]"",""intensity"""\n' + CLEAN.partition("\n")[2],
        "y (µm),Frame,Position X [nm],Photons\n0.02025,1,10.5,300\n0.002,2,1.5,40\n",
    ],
)
def test_other_spellings_give_the_same_table(tmp_path, content):
    table = read(tmp_path, content)
    np.testing.assert_allclose(table.measure.positions, [[10.5, 20.25], [1.5, 2]])
    assert (table.measure.amplitudes.tolist(), table.frames.tolist(), table.unit) == (
        [300, 40],
        [1, 2],
        "nm",
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no header"),
        ("1,2\n3,4\n", "no header"),
        ("x,y\n1,2\n\n3,oops\n", "line 4: 'oops'"),
        ("x,y\n1,nan\n", "line 2"),
        ("x,y\n#DIV/0!,1\n", "line 2"),
        ("id,x\n1,2\nTotal,2\n", "line 3 sums up"),
        ("x,y\n1\n", "line 2"),
        ("x,y\n1,5,2,5\n", "more fields"),
        ('x,y\n"1,234",2\n', "thousands"),
        ("x,y,x\n1,2,3\n", "two columns"),
        ("x,frame\n1,1.5\n", "not whole"),
        (b"\x89HDF\0\0\0\x01\x02", "not a text file"),
    ],
)
def test_faulty_tables_are_refused_by_name(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, content)


def test_a_header_alone_is_an_empty_table(tmp_path):
    assert read(tmp_path, "x,y,amplitude\n").measure.positions.shape == (0, 2)
