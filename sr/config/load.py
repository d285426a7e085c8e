"""Named scenarios and solvers, for use from Python."""

from typing import TYPE_CHECKING, Any

from sr.config.build import build
from sr.config.compose import compose
from sr.config.overrides import single_values

if TYPE_CHECKING:
    from sr.simulate.scenario import Scenario
    from sr.solvers.base import Solver


def load_scenario(name: str, *overrides: str, **values: Any) -> "Scenario":
    """A named scenario. Keywords set its dials or swap its parts; strings reach deeper keys.

    >>> scenario = load_scenario("dense50", "noise.snr=30", count=20, kernel="gaussian")
    >>> len(scenario.simulate(seed=1).truth)
    20
    """
    given = single_values(overrides) | values
    keyed = {f"data.{key}": value for key, value in given.items()}
    return build(compose({"data": name, **keyed})["data"], "data")


def load_solver(name: str, **options: Any) -> "Solver":
    """A solver by its name on the command line.

    >>> load_solver("adaptive", penalty=0.1).penalty
    0.1
    """
    keyed = {f"solver.{key}": value for key, value in options.items()}
    return build(compose({"solver": name, **keyed})["solver"], "solver")
