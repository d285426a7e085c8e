"""`sliding` on a long line spectrum, beside `nomp`."""

import numpy as np
import pytest

from sr import evaluate, load_scenario
from sr.solvers import NOMP, Sliding

SIZE = {"cutoff": 512, "count": 102}
# One round of refinement is enough for separated lines. Pairs get the default of three.
CASES = {
    "alone": (("lowpass", "noise.snr=20"), {"noise": "snr"}, NOMP(rounds=1), "at 20 dB"),
    "in pairs": (("line_pairs",), {}, NOMP(), "at 30 dB"),
}


@pytest.mark.parametrize("name", CASES)
def test_sliding_on_lines(race, name):
    arguments, keys, peer, noise = CASES[name]
    problems = list(map(load_scenario(*arguments, **keys, **SIZE).simulate, range(3)))

    def solving(solver):
        return lambda: [solver(problem.observation) for problem in problems]

    def mean(score, solutions):
        return np.mean([getattr(s, score) for s in map(evaluate, problems, solutions)])

    ours, theirs = race(
        solving(Sliding()),
        solving(peer),
        solver="sliding",
        problem=f"3 spectra of 1,025 coefficients, 102 lines {name} {noise}",
        against=f"NOMP in our NumPy, `rounds={peer.rounds}`",
        quality=("rmse", lambda solutions: mean("rmse", solutions)),
        fastest=True,
        target=5,
    )
    assert ours <= 1.01 * theirs  # on separated lines both end at the maximum of the likelihood
    assert mean("jaccard", solving(Sliding())()) == 1
