from sr import evaluate, load_scenario
from sr.solvers import SDP


def test_sdp_at_cutoff_100(race):
    problem = load_scenario("lowpass", cutoff=100).simulate()
    ours, theirs = race(
        lambda: SDP()(problem.observation),
        lambda: SDP("scs", newton=False)(problem.observation),
        solver="sdp",
        problem="`lowpass`, cutoff 100",
        against="cvxpy with SCS at `eps=1e-9`",
        quality=("mle", lambda solution: evaluate(problem, solution).mle),
        target=100,
    )
    assert ours <= theirs
