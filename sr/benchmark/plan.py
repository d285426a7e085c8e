"""From swept keys to the cases of a sweep. A case is a configuration, run once for each seed."""

import dataclasses
import itertools
import json
import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from sr.config.build import Config, Held, build, resolve
from sr.config.catalogue import Catalogue
from sr.config.compose import Saved, UnfitKey, compose
from sr.config.objects import as_choice
from sr.config.overrides import Deleted, parse
from sr.errors import InputError, check_integer
from sr.localisation.locate import checked_file
from sr.provenance.code import digest
from sr.provenance.dependencies import Dependencies
from sr.recording.file import Recording
from sr.runs.destination import plain_path
from sr.runs.store import Case
from sr.simulate.scenario import Scenario
from sr.solvers.base import Solver

KEY_MARK = "2-"  # tells these digests from those of release 0.1.0
_MAX_CASES = 100_000  # each is composed and built before the first run
_MAX_RUNS = 10_000_000  # those that the folder lacks are listed in memory
_TRACER = 918_273_645  # a seed that shows where a config refers to ${seed}


class Plan(NamedTuple):
    cases: Mapping[str, Case]  # by their keys
    seeds: Sequence[int]
    dependencies: Dependencies


def plan(swept: Mapping[str, Sequence[Any]], catalogue: Catalogue, saved: Saved | None) -> Plan:
    """Compose and build every combination, so that bad input shows before anything runs."""
    axes = dict(swept)
    for key, values in axes.items():
        if not values:
            raise InputError(f"{key} has no values; give it at least one")
    seeds = axes.pop("seed", None)
    count = math.prod(map(len, axes.values()))
    if count > _MAX_CASES or count * len(seeds or [0]) > _MAX_RUNS:
        raise InputError(
            f"the sweep passes the limit of {_MAX_CASES} combinations, or of {_MAX_RUNS} runs; "
            "split it into several commands"
        )
    for seed in seeds or ():
        check_integer("seed", seed, at_most=2**63 - 1)

    dependencies = Dependencies()
    cases: dict[str, Case] = {}
    fitted: set[str] = set()
    unfit: dict[str, InputError] = {}
    for values in itertools.product(*axes.values()):
        given = dict(zip(axes, values, strict=True)) | ({"seed": _TRACER} if seeds else {})
        config = _compose_what_fits(given, catalogue, saved, unfit)
        fitted |= given.keys()
        case = _case(config, given, dependencies)
        cases.setdefault(case.key, case)
    for key in sorted(unfit.keys() - fitted):
        raise unfit[key]
    return Plan(cases, sorted(set(seeds or [config["seed"]])), dependencies)


def entries(group: str, things: Any, catalogue: Catalogue) -> list[Any]:
    """Solvers or scenarios from Python, as values to sweep. Each object gets a label of its own."""
    if isinstance(things, str) or not isinstance(things, Iterable):
        things = [things]
    named = things.items() if isinstance(things, Mapping) else ((None, thing) for thing in things)
    choices: list[Any] = []
    labels: Counter[str] = Counter()
    for name, thing in named:
        if isinstance(thing, str) and name in (None, thing):
            choices += (names := parse([f"{group}={thing}"], catalogue)[group])
            labels.update(f"{name}{{}}" for name in names)
            continue
        if isinstance(thing, str):
            thing = build(compose({group: thing}, catalogue)[group], group)
        choice: Any = as_choice(thing, name and str(name))
        label = f"{choice['name']}{_own_settings(choice) if group == 'solver' else {}}"
        labels[label] += 1
        if labels[label] > 1:
            choice["name"] += f"-{labels[label]}"
        choices.append(choice)
    return choices


def built(config: Config) -> tuple[Solver, Scenario | Recording]:
    solver, data = build(config["solver"], "solver"), build(config["data"], "data")
    if not isinstance(solver, Solver):
        raise InputError(f"a {type(solver).__name__} is no solver; derive it from sr.Solver")
    if not isinstance(data, Recording) and not hasattr(data, "simulate"):
        raise InputError(f"a {type(data).__name__} is no scenario; give a name, or a Scenario")
    return solver, data


def case_keys(config: Config, dependencies: Dependencies) -> tuple[str, str]:
    """Digests of all that a case's runs depend on but the seed, and of the data's share of that."""
    # A row's bound is computed from the problem, so scoring again could not renew it.
    data_key = dependencies.digest(config["data"], "sr.theory.cramer_rao")
    return KEY_MARK + digest([dependencies.digest(config["solver"]), data_key]), KEY_MARK + data_key


def _compose_what_fits(
    given: dict[str, Any],
    catalogue: Catalogue,
    saved: Saved | None,
    unfit: dict[str, InputError],
) -> Config:
    """Move the keys that this solver or scenario does not have from `given` to `unfit`."""
    while True:
        try:
            return compose(given, catalogue, saved)
        except UnfitKey as error:
            unfit.setdefault(error.key, error)
            del given[error.key]


def _case(config: Config, given: Mapping[str, Any], dependencies: Dependencies) -> Case:
    parts = {group: config[group] for group in ("solver", "data")}
    if str(_TRACER) in str(parts):
        raise InputError("the seeds of a sweep share one config; replace ${seed} by a number")
    data = built(config)[1]
    if isinstance(data, Recording) and (file := checked_file(data)).files:  # an array has none
        dependencies.take(str(data.path), plain_path(file.path), file.files)
    settings = _own_settings(given.get("solver"))
    settings |= {k: _text(v) for k, v in given.items() if k not in ("solver", "data", "seed")}
    key, data_key = case_keys(parts, dependencies)
    return Case(key=key, data_key=data_key, config=parts, settings=dict(sorted(settings.items())))


def _own_settings(choice: object) -> dict[str, str]:
    """The options in which a solver that was given as an object differs from its defaults."""
    kind = resolve(choice["_target_"]) if isinstance(choice, dict) else None
    if not (isinstance(choice, dict) and dataclasses.is_dataclass(kind)):
        return {}
    options = {f.name: choice.get(f.name) for f in dataclasses.fields(kind) if f.init}
    return {
        f"solver.{name}": _text(value)
        for name, value in options.items()
        if not isinstance(value, Held | dict) and value != getattr(kind, name, None)
    }


def _text(value: Any) -> str:
    """A value as it is written on the command line."""
    if isinstance(value, Deleted):
        return "~"
    return value if isinstance(value, str) else json.dumps(value, separators=(",", ":"))
