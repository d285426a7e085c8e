import pytest

from sr import evaluate, load_scenario
from sr.solvers import SDP


def test_sdp_at_cutoff_100(race):
    problem = load_scenario("lowpass", cutoff=100).simulate()
    native, scs = race(
        lambda: SDP()(problem.observation),
        lambda: SDP("scs", newton=False)(problem.observation),
        "cvxpy with SCS at eps=1e-9",
    )
    assert evaluate(problem, native).mle <= evaluate(problem, scs).mle


@pytest.mark.parametrize("cutoff", [250, 500])
def test_sdp_growth(race, cutoff):
    small, large = (load_scenario("lowpass", cutoff=c).simulate() for c in (cutoff // 10, cutoff))
    solution, _ = race(
        lambda: SDP()(large.observation),
        lambda: SDP()(small.observation),
        "a tenth of the cutoff",
        rounds=1,
    )
    assert evaluate(large, solution).jaccard == 1
