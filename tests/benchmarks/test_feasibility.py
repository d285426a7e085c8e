import cvxpy as cp
import numpy as np
import pytest

from sr import Measure, load_scenario, score
from sr.solvers import Feasibility


@pytest.mark.parametrize("backend", ["Clarabel", "SCS"])
def test_feasibility_on_a_24x24_part_of_dense50(race, backend):
    problem = load_scenario("dense50", size=24, width=2 / 24, count=5, margin=0.15).simulate()
    observation = problem.observation
    delta = Feasibility()(observation).details["delta"]

    def on_a_grid():
        nodes = observation.operator.domain.lattice(4 * 24)
        matrix = observation.operator.atoms(nodes).matrix()
        z = cp.Variable(len(nodes), nonneg=True)
        # Entries under 1e-9 are dropped and the radius is scaled to 1, both in the peer's favour.
        misfit = (np.where(matrix > 1e-9, matrix, 0) @ z - observation.data.ravel()) / delta
        cp.Problem(cp.Minimize(0), [cp.norm(misfit) <= 1]).solve(solver=backend.upper())
        return Measure(nodes, np.maximum(z.value, 0))

    ours, theirs = race(
        lambda: Feasibility()(observation).estimate,
        on_a_grid,
        solver="feasibility",
        problem="24×24 samples, 5 sources",
        against=f"cvxpy with {backend} on a 4× grid",
        quality=("gw", lambda measure: score(problem.truth, measure).gw),
    )
    assert ours < theirs
