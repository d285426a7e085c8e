import cvxpy as cp
import numpy as np

from sr import load_scenario
from sr.solvers import L1


def test_l1_on_lowpass(race):
    observation = load_scenario("lowpass", grid=1616).simulate().observation

    def with_cvxpy():
        matrix = np.exp(-2j * np.pi * np.outer(np.arange(-50, 51), np.arange(1616) / 1616))
        x = cp.Variable(1616, complex=True)
        program = cp.Problem(cp.Minimize(cp.norm1(x)), [matrix @ x == observation.data])
        return program.solve(solver="CLARABEL")

    ours, theirs = race(
        lambda: np.abs(L1()(observation).estimate.amplitudes).sum(),
        with_cvxpy,
        solver="l1",
        problem="`lowpass`, 1,616 cells",
        against="cvxpy with Clarabel",
        quality=("‖x‖₁", float),
    )
    np.testing.assert_allclose(ours, theirs, rtol=1e-5)
