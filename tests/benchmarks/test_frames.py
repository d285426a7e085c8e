"""`sliding` on the frames of movies, beside SMAP, which gets each movie in one call."""

import numpy as np
import pandas as pd
import pytest

from sr import Recording
from sr.localisation.frames import taught
from sr.recording.file import open_file
from sr.scores.matching import match
from sr.solvers import Sliding, Smap
from sr.solvers.peers.peer import in_photons

PIXEL = 100.0  # nm
TOLERANCE, BORDER = 250.0, 450.0  # nm, as in the challenge of 2016; SMAP fits no spot in the border
# By movie: the target, and whether depth is sought.
MOVIES = {
    "sparse": (1, False),
    "defocus": (0.2, False),
    "epfl_2d_low": (0.2, False),
    "epfl_astig": (0.2, True),
    "crowded": (0.12, False),
}
LEAST_FRAMES = 100  # a shorter movie is repeated, so that SMAP's own set-up counts for little


def shortfall(truth, found, side):
    """100 less the challenge's efficiency, once the median offset is removed."""
    frames = [truth[truth["frame"] == n + 1][["x", "y"]].to_numpy() for n in range(len(found))]

    def errors_and_count(offset):
        errors, count = [], 0
        for true, places in zip(frames, found, strict=True):
            true_inside, inside = (
                np.all(np.abs(p - side / 2) <= side / 2 - BORDER, axis=1) for p in (true, places)
            )
            i, j, *_ = match(true, places - offset, TOLERANCE)
            errors.append((places[j] - offset - true[i])[true_inside[i]])
            count += true_inside.sum() + np.delete(inside, j).sum()
        return np.concatenate(errors), count

    errors, count = errors_and_count(np.median(errors_and_count(0)[0], axis=0))
    return np.hypot(100 - 100 * len(errors) / count, np.sqrt(np.mean(np.sum(errors**2, axis=1))))


@pytest.mark.parametrize("name", MOVIES)
def test_sliding_beside_smap(race, record, public_data, name):
    target, has_depth = MOVIES[name]
    beads = {"psf": public_data / "beads/stack_astig.tif", "z_step": 10} if has_depth else {}
    path = public_data / f"movies/{name}.tif"
    file = open_file(Recording(path, pixel_size=PIXEL, unit="nm", **beads))
    truth = pd.read_csv(path.with_suffix(".csv")).iloc[:, :3].set_axis(["frame", "x", "y"], axis=1)
    frames = [file.observe(number)[0] for number in file.frame_numbers]
    count, frames = len(frames), frames * -(-LEAST_FRAMES // len(frames))

    sliding, learning = taught(Sliding(), file)
    photons = in_photons(frames[0])  # SMAP is told the camera, and that takes none of its time
    movie = np.array([(frame.data - photons.offset) / photons.gain for frame in frames], "float32")
    movie = movie.clip(0)

    def smap():
        found = Smap()._fit(movie, file.operator, photons.noise)
        places = np.column_stack([found["x_nm"], found["y_nm"]])
        return np.asarray(found["frame"]), PIXEL * (places + 0.5)

    def quality(result):
        if isinstance(result, tuple):
            numbers, places = result
            result = [places[(numbers == n) & np.isfinite(places).all(1)] for n in range(count)]
        return shortfall(truth, result[:count], PIXEL * movie.shape[1])

    ours, theirs = race(
        lambda: [sliding(frame).estimate.positions for frame in frames],
        smap,
        solver="sliding",
        problem=f"{len(frames)} frames of `{name}`" + (" in 3D" if has_depth else ""),
        against="SMAP",
        quality=("100 − efficiency", quality),
        fastest=True,
        target=target,
        rounds=3,
    )
    assert ours <= theirs
    measure = f"Learning the instrument of `{name}`, once for a movie of any length"
    record("commands", measure=measure, result="{} s", values=[learning])
