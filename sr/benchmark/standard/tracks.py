"""The three tracks, as conf/experiment has them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import yaml

from sr.config.catalogue import BUILT_IN, EXPERIMENT
from sr.config.overrides import parse
from sr.errors import unknown

# Results of different versions are never set side by side. Raise it when the protocol changes, or
# the data of a scenario.
VERSION = 1
TRACKS = ("papers", "realistic", "public")


@dataclass(frozen=True, kw_only=True)
class Protocol:
    """What each entrant is given on each scenario."""

    seeds: Sequence[int]
    tune: int
    tune_seeds: int
    time_limit: float


def standard_protocol() -> Protocol:
    written = _written("_standard")
    options = {key: written[key] for key in ("tune", "tune_seeds", "time_limit")}
    return Protocol(seeds=_swept(written, "seed"), **options)


def scenarios_of(track: str) -> list[str]:
    if track not in TRACKS:
        raise unknown("track", track, TRACKS)
    return _swept(_written(track), "data")


def _written(name: str) -> Any:
    return yaml.safe_load((BUILT_IN / EXPERIMENT / f"{name}.yaml").read_bytes())


def _swept(experiment: Any, key: str) -> list[Any]:
    return parse([f"{key}={experiment['hydra']['sweeper']['params'][key]}"])[key]
