"""Run entrants by the protocol. The stored solvers and a newcomer take this same path."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import pandas as pd

from sr.benchmark.standard.tracks import Protocol
from sr.benchmark.sweep import sweep
from sr.benchmark.tuning.plan import can_be_tuned
from sr.config.load import load_scenario
from sr.execution.tasks import LATE

# A solver that always passes the limit would cost it once for each trial and seed. So a pilot run
# comes first. It gets half the limit, so that whoever passes it has room on the other seeds.
_PILOT_SHARE = 0.5
# One frame is solved once and not dozens of times, so it needs no pilot and can have more time.
_ONE_FRAME_FACTOR = 3
TOO_SLOW = "too slow for the benchmark"
RUNS = "runs"  # the subfolder of all runs but the pilots
_Group = tuple[tuple[str, ...], Protocol]


def run_entrants(
    solvers: Sequence[str],
    scenarios: Sequence[str],
    protocol: Protocol,
    folder: Path,
    *overrides: str,
    config_dir: str | Path | None = None,
) -> pd.DataFrame:
    """The rows of these solvers on these scenarios. The work resumes from `folder`."""
    run = partial(_swept, overrides=overrides, config_dir=config_dir)
    protocols = {name: _fitted(protocol, name) for name in scenarios}
    tables, slow = [], set()
    if piloted := [name for name in scenarios if not _has_one_frame(name)]:
        limit = protocol.time_limit * _PILOT_SHARE
        pilot = replace(protocol, seeds=protocol.seeds[:1], tune=0, time_limit=limit)
        late = _always_late(run(solvers, piloted, pilot, folder / "pilot"))
        slow = set(zip(late["solver"], late["data"], strict=True))
        late = late.assign(reason=f"{TOO_SLOW}: its pilot run took over {limit:g} s")
        tables += [late.assign(seed=seed) for seed in protocol.seeds]
    for (entrants, fitted), names in _groups(solvers, protocols, slow).items():
        tables.append(run(entrants, names, fitted, folder / RUNS))
    rows = pd.concat([table for table in tables if len(table)])
    return rows.sort_values(["solver", "data"], kind="stable", ignore_index=True)


def _swept(
    solvers: Sequence[str],
    scenarios: Sequence[str],
    protocol: Protocol,
    folder: Path,
    overrides: Sequence[str],
    config_dir: str | Path | None,
) -> pd.DataFrame:
    """Only the rows that were asked for, though the folder may hold others."""
    table = sweep(
        solvers,
        scenarios,
        *overrides,
        seeds=protocol.seeds,
        tune=protocol.tune,
        tune_seeds=protocol.tune_seeds,
        time_limit=protocol.time_limit,
        out=folder,
        config_dir=config_dir,
    )
    table.attrs = {}
    asked = table["solver"].isin(solvers) & table["data"].isin(scenarios)
    return table[asked & table["seed"].isin(protocol.seeds)]


def _has_one_frame(name: str) -> bool:
    return getattr(load_scenario(name), "frames", None) == 1


def _fitted(protocol: Protocol, name: str) -> Protocol:
    """The protocol as far as a scenario has the seeds for it."""
    if _has_one_frame(name):
        protocol = replace(protocol, seeds=[0], time_limit=protocol.time_limit * _ONE_FRAME_FACTOR)
    tune = protocol.tune if can_be_tuned(load_scenario(name), protocol.tune_seeds) else 0
    return replace(protocol, seeds=tuple(protocol.seeds), tune=tune)


def _always_late(pilot: pd.DataFrame) -> pd.DataFrame:
    """The rows of each solver that passed the limit on a scenario with all its settings."""
    is_late = pilot["reason"].fillna("").str.startswith(LATE)
    return pilot[is_late.groupby([pilot["solver"], pilot["data"]]).transform("all")]


def _groups(
    solvers: Sequence[str], protocols: Mapping[str, Protocol], slow: set[tuple[str, str]]
) -> dict[_Group, list[str]]:
    """Scenarios with the same entrants share a sweep, since a cluster takes seconds to start."""
    groups: dict[_Group, list[str]] = defaultdict(list)
    for name, protocol in protocols.items():
        if entrants := tuple(solver for solver in solvers if (solver, name) not in slow):
            groups[entrants, protocol].append(name)
    return groups
