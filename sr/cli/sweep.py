"""`sr -m KEY=A,B …`: a sweep."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Glob
from hydra.errors import HydraException

from sr.config.catalogue import GROUPS, Catalogue
from sr.config.overrides import parse
from sr.errors import InputError

OWN_KEYS = ("cluster", "workers", "time_limit")


def sweep(overrides: Sequence[str], catalogue: Catalogue, saved: Path | None) -> int:
    swept: dict[str, list[Any]] = {}
    for override in overrides:
        swept |= _glob(override, catalogue) or parse([override])
    own = {key: swept.pop(key, [None]) for key in (*OWN_KEYS, "out")}
    for key, values in own.items():
        if len(values) != 1:
            raise InputError(f"{key} cannot be swept; give it one value")
    for group in swept.keys() & GROUPS:  # a mistyped name need not wait for the imports
        for name in swept[group]:
            catalogue.find(group, name)

    from sr.sweep.driver import Resources, carry_out
    from sr.sweep.plan import plan
    from sr.sweep.store import SCORES, opened

    resources = Resources(*(own[key][0] for key in OWN_KEYS))
    planned = plan(swept, catalogue, saved)
    scenarios = sorted({case.names[1] for case in planned.cases})
    default = f"outputs/sweep-{scenarios[0]}" if len(scenarios) == 1 else "outputs/sweep"
    folder = Path(str(own["out"][0] or default)).expanduser()
    with opened(folder, create=True) as store:
        tally = carry_out(planned, store, resources)
    counts = ", ".join(f"{count} {status}" for status, count in sorted(tally.items()) if count)
    total = f"{tally.total()} run{'s' if tally.total() > 1 else ''}"
    print(f"{total}: {counts.replace('kept', 'done before')}")
    print(f"The scores are in {folder / SCORES}; `sr report {folder}` draws the leaderboard.")
    return 1 if tally["failed"] else 0


def _glob(override: str, catalogue: Catalogue) -> dict[str, list[Any]] | None:
    """The names that `solver=glob(*)` stands for. `data=file` needs a path, so it is not one."""
    key, _, text = override.partition("=")
    if key not in GROUPS or not text.startswith("glob("):
        return None
    try:
        pattern = OverridesParser.create().parse_override(override).value()
    except HydraException:
        return None
    names = [name for name in catalogue.options(key) if (key, name) != ("data", "file")]
    return {key: pattern.filter(names)} if isinstance(pattern, Glob) else None
