"""What `+experiment=`, `--config-name` and the keys under `hydra` ask for, as plain overrides.

Hydra reads these files and keys. They then take the same path as the command line's overrides, so
they are checked alike, and name the columns of a sweep.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import yaml
from hydra._internal.config_loader_impl import ConfigLoaderImpl
from hydra._internal.defaults_list import DefaultsList
from hydra.core.default_element import ResultDefault
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf

from sr.config.app import OUR_WAY, hydra_app, reading_configs
from sr.config.catalogue import EXPERIMENT, GROUPS, PRIMARY, Catalogue
from sr.config.overrides import key_of, parse
from sr.errors import InputError, unknown
from sr.io.files import read_text

ASSUMED_KERNEL = "data/kernel@data.assumed_kernel"  # how a defaults list names that part
_FOLDER_KEYS = ("hydra.run.dir", "hydra.sweep.dir")
_READ_KEYS = (*_FOLDER_KEYS, "hydra.mode", "hydra.sweeper.params", "hydra.job.name")
_TRUE_ANYWAY = {"hydra.job.chdir": False, "hydra.output_subdir": None}


class Experiment(NamedTuple):
    values: dict[str, list[Any]]  # what its files choose and set, each with one value
    swept: dict[str, list[Any]]  # hydra.sweeper.params
    folders: dict[str, str]  # those of hydra.run.dir and hydra.sweep.dir that are set, unresolved
    mode: RunMode | None
    idle: list[str]  # keys under `hydra` that mean nothing here
    hydra: DictConfig  # the whole node


def is_for_hydra(argument: str) -> bool:
    key = key_of(argument)
    return key == EXPERIMENT or key.startswith(("hydra.", "hydra/"))


def is_saved_run(path: Path) -> bool:
    """Whether a file is the config.yaml of a run, and so no primary config of Hydra's."""
    with reading_configs():
        config = yaml.safe_load(read_text(path))
    solver = config.get("solver") if isinstance(config, dict) else None
    return isinstance(solver, dict) and {"name", "_target_"} <= solver.keys()


def hydra_arguments(overrides: Sequence[str], catalogue: Catalogue) -> list[str]:
    """Those overrides that Hydra is to see, once it is clear that they ask for nothing foreign."""
    arguments = []
    for argument in overrides:
        key, text = key_of(argument), argument.partition("=")[2]
        if key in GROUPS[:2] and len(names := parse([argument], catalogue)[key]) == 1:
            arguments.append(f"{key}='{names[0]}'")  # the experiment may swap a part of it
        elif key == EXPERIMENT and text not in ("", "null"):
            if len(names := parse([argument])[key]) > 1:
                raise InputError("one command runs one experiment; give each the same out=DIR")
            for name in names[0] if isinstance(names[0], list) else names:
                catalogue.find(EXPERIMENT, name)
            arguments.append(argument)
        elif key in _FOLDER_KEYS and not text.startswith(("'", '"')):
            # Hydra's grammar rejects ordinary names of folders.
            arguments.append("{}='{}'".format(key, text.replace("'", r"\'")))
        elif is_for_hydra(argument):
            _refuse_plugin(key, text)
            arguments.append(argument)
    return arguments


def read_experiment(
    overrides: Sequence[str], catalogue: Catalogue, config_name: str | None
) -> Experiment:
    arguments = hydra_arguments(overrides, catalogue)
    loader = hydra_app(catalogue.own, config_name).config_loader
    assert isinstance(loader, ConfigLoaderImpl)
    primary = config_name or PRIMARY
    with reading_configs():
        listed = loader.compute_defaults_list(primary, arguments, RunMode.MULTIRUN)
        for plugin in OUR_WAY:
            _refuse_plugin(plugin, listed.overrides.known_choices[plugin])
        layers = [d for d in listed.defaults if _is_layer(d.config_path, config_name)]
        written = [key for layer in layers for key in _keys_of(layer, loader)]
        for key in written:
            _refuse_plugin(key)
        composed = loader.load_configuration(primary, arguments, RunMode.MULTIRUN)
        plain: Any = OmegaConf.to_container(composed)

    values = _chosen(listed, layers)
    for key in (key for key in written if not key.startswith("hydra.")):
        values[key] = [_with_hydra_resolved(_at(plain, key), composed.hydra)]
    params = plain["hydra"]["sweeper"]["params"] or {}
    named = [*written, *(key_of(argument) for argument in arguments)]
    return Experiment(
        values=values,
        swept=parse([f"{key}={_as_typed(text)}" for key, text in params.items()], catalogue),
        folders={key: _at(plain, key) for key in _FOLDER_KEYS if key in named},
        mode=composed.hydra.mode,
        idle=[key for key in dict.fromkeys(named) if _is_idle(key, plain)],
        hydra=composed.hydra,
    )


def _refuse_plugin(key: str, choice: object = None) -> None:
    for plugin, our_way in OUR_WAY.items():
        is_option = key.startswith(plugin.replace("/", ".")) and not key.startswith(_READ_KEYS)
        if is_option or (key == plugin and choice != "basic"):
            raise InputError(our_way)


def _is_layer(path: str | None, config_name: str | None) -> bool:
    """Whether a config lies over the solver's and the scenario's: an experiment, or a primary."""
    is_ours = path == PRIMARY and config_name != PRIMARY
    return not (is_ours or str(path).startswith(("hydra/", "solver/", "data/")))


def _chosen(listed: DefaultsList, layers: Sequence[ResultDefault]) -> dict[str, list[Any]]:
    """The solver, the scenario and its parts, as far as these layers choose them."""
    paths = {layer.config_path for layer in layers}
    keys = [*listed.overrides.override_choices]
    keys += [d.override_key for d in listed.defaults if d.parent in paths and d.override_key]
    if PRIMARY not in {d.config_path for d in listed.defaults} - paths:  # ours is not beneath them
        keys += GROUPS[:2]
    chosen = {}
    for key in (key for key in keys if key.startswith(GROUPS[:2])):
        group = "data/assumed_kernel" if key == ASSUMED_KERNEL else key
        if group not in GROUPS:
            raise unknown("group", key, GROUPS)
        if key in listed.overrides.known_choices:
            chosen[group] = [listed.overrides.known_choices[key] or "none"]
    return chosen


def _keys_of(layer: ResultDefault, loader: ConfigLoaderImpl) -> Iterator[str]:
    """The dotted keys that one file sets."""
    loaded = loader.repository.load_config(str(layer.config_path))
    assert loaded is not None
    file = f"{layer.config_path}.yaml"
    if str(layer.package).partition(".")[0] == EXPERIMENT:
        raise InputError(f"{file} sets keys of the whole run; start it with '# @package _global_'")
    for key in _leaves(OmegaConf.to_container(loaded.config), layer.package or ""):
        if "_target_" in key and not key.startswith("hydra."):
            raise InputError(
                f"{file} sets {key}; give that class a config of its own, such as "
                "solver/NAME.yaml, and choose it in the defaults list"
            )
        if key != "defaults":
            yield key


def _leaves(node: Any, key: str) -> Iterator[str]:
    if not isinstance(node, Mapping) or key == "hydra.sweeper.params":
        yield key
        return
    for name, child in node.items():
        yield from _leaves(child, f"{key}.{name}" if key else str(name))


def _at(config: Any, key: str) -> Any:
    for step in key.split("."):
        if not (isinstance(config, Mapping) and step in config):
            raise InputError(f"{key} is not a key of the config; write each level on its own line")
        config = config[step]
    return config


def _with_hydra_resolved(value: Any, hydra: DictConfig) -> Any:
    """`${hydra:runtime.cwd}` would need Hydra's global state."""
    if not isinstance(value, str):
        return value
    return re.sub(r"\$\{hydra:([\w.]+)\}", lambda m: str(OmegaConf.select(hydra, m[1])), value)


def _as_typed(value: object) -> str:
    return "null" if value is None else str(value)


def _is_idle(key: str, config: Mapping[str, Any]) -> bool:
    if key in _TRUE_ANYWAY:
        return _at(config, key) != _TRUE_ANYWAY[key]
    return key.startswith("hydra.") and not key.startswith(_READ_KEYS)
