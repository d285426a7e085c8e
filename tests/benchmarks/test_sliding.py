import pytest

from sr import Recording, evaluate, load_scenario, run
from sr.solvers import Adaptive, Photutils, Sep, Sliding

FILES = {
    "dense": {"fwhm": 250, "pixel_size": 100, "unit": "nm", "tolerance": 100, "frames": "1-3"},
    "sparse": {"fwhm": 2.35, "tolerance": 1},
}
LABELS = {
    "dense": {"problem": "3 crowded frames of `dense/`"},
    "sparse": {"problem": "5 frames of `sparse/`"},
}


def test_sliding_on_dense50(race):
    problem = load_scenario("dense50").simulate()
    ours, theirs = race(
        lambda: Sliding()(problem.observation),
        lambda: Adaptive()(problem.observation),
        solver="sliding",
        problem="`dense50`",
        against="Our `adaptive`",
        quality=("emd", lambda solution: evaluate(problem, solution).emd),
        target=5,
    )
    assert ours < theirs


@pytest.mark.parametrize("name", ["dense50", "stars"])
def test_sliding_beside_sep(race, name):
    problem = load_scenario(name).simulate()
    ours, theirs = race(
        lambda: Sliding()(problem.observation),
        lambda: Sep()(problem.observation),
        solver="sliding",
        problem=f"One image of `{name}`",
        against="SEP",
        quality=("1 − Jaccard", lambda solution: 1 - evaluate(problem, solution).jaccard),
        fastest=True,
        rounds=3,
    )
    assert ours < theirs


@pytest.mark.parametrize("name", FILES)
def test_sliding_on_public_frames(race, public_data, name):
    folder = public_data / name
    recording = Recording(folder / "frames.tif", truth=folder / "truth.csv", **FILES[name])
    observations = [observation for _, observation in recording.observations()]
    scores = {s: run(s, recording).scores for s in (Sliding(), Photutils())}

    def solving(solver):
        return lambda: (list(map(solver, observations)), scores[solver])

    ours, theirs = race(
        *map(solving, scores),
        solver="sliding",
        against="`photutils`",
        quality=("rmse", lambda result: result[1].rmse),
        **LABELS[name],
    )
    assert ours < theirs
    assert scores[Sliding()].jaccard > scores[Photutils()].jaccard
