from scipy import fft

from sr import load_scenario
from sr.solvers import LP


def test_lp_on_figure_7(race):
    observation = load_scenario("rayleigh2d").simulate().observation

    def transforms():
        for _ in range(40_000):
            fft.rfft2(observation.data)

    solution, _ = race(lambda: LP()(observation), transforms, "the paper's 40,000 FFTs", rounds=1)
    assert solution.gap <= 1e-4
