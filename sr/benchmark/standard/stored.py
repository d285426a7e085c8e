"""The results that come with the package: for each scenario, scores.csv and about.json."""

import json
from collections.abc import Sequence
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
from sr.runs.store import ABOUT, SCORES
from sr.runs.table import read_about, read_scores

# Like conf/, they lie in an installed package, and beside the package in a checkout.
STORED = BUILT_IN.parent / "results" / "standard"


def write_rows(rows: pd.DataFrame, sources: Sequence[Path], folder: Path, **more: Any) -> None:
    """As a sweep's folder has them, with the machines and versions of the folders `sources`."""
    abouts = [read_about(source) for source in sources]
    facts = {
        fact: sorted({line for about in abouts for line in about.get(fact, ())})
        for fact in ("machines", "versions")
    }
    folder.mkdir(parents=True, exist_ok=True)
    with atomically(folder / SCORES) as partial:
        cells = rows.map(escaped)
        cells.to_csv(partial, index=False, float_format="%.9g", lineterminator="\n")
    (folder / ABOUT).write_text(json.dumps(facts | more) + "\n", encoding="utf-8")


def store(name: str, rows: pd.DataFrame, protocol: Protocol, work: Path, root: Path) -> None:
    """`work` is the sweep in which the rows were solved."""
    write_rows(rows, [work], root / name, fingerprint=_fingerprint(name), **_identity(protocol))


def stored_rows(name: str, protocol: Protocol, root: Path) -> pd.DataFrame | None:
    """None if there are none. Rows that were made on other problems than today's are refused."""
    if not (root / name / ABOUT).exists():
        return None
    about = read_about(root / name)
    if any(about.get(key) != value for key, value in _identity(protocol).items()):
        cause = "another version or protocol"
    elif not same_fingerprint(_fingerprint(name), about["fingerprint"]):
        cause = f"other data than {name} gives here"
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
