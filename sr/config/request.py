"""All that a command asks for: an experiment, under Python's keywords, under the overrides."""

import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from hydra.types import RunMode
from omegaconf import OmegaConf

from sr.config.app import reading_configs
from sr.config.build import Config
from sr.config.catalogue import GROUPS, Catalogue
from sr.config.compose import Saved, UnfitKey, compose
from sr.config.experiment import Experiment, is_for_hydra, read_experiment
from sr.config.overrides import Deleted, key_of, parse
from sr.errors import InputError

SWEEP_KEYS = ("cluster", "workers", "time_limit")
ONLY_IN_SWEEPS = (*SWEEP_KEYS, "tune", "tune_by", "tune_seeds", "scores", "trace")
Values = dict[str, list[Any]]


@dataclass(frozen=True)
class Request:
    overrides: Sequence[str]
    catalogue: Catalogue
    config_name: str | None = None
    saved: Saved | None = None

    @cached_property
    def experiment(self) -> Experiment | None:
        if self.config_name is None and not any(map(is_for_hydra, self.overrides)):
            return None  # Hydra is slow
        if self.config_name is not None:
            self.catalogue.find_primary(self.config_name)
        return read_experiment(self.overrides, self.catalogue, self.config_name)

    @property
    def asks_for_sweep(self) -> bool:
        return self.experiment is not None and self.experiment.mode is RunMode.MULTIRUN

    def typed(self) -> Values:
        """The overrides that are not for Hydra."""
        return parse((o for o in self.overrides if not is_for_hydra(o)), self.catalogue)

    def values(self, keywords: Mapping[str, list[Any]], is_sweep: bool) -> Values:
        """Each key with its values: one, or several if it is swept."""
        preset = self._preset(is_sweep)
        typed = self.typed()
        values = preset | dict(keywords) | typed
        for key in map(key_of, (o for o in self.overrides if o.startswith("~"))):
            # ~KEY takes back what an experiment has set. Otherwise the config loses the key.
            is_top_level = key in ("seed", "out", *ONLY_IN_SWEEPS)
            if key in preset or (is_top_level and isinstance(values[key][0], Deleted)):
                del values[key]
        folders = self.experiment.folders if self.experiment else {}
        folder = folders.get("hydra.sweep.dir" if is_sweep else "hydra.run.dir")
        if folder is not None and "out" not in (*keywords, *typed):
            values["out"] = [self._resolved_folder(str(folder), values, is_sweep)]
        return values

    def warn_of_idle_keys(self, is_sweep: bool) -> None:
        if self.experiment is None:
            return
        notes = [f"{key} has no effect on sr" for key in self.experiment.idle]
        if self.experiment.swept and not is_sweep and self.experiment.mode is None:
            notes.append("this is one run; add -m to sweep over hydra.sweeper.params")
        used, other = ("sweep", "run") if is_sweep else ("run", "sweep")
        if self.experiment.folders.keys() == {f"hydra.{other}.dir"}:
            notes.append(f"a {used} does not use hydra.{other}.dir; give hydra.{used}.dir, or out")
        for note in notes:
            print(f"note: {note}", file=sys.stderr)

    def first_config(self, values: Values, is_sweep: bool, resolve: bool = False) -> Config:
        """The config of the first run, with the keys that belong to the whole sweep."""
        first = {key: given[0] for key, given in values.items() if given}
        shared = {key: first.pop(key) for key in ONLY_IN_SWEEPS if key in first}
        while True:
            try:
                return compose(first, self.catalogue, self.saved, resolve) | shared
            except UnfitKey as error:
                if not (is_sweep and any(len(values.get(group, ())) > 1 for group in GROUPS)):
                    raise
                del first[error.key]  # it may be for another solver or scenario

    def _preset(self, is_sweep: bool) -> Values:
        if self.experiment is None:
            return {}
        if is_sweep:
            return self.experiment.values | self.experiment.swept
        if self.asks_for_sweep:
            raise InputError("this experiment is a sweep; call sr.sweep, or add hydra.mode=RUN")
        values = self.experiment.values.items()
        return {key: given for key, given in values if key not in ONLY_IN_SWEEPS}

    def _resolved_folder(self, folder: str, values: Values, is_sweep: bool) -> str:
        if "${" not in folder:
            return folder
        assert self.experiment is not None
        config = self.first_config(values, is_sweep)
        hydra: Any = OmegaConf.to_container(self.experiment.hydra)
        hydra["runtime"]["choices"] |= {group: config[group]["name"] for group in GROUPS[:2]}
        typed = sorted(o for o in self.overrides if not key_of(o).startswith("hydra"))
        hydra["job"]["override_dirname"] = ",".join(typed)
        config |= {"hydra": hydra, "out": folder.replace("${hydra:", "${hydra.")}
        with reading_configs():
            return str(OmegaConf.create(config, flags={"allow_objects": True}).out)
