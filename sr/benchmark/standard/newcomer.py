"""Set a new solver beside the stored results, without running the others."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd

from sr.benchmark.standard.runs import RUNS, run_entrants
from sr.benchmark.standard.stored import STORED, stored_rows, write_rows
from sr.benchmark.standard.tracks import TRACKS, VERSION, scenarios_of, standard_protocol
from sr.config.catalogue import Catalogue
from sr.config.overrides import key_of, one_each, parse
from sr.errors import InputError, check_number, unknown
from sr.execution.tasks import say
from sr.runs.store import SCORES

_TAKEN_HERE = ("solver", "data", "time_limit")
_PASSED_ON = ("workers", "cluster")


def enter(
    overrides: Sequence[str], tracks: Sequence[str], out: Path, config_dir: str | None = None
) -> pd.DataFrame:
    """Write the newcomer's rows and the stored ones to `out`/scores.csv. Returns hers."""
    given = parse(overrides, Catalogue(config_dir))
    for key in given:
        if key not in (*_TAKEN_HERE, *_PASSED_ON) and not key.startswith("solver."):
            raise InputError(f"{key} is fixed by the benchmark; drop it, or sweep with `sr -m`")
    if "solver" not in given:
        raise InputError("name your method with solver=NAME, and its folder with --config-dir")
    if (out / SCORES).exists() and not any(out.glob("version-*")):
        raise InputError(f"{out / SCORES} is not from `sr benchmark`; name another folder")
    scenarios = _scenarios(given.get("data"), tracks)

    protocol = standard_protocol()
    stored = {name: stored_rows(name, protocol, STORED) for name in scenarios}
    if alone := [name for name, rows in stored.items() if rows is None]:
        say(f"warning: no results are stored for {', '.join(alone)}, so there are no rivals")
    if "time_limit" in given:
        limit = one_each({"time_limit": given["time_limit"]}, "give one")["time_limit"]
        check_number("time_limit", limit, above=0)
        say(f"note: the stored solvers had {protocol.time_limit:g} s; say so with your results")
        protocol = replace(protocol, time_limit=limit)

    others = [override for override in overrides if key_of(override) not in _TAKEN_HERE]
    work = out / f"version-{VERSION}"
    own = run_entrants(given["solver"], scenarios, protocol, work, *others, config_dir=config_dir)
    rows = pd.concat([own, *(rows for rows in stored.values() if rows is not None)])
    # A stored solver that was run again, as after a change to it, is shown as it is now.
    options = [column for column in rows.columns if column.startswith("solver.")]
    sources = [work / RUNS, *(STORED / name for name in scenarios)]
    write_rows(rows.drop_duplicates(["solver", "data", "seed", *options]), sources, out)
    own.attrs["folder"] = work / RUNS
    return own


def _scenarios(named: Sequence[str] | None, tracks: Sequence[str]) -> list[str]:
    """No download starts unasked, so the public track needs naming."""
    if named is None:
        tracks = tracks or [track for track in TRACKS if track != "public"]
    known = [name for track in dict.fromkeys(tracks or TRACKS) for name in scenarios_of(track)]
    for name in named or ():
        if name not in known:
            raise unknown("scenario of the benchmark", name, known)
    return list(dict.fromkeys(named or known))
