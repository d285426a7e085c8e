"""Compose a run's configuration, and resolve it to plain values."""

import copy
import inspect
import math
import re
from collections.abc import Collection, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import yaml
from hydra.types import RunMode
from omegaconf import OmegaConf

from sr.config.app import hydra_app, reading_configs
from sr.config.build import IN_PYTHON, Config, resolve
from sr.config.catalogue import BUILT_IN, GROUPS, PARTS, PRIMARY, Catalogue
from sr.config.overrides import Deleted
from sr.config.ranges import RANGES
from sr.config.trust import check_trusted
from sr.errors import InputError, check_number, unknown
from sr.io.files import existing_file, read_text


class UnfitKey(InputError):
    """An override that this solver or scenario has no use for, though another might."""

    def __init__(self, message: object, key: str = "") -> None:
        super().__init__(str(message))
        self.key = key


class Saved(NamedTuple):
    """The config.yaml of an earlier run, and whether the user has vouched for all that it names."""

    path: str | Path
    trusted: bool = False


def compose(
    overrides: Mapping[str, Any],
    catalogue: Catalogue,
    saved: Saved | None = None,
    resolved: bool = True,
) -> Config:
    """The configuration that these choices and values give, starting from a `saved` one if any.

    The choice of a solver or a scenario is a name, or the config that `as_choice` gives.
    Unless it is `resolved`, the result keeps its dials and interpolations, for a person to read.
    """
    choices = {_group(key): value for key, value in overrides.items() if _group(key) in GROUPS}
    if catalogue.names_class("solver", target := choices.get("solver", "")):
        choices["solver"] = {"name": target.rpartition(".")[2], "_target_": target}
    objects = {k: literal(choices[k]) for k in GROUPS[:2] if isinstance(choices.get(k), dict)}
    names = {group: name for group, name in choices.items() if group not in objects}
    for group, name in names.items():
        if isinstance(name, Deleted):
            raise InputError(f"a run cannot do without {group}; choose another with {group}=NAME")
        catalogue.find(group, name)
    with reading_configs():
        config = _named(catalogue, names.get("solver"), names.get("data")) | objects
        config["solver"].pop(RANGES, None)  # no run depends on them
        dials = _dials_in(config)
        if saved is not None:
            config |= _saved(saved, catalogue, replaced=choices.keys())
        fill_defaults(config)  # a saved config may be older than a part
        for part in PARTS:
            # A swapped part starts afresh: the scenario's values for the old one do not fit it.
            if (name := choices.get(f"data/{part}")) is not None:
                if part not in config["data"]:
                    lack = f"data={config['data']['name']} has no {part} to swap"
                    raise UnfitKey(lack, f"data/{part}")
                config["data"][part] = _load(catalogue.find(f"data/{part}", name)) or None
        fill_defaults(config)
        values = {key: value for key, value in overrides.items() if _group(key) not in GROUPS}
        for key, value in values.items():
            _assign(config, key, value)
        fill_defaults(config)  # in the place of what was deleted
        if not resolved and "data/noise" not in choices:
            return config
        final = _resolved(config, values, dials)
    if "data/noise" in choices:
        from sr.config.swapped_noise import scale_swapped_noise  # a mistyped name needs no NumPy

        scale_swapped_noise(final["data"], choices["data/noise"], values.keys())
        config["data"] |= {k: final["data"][k] for k in ("noise", "peak") if k in final["data"]}
    return final if resolved else config


def solver_as_written(name: str, catalogue: Catalogue) -> Config:
    """A solver's config with its `_ranges_`, before any override or interpolation."""
    with reading_configs():
        return _named(catalogue, name, None)["solver"]


def literal(value: Any) -> Any:
    """A value that `compose` will leave as it is, even if it looks like an interpolation."""
    if isinstance(value, dict):
        return {key: literal(item) for key, item in value.items()}
    if isinstance(value, list):
        return [literal(item) for item in value]
    # A backslash that is already there would undo the escape, unless it is doubled.
    return re.sub(r"(\\*)\$\{", r"\1\1\\${", value) if isinstance(value, str) else value


def _group(key: str) -> str:
    """`data.noise=poisson` can only mean `data/noise=poisson`."""
    return key.replace(".", "/")


def _named(catalogue: Catalogue, solver: str | None, data: str | None) -> Config:
    own = catalogue.own and catalogue.own.resolve()
    files = [path for group in GROUPS for path in own.glob(f"{group}/*.yaml")] if own else []
    return copy.deepcopy(_composed(own, solver, data, tuple(map(Path.read_bytes, files))))


@cache
def _composed(own: Path | None, solver: str | None, data: str | None, texts: object) -> Config:
    """Hydra is slow, so its answer is kept for as long as the user's `texts` stay the same."""
    arguments = [f"{k}='{name}'" for k, name in (("solver", solver), ("data", data)) if name]
    composed = hydra_app(own).compose_config(PRIMARY, arguments, RunMode.RUN)
    config: Config = {k: v for k, v in _plain(composed).items() if k != "hydra"}
    for group in ("solver", "data"):
        config[group] = {"name": composed.hydra.runtime.choices[group], **config[group]}
    return config


def _plain(config: Any, resolve: bool = False) -> Any:
    return OmegaConf.to_container(config, resolve=resolve, throw_on_missing=resolve)


def _load(path: Path) -> Any:
    return _plain(OmegaConf.create(read_text(path)))


def _saved(saved: Saved, catalogue: Catalogue, replaced: Collection[str]) -> Config:
    path = saved.path
    config = yaml.safe_load(read_text(existing_file(path)))
    groups = (config.get(k) if isinstance(config, dict) else None for k in ("solver", "data"))
    if not all(isinstance(group, dict) and "name" in group for group in groups):
        raise InputError(f"{path} is not the config.yaml of a run")
    kept = {key: value for key, value in config.items() if key not in replaced}
    if IN_PYTHON in str(kept):
        raise InputError(f"{path} names an object that was {IN_PYTHON}; repeat the run there")
    if not saved.trusted:
        check_trusted(kept, path, catalogue)
    return literal(kept) | {"out": None}


def _parameters(node: Config) -> Mapping[str, inspect.Parameter]:
    return inspect.signature(resolve(node["_target_"])).parameters


def fill_defaults(node: Config) -> None:
    """Add the options that a YAML file leaves out, so that they can be set and are recorded."""
    if "_target_" in node:
        for name, parameter in _parameters(node).items():
            if isinstance(parameter.default, bool | int | float | str | tuple | None):
                node.setdefault(name, parameter.default)
    for child in node.values():
        if isinstance(child, dict):
            fill_defaults(child)


def _assign(config: Config, key: str, value: Any) -> None:
    node, steps = config, key.split(".")
    for depth, step in enumerate(steps):
        prefix = "".join(f"{above}." for above in steps[:depth])
        if not isinstance(node, dict):
            raise UnfitKey(f"{prefix[:-1]} has no keys; write {prefix[:-1]}=VALUE", key)
        if step not in node and "_target_" in node and step in _parameters(node):
            node[step] = None  # an option with no default, which the YAML file leaves out
        if step not in node:
            keys = [prefix + name for name in node if name not in ("name", "_target_")]
            raise UnfitKey(unknown("key", key, [*keys, *(GROUPS[2:] if depth == 0 else ())]), key)
        parent, node = node, node[step]
    if isinstance(node, dict) and "_target_" in node:
        raise InputError(f"{key} is a group of keys; set one of them, as {key}.KEY=VALUE")
    if not isinstance(value, Deleted):
        parent[steps[-1]] = value
    elif value.only_if in (None, node):
        del parent[steps[-1]]
    else:
        raise InputError(f"{key} is {node}, not {value.only_if}; to delete it anyway, write ~{key}")


def _resolved(config: Config, assigned: Mapping[str, Any], dials: set[str]) -> Config:
    """Plain values only. A scenario's dials have then done their work, and are dropped.

    `dials` are those that it had before any override, which may have left some idle.
    """
    data = config["data"]
    own = {"name", "_target_", *(_parameters(data) if "_target_" in data else data)}
    used, pending = set(own), [data.get(key) for key in own] + [config["solver"]]
    while pending:
        for dial in _dials_in(pending.pop()) - used:
            used.add(dial)
            pending.append(data.get(dial))
    for dial in data.keys() - used:
        if f"data.{dial}" in assigned:
            live = ", ".join(f"data.{key}" for key in data if key in used - own)
            idle = f"data.{dial} has no effect on {data['name']}; its dials are: {live}"
            raise UnfitKey(idle, f"data.{dial}")
        if dial not in dials | _standard_dials():
            raise unknown("key", f"data.{dial}", [f"data.{key}" for key in sorted(own)])
    resolved = _plain(OmegaConf.create(config, flags={"allow_objects": True}), resolve=True)
    resolved["data"] = {key: value for key, value in resolved["data"].items() if key in own}
    return resolved


def _dials_in(value: Any) -> set[str]:
    return set(re.findall(r"\$\{data\.(\w+)", str(value)))


@cache
def _standard_dials() -> set[str]:
    return set(_load(BUILT_IN / "data" / "_scenario.yaml"))


def _ratio(top: float, bottom: float) -> float:
    check_number("a size, cutoff or length", bottom, above=0)
    return _numbers(top)[0] / bottom


def _numbers(*values: float) -> tuple[float, ...]:
    for value in values:
        check_number("a size, cutoff or length", value)
    return values


OmegaConf.register_new_resolver("sr.ratio", _ratio, replace=True)
OmegaConf.register_new_resolver("sr.product", lambda *v: math.prod(_numbers(*v)), replace=True)
OmegaConf.register_new_resolver("sr.sum", lambda *v: sum(_numbers(*v)), replace=True)
OmegaConf.register_new_resolver("sr.floor", lambda x: math.floor(x + 1e-9), replace=True)
