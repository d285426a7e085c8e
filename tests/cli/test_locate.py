import json
from pathlib import Path

import numpy as np
import pytest
import tifffile
from scipy.special import erf

from sr.io.tables import read_table

SPOTS = np.array([[10.3, 20.6], [40.5, 8.5], [55.9, 30.1]])


def frame(seed):
    """40 rows and 64 columns, drawn without the operator: FWHM 2.5 pixels on a slope."""

    def shares(count, centre):
        return np.diff(erf((np.arange(count + 1) - centre) / (2.5 / 2.3548 * np.sqrt(2)))) / 2

    light = sum(20000 * np.outer(shares(40, y), shares(64, x)) for x, y in SPOTS)
    return np.random.default_rng(seed).poisson(light + 100 + np.arange(64)).astype(np.uint16)


def found(folder):
    table = read_table(f"{folder}/estimate.csv")
    return table, table.measure[np.argsort(table.measure.positions[:, 0])]


def test_coordinates_units_and_amplitudes(cli):
    name = "my cell (1), ${é}.tif"
    tifffile.imwrite(name, frame(0))
    cli("locate", name, "--fwhm", 250, "--pixel-size", 100, "--unit", "nm", "--out", "a")
    table, measure = found("a")
    np.testing.assert_allclose(measure.positions, 100 * SPOTS, atol=15)
    np.testing.assert_allclose(measure.amplitudes, 20000, rtol=0.1)
    assert table.unit == "nm"
    cli("--config", "a/config.yaml", "out=b")
    assert Path("a/estimate.csv").read_bytes() == Path("b/estimate.csv").read_bytes()


def test_frames_and_the_config_form(cli):
    tifffile.imwrite(
        "m.tif",
        np.stack([frame(0), frame(1), np.full((40, 64), 7, np.uint16), frame(2), frame(3)]),
        imagej=True,
        metadata={"axes": "TYX"},
    )
    cli("locate", "m.tif", "--fwhm", 2.5, "--frames", "2-4", "--noise-level", 12, "--out", "a")
    assert found("a")[0].frames.tolist() == [2, 2, 2, 4, 4, 4]
    np.savetxt("true.csv", SPOTS, delimiter=",", header="x,y")
    cli(
        "solver=sliding",
        "data=file",
        "data.path=m.tif",
        "data.fwhm=2.5",
        "data.frames=2-4",
        "data.noise_level=12",
        "data.truth=true.csv",
        "data.tolerance=1",
        "out=b",
    )
    assert Path("a/estimate.csv").read_bytes() == Path("b/estimate.csv").read_bytes()
    assert json.loads(Path("b/result.json").read_text())["scores"]["recall"] == 2 / 3
    assert (
        cli("score", "true.csv", "a/estimate.csv", "--tolerance", 1, "--json").json()["recall"]
        == 2 / 3
    )


@pytest.mark.parametrize(("size", "oversampling"), [(15, 1), (16, 1), (40, 3)])
def test_a_psf_file_of_odd_or_even_size(cli, size, oversampling):
    offsets = (np.arange(size) - (size - 1) / 2) / oversampling
    profile = np.exp(-(offsets**2) / (2 * ((2.5 / 2.3548) ** 2 + 1 / 12)))
    tifffile.imwrite("psf.tif", (1000 * np.outer(profile, profile) + 50).astype(np.float32))
    tifffile.imwrite("f.tif", frame(0))
    cli("locate", "f.tif", "--psf", "psf.tif", "--psf-oversampling", oversampling, "--out", "a")
    np.testing.assert_allclose(found("a")[1].positions, SPOTS, atol=0.15)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("none.tif --fwhm 2", "no file"),
        ("f.tif --fwhm 0", "> 0"),
        ("f.tif --fwhm 250", "same unit"),
        ("f.tif --fwhm 0.25 --pixel-size 100", "same unit"),
        ("f.tif --fwhm 2 --unit nm", "--pixel-size"),
        ("f.tif --fwhm 2 --frames 2-3", "within 1-1"),
        ("f.tif --fwhm 2 --solver best", "adaptive"),
        ("f.tif --fwm 2", "--fwhm"),
        ("cut.tif --fwhm 2", "cut short"),
        ("rgb.tif --fwhm 2", "channels"),
    ],
)
def test_bad_input_gets_one_line(cli, arguments, message):
    tifffile.imwrite("f.tif", frame(0))
    tifffile.imwrite("rgb.tif", np.arange(243, dtype=np.uint8).reshape(9, 9, 3))
    Path("cut.tif").write_bytes(Path("f.tif").read_bytes()[:2000])
    assert message in cli("locate", *arguments.split(), code=2).err
    assert not Path("outputs").exists()


def test_tubulins(cli, public_data):
    folder = public_data / "tubulins"
    cli(
        "locate",
        folder / "frame.tif",
        *[
            "--solver",
            "adaptive",
            "--pixel-size",
            "150",
            "--unit",
            "nm",
            "--fwhm",
            "275",
            "--out",
            "a",
        ],
    )
    scores = cli(
        "score", folder / "truth.csv", "a/estimate.csv", "--tolerance", 250, "--json"
    ).json()
    assert scores["jaccard"] >= 0.85
    assert scores["rmse"] <= 30
