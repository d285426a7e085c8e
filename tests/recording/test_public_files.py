"""Real files, against what their makers or a table of lines say of them."""

import numpy as np
import pandas as pd
import pytest

# Gaussian fits, one bead at a time.
BEADS = [
    (25.10, 20.29),
    (28.92, 119.44),
    (43.60, 70.96),
    (90.88, 111.34),
    (93.52, 28.19),
    (122.75, 62.08),
]


@pytest.fixture
def found(cli, public_data):
    def locate(name, *flags):
        cli("locate", public_data / name, *flags, "--out", "found")
        return pd.read_csv("found/estimate.csv")

    return locate


@pytest.mark.parametrize("count", [("--count", 2), ()], ids=["counted", "uncounted"])
@pytest.mark.parametrize(
    ("ends", "gap", "within"), [((585.5, 592), 0.597, 0.12), ((815, 822), 1.156, 0.05)]
)
def test_sodium_doublets(found, public_data, ends, gap, within, count):
    response = "--psf", public_data / "spectra/sodium_saturated.txt", "--psf-range", 760.8, 764.6
    lines = found("spectra/sodium.txt", "--range", *ends, *response, *count)
    assert np.diff(lines["x"]) == pytest.approx([gap], abs=within)


def test_beads_with_no_width_given(found):
    np.testing.assert_allclose(found("beads/beads.tif")[["x", "y"]], BEADS, atol=0.05)


def test_the_spots_that_rapidstorm_found(found, public_data):
    ours = found("blinking/dstorm.tif")
    theirs = np.loadtxt(public_data / "blinking/dstorm_rapidstorm.txt", usecols=(0, 1, 2))
    theirs = theirs[theirs[:, 2] < 5]
    assert len(theirs) == 4
    for *place, frame in theirs:  # it counts frames from 0, and has the first pixel's centre at 0
        spots = ours[ours["frame"] == frame + 1][["x", "y"]]
        assert np.linalg.norm(spots - (np.divide(place, 133.5) + 0.5), axis=1).min() < 0.3
