import pytest

from sr import Recording, evaluate, load_scenario
from sr.bench.run import run
from sr.solvers import Adaptive, Photutils, Sliding

FILES = {
    "dense": {"fwhm": 250, "pixel_size": 100, "unit": "nm", "tolerance": 100, "frames": "1-3"},
    "sparse": {"fwhm": 2.35, "tolerance": 1},
}


@pytest.mark.parametrize("name", FILES)
def test_sliding_on_public_frames(race, public_data, name):
    folder = public_data / name
    recording = Recording(
        str(folder / "frames.tif"), truth=str(folder / "truth.csv"), **FILES[name]
    )
    observations = [observation for _, observation in recording.observations()]
    ours, peer = Sliding(), Photutils()
    peer.prepare()
    race(lambda: list(map(ours, observations)), lambda: list(map(peer, observations)), "photutils")
    first, second = (run(solver, recording, 0).scores for solver in (ours, peer))
    print(name, [(s.jaccard, s.precision, s.rmse) for s in (first, second)])
    assert first.jaccard > second.jaccard
    assert first.rmse < second.rmse


def test_sliding_on_dense50(race):
    problem = load_scenario("dense50").simulate()
    ours, theirs = race(
        lambda: Sliding()(problem.observation), lambda: Adaptive()(problem.observation), "adaptive"
    )
    assert evaluate(problem, ours).emd < evaluate(problem, theirs).emd


def test_sliding_on_2048x2048(race):
    scenarios = {
        size: load_scenario("smlm", size=size, density=20_000 / 204.8**2) for size in (256, 2048)
    }
    large, small = scenarios[2048].simulate(), [scenarios[256].simulate(seed) for seed in range(64)]
    Sliding().prepare()
    solution, _ = race(
        lambda: Sliding()(large.observation),
        lambda: [Sliding()(p.observation) for p in small],
        "the same area as 64 frames of 256×256",
        rounds=1,
    )
    assert evaluate(large, solution).jaccard > 0.95
