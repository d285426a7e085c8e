"""From swept keys to the cases of a sweep. A case is a configuration, run once for each seed."""

import itertools
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sr.bench.located import checked_source
from sr.bench.place import plain_path
from sr.config.build import build
from sr.config.catalogue import GROUPS, Catalogue
from sr.config.compose import Config, UnfitKey, compose
from sr.errors import InputError, check_integer
from sr.recording.file import Recording
from sr.sweep.provenance import Luggage, digest, solving_code
from sr.sweep.store import Case

_TRACER = 918_273_645  # a seed that shows where a config refers to ${seed}


@dataclass(frozen=True)
class Plan:
    cases: Sequence[Case]
    seeds: Sequence[int]
    luggage: Luggage


def plan(swept: Mapping[str, Sequence[Any]], catalogue: Catalogue, saved: Path | None) -> Plan:
    """Compose and build every combination, so that bad input shows before anything runs."""
    axes = {_spelling(key): values for key, values in swept.items()}
    for key, values in axes.items():
        if not values:
            raise InputError(f"{key} has no values; give it at least one")
    seeds = axes.pop("seed", None)
    for seed in seeds or ():
        check_integer("seed", seed, at_most=2**63 - 1)

    luggage = Luggage()
    cases: dict[str, Case] = {}
    fitted: set[str] = set()
    misfits: dict[str, InputError] = {}
    for values in itertools.product(*axes.values()):
        given = dict(zip(axes, values, strict=True)) | ({"seed": _TRACER} if seeds else {})
        config = _compose_what_fits(given, catalogue, saved, misfits)
        fitted |= given.keys()
        case = _case(config, given, luggage)
        cases.setdefault(case.key, case)
    for key in sorted(misfits.keys() - fitted):
        raise misfits[key]
    return Plan(list(cases.values()), sorted(set(seeds or [config["seed"]])), luggage)


def _spelling(key: str) -> str:
    return group if (group := key.replace(".", "/")) in GROUPS else key


def _compose_what_fits(
    given: dict[str, Any], catalogue: Catalogue, saved: Path | None, misfits: dict[str, InputError]
) -> Config:
    """Move the keys that this solver or scenario does not have from `given` to `misfits`."""
    while True:
        try:
            return compose(given, catalogue, saved)
        except UnfitKey as error:
            misfits.setdefault(error.key, error)
            del given[error.key]


def _case(config: Config, given: Mapping[str, Any], luggage: Luggage) -> Case:
    parts = {group: config[group] for group in ("solver", "data")}
    if str(_TRACER) in json.dumps(parts):
        raise InputError("the seeds of a sweep share one config; replace ${seed} by a number")
    settings = {k: _text(v) for k, v in given.items() if k not in ("solver", "data", "seed")}
    build(config["solver"], "solver")
    if isinstance(recording := build(config["data"], "data"), Recording):
        source = checked_source(recording)
        luggage.take(str(recording.path), plain_path(source.path), source.files)
    data = luggage.pack(parts["data"])
    key = digest([luggage.pack(parts["solver"]), data, solving_code()])
    return Case(key, data, parts, dict(sorted(settings.items())))


def _text(value: Any) -> str:
    """A value as it is written on the command line."""
    return value if isinstance(value, str) else json.dumps(value, separators=(",", ":"))
