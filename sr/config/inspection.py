"""Hydra's `--cfg`, `--info` and tab completion, on the config that a run would really have.

A run's config is more than Hydra's composition: a swapped part starts afresh, and options that only
a class declares are filled in. So Hydra is given a loader that answers with ours.
"""

import logging
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from hydra._internal.config_loader_impl import ConfigLoaderImpl
from hydra._internal.defaults_list import DefaultsList
from hydra._internal.hydra import Hydra
from hydra.core.config_search_path import ConfigSearchPath
from hydra.core.object_type import ObjectType
from hydra.errors import ConfigCompositionException
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf

from sr.config.app import hydra_app, reading_configs
from sr.config.catalogue import EXPERIMENT, GROUPS, PRIMARY
from sr.config.compose import literal
from sr.config.experiment import ASSUMED_KERNEL, hydra_arguments
from sr.config.request import Request
from sr.errors import InputError, unknown


class _Loader(ConfigLoaderImpl):
    def __init__(
        self, path: ConfigSearchPath, request: Request, is_sweep: bool, resolve: bool
    ) -> None:
        super().__init__(path)
        self._request, self._is_sweep, self._resolve = request, is_sweep, resolve

    def load_configuration(  # type: ignore[override]
        self, config_name: str | None, overrides: list[str], run_mode: RunMode, **_: object
    ) -> DictConfig:
        request = replace(self._request, overrides=overrides)
        is_sweep = self._is_sweep or request.asks_for_sweep or run_mode is RunMode.MULTIRUN
        try:
            values = request.values({}, is_sweep)
            job = request.first_config(values, is_sweep, self._resolve)
        except InputError as error:
            raise ConfigCompositionException from error  # which completion passes over
        arguments = hydra_arguments(overrides, request.catalogue)
        hydra = super().load_configuration(config_name, arguments, RunMode.MULTIRUN).hydra
        hydra.runtime.choices.update({group: job[group]["name"] for group in GROUPS[:2]})
        return OmegaConf.create({**(literal(job) if self._resolve else job), "hydra": hydra})

    def compute_defaults_list(
        self, config_name: str | None, overrides: list[str], run_mode: RunMode
    ) -> DefaultsList:
        request = replace(self._request, overrides=overrides)
        values = request.values({}, self._is_sweep or request.asks_for_sweep)
        chosen = {key: given[0] for key, given in values.items() if key in GROUPS}
        arguments = hydra_arguments(overrides, request.catalogue)
        arguments += [f"{group}='{chosen.pop(group)}'" for group in GROUPS[:2] if group in chosen]
        unswapped = super().compute_defaults_list(config_name, arguments, RunMode.MULTIRUN)
        known = set(unswapped.overrides.known_choices)
        for group, name in chosen.items():
            if group == "data/assumed_kernel" and name == "none":
                arguments += [f"~{key}" for key in {ASSUMED_KERNEL} & known]
                continue
            key = ASSUMED_KERNEL if group == "data/assumed_kernel" else group
            sign = "" if key in known else "+"
            arguments.append(f"{sign}{key}={name}")
        return super().compute_defaults_list(config_name, arguments, RunMode.MULTIRUN)

    def get_group_options(  # type: ignore[override]
        self, group_name: str, results_filter: ObjectType | None = ObjectType.CONFIG, **_: Any
    ) -> list[str]:
        """Only what can be chosen, and not every folder that lies in --config-dir."""
        groups = (*GROUPS, EXPERIMENT)
        if results_filter is ObjectType.GROUP:
            steps = (group.rpartition("/") for group in groups)
            return [name for parent, _, name in steps if parent == group_name]
        return list(self._request.catalogue.options(group_name)) if group_name in groups else []


def show_config(
    request: Request, is_sweep: bool, kind: str, package: str | None, resolve: bool
) -> None:
    app = _checked_app(request, is_sweep, resolve)
    primary, overrides = request.config_name or PRIMARY, list(request.overrides)
    with reading_configs():
        if package not in (None, "_global_"):  # Hydra would exit with the code of a failed run
            whole = app.compose_config(primary, overrides, RunMode.RUN)
            config = app.get_sanitized_cfg(whole, kind)
            if OmegaConf.select(config, str(package)) is None:
                raise unknown("package", package, list(config))
        app.show_cfg(primary, overrides, kind, package, resolve)


def show_info(request: Request, is_sweep: bool, topic: str) -> None:
    app = _checked_app(request, is_sweep)
    root = logging.getLogger()
    level, handlers = root.level, list(root.handlers)
    try:
        with reading_configs():
            app.show_info(topic, request.config_name or PRIMARY, list(request.overrides))
    finally:  # Hydra prints through a handler that it leaves behind
        root.setLevel(level)
        root.handlers = handlers


def shell_completion(request: Request, action: Sequence[str]) -> None:
    """`action` is install=SHELL, uninstall=SHELL or query=SHELL."""
    try:
        _app(request).shell_completion(request.config_name or PRIMARY, list(action))
    except ValueError:
        raise InputError("write --shell-completion install=SHELL, for bash, zsh or fish") from None


def _checked_app(request: Request, is_sweep: bool, resolve: bool = False) -> Hydra:
    """Bad input is refused here, since Hydra would report it in its own way, and exit."""
    is_sweep = is_sweep or request.asks_for_sweep
    request.first_config(request.values({}, is_sweep), is_sweep, resolve)
    return _app(request, is_sweep, resolve)


def _app(request: Request, is_sweep: bool = False, resolve: bool = False) -> Hydra:
    loader = partial(_Loader, request=request, is_sweep=is_sweep, resolve=resolve)
    return hydra_app(request.catalogue.own, request.config_name, loader)
