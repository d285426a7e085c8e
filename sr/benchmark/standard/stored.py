"""The results that come with the package: for each scenario, scores.csv and about.json."""

import json
import os
import platform
from dataclasses import asdict
from pathlib import Path
from typing import Any

import pandas as pd

from sr.benchmark.export import fingerprint, same_fingerprint
from sr.benchmark.standard.tracks import VERSION, Protocol
from sr.config.catalogue import BUILT_IN
from sr.config.load import load_scenario
from sr.errors import InputError
from sr.io.files import atomically
from sr.io.formulas import escaped
from sr.runs.folder import versions
from sr.runs.store import SCORES
from sr.runs.table import read_scores

# Like conf/, they lie in an installed package, and beside the package in a checkout.
STORED = BUILT_IN.parent / "results" / "standard"
ABOUT = "about.json"


def write_rows(rows: pd.DataFrame, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    with atomically(folder / SCORES) as partial:
        cells = rows.map(escaped)
        cells.to_csv(partial, index=False, float_format="%.9g", lineterminator="\n")


def store(name: str, rows: pd.DataFrame, protocol: Protocol, root: Path) -> None:
    about = _identity(protocol) | {
        "fingerprint": _fingerprint(name),
        "machine": f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores",
        "versions": versions(),
    }
    write_rows(rows, root / name)
    (root / name / ABOUT).write_text(json.dumps(about) + "\n", encoding="utf-8")


def stored_rows(name: str, protocol: Protocol, root: Path) -> pd.DataFrame | None:
    """None if there are none. Rows that were made on other problems than today's are refused."""
    if not (root / name / ABOUT).exists():
        return None
    about = json.loads((root / name / ABOUT).read_bytes())
    if any(about[key] != value for key, value in _identity(protocol).items()):
        cause = "another version or protocol"
    elif not same_fingerprint(_fingerprint(name), about["fingerprint"]):
        cause = f"other data than {name} gives here (with NumPy {about['versions']['numpy']})"
    else:
        return read_scores(root / name)
    raise InputError(
        f"the stored results of {name} are for {cause}; leave it out of data=…, "
        f"or rebuild them in a checkout with `dvc repro standard-{name}`"
    )


def _identity(protocol: Protocol) -> dict[str, Any]:
    return {"version": VERSION, "protocol": asdict(protocol) | {"seeds": list(protocol.seeds)}}


def _fingerprint(name: str) -> list[list[float]]:
    return fingerprint(load_scenario(name).simulate(0).observation)
