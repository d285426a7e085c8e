from scipy import fft

from sr import load_scenario
from sr.solvers import LP


def test_lp_on_figure_7(race):
    observation = load_scenario("rayleigh2d").simulate().observation

    def transforms():
        for _ in range(40_000):
            fft.rfft2(observation.data)

    gap, _ = race(
        lambda: LP()(observation),
        transforms,
        solver="lp",
        problem="`rayleigh2d`",
        against="40,000 real FFTs, the paper's stated cost",
        quality=("gap", lambda solution: solution.gap),
        target=10,
        rounds=3,
    )
    assert gap <= 1e-4
