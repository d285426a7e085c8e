"""`sr.run`: one solver on one problem."""

from pathlib import Path

from sr.benchmark.plan import built
from sr.benchmark.scenario import run_scenario
from sr.config.catalogue import Catalogue
from sr.config.compose import Saved, compose
from sr.config.objects import as_choice, as_value
from sr.config.overrides import one_each
from sr.config.request import ONLY_IN_SWEEPS, Request, Values
from sr.errors import InputError, check_integer
from sr.execution.tasks import Resources
from sr.localisation.locate import locate_recording
from sr.public.scenario import PublicScenario
from sr.recording.file import Recording
from sr.runs.destination import NEW_FOLDER, Destination
from sr.runs.folder import save
from sr.runs.result import Result
from sr.simulate.scenario import Scenario
from sr.solvers.base import Solver

_TO_SWEEP = "add -m, or call sr.sweep"


def run(
    solver: str | Solver | None = None,
    data: str | Scenario | PublicScenario | Recording | None = None,
    *overrides: str,
    seed: int | None = None,
    out: str | Path | None = None,
    config: str | Path | None = None,
    config_dir: str | Path | None = None,
    config_name: str | None = None,
    trust: bool = False,
) -> Result:
    """Simulate a problem, solve it and score the solution, as `sr solver=… data=…` does.

    Parameters
    ----------
    solver : str or Solver, optional
        A name, or an object. The default is "adaptive".
    data : str or Scenario or Recording, optional
        A name, or an object. The default is "dense50".
    *overrides : str
        `KEY=VALUE` as on the command line, such as "data.count=20".
    seed : int, optional
        Fixes all randomness. The default is 0.
    out : str or Path, optional
        The run's folder. Without it, nothing is written.
    config : str or Path, optional
        The config.yaml of an earlier run, which then gives the defaults.
    config_dir : str or Path, optional
        A folder with configs and modules of your own.
    config_name : str, optional
        A primary config of Hydra's in `config_dir`, to start from in the place of ours.
    trust : bool, default False
        Let `config` call any function and start any program that it names. Otherwise it may build
        only this library's solvers and scenarios, and what the configs of `config_dir` name.

    Returns
    -------
    Result

    Examples
    --------
    >>> run("esprit", "lowpass", "data.cutoff=20", seed=1).scores.jaccard
    1.0
    """
    saved = None if config is None else Saved(config, trust)
    request = Request(overrides, Catalogue(config_dir), config_name, saved)
    request.warn_of_idle_keys(is_sweep=False)
    things = {"solver": solver, "data": data}
    chosen: Values = {key: [as_choice(thing)] for key, thing in things.items() if thing is not None}
    if seed is not None:
        chosen["seed"] = [as_value(seed)]
    if out is not None and out is not NEW_FOLDER:
        chosen["out"] = [None]  # which sets aside an experiment's folder
    given = one_each(request.values(chosen, is_sweep=False), f"to sweep over them, {_TO_SWEEP}")
    if key := next((key for key in given if key in ONLY_IN_SWEEPS), None):
        raise InputError(f"{key} is an option of sweeps; {_TO_SWEEP}")
    composed = compose(given, request.catalogue, saved)
    check_integer("seed", composed["seed"])
    method, source = built(composed)
    destination = Destination(composed["out"] or out)
    if isinstance(source, Recording):
        return Result(locate_recording(method, source, composed, destination, Resources()))
    done = run_scenario(method, source, composed)
    name = f"{composed['solver']['name']}-{composed['data']['name']}-seed{composed['seed']}"
    return Result(save(done, destination, name))
