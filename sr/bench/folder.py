"""A run's folder: its tables, result.json, config.yaml and picture."""

import itertools
import json
import platform
from collections.abc import Mapping
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import yaml

from sr.bench.run import Run
from sr.errors import InputError
from sr.io.exports import FORMATS
from sr.io.files import atomically
from sr.io.images import write_image
from sr.io.tables import write_tables
from sr.scores.summary import NAMES

FORMAT = 1
FILES = (
    "result.json",
    "config.yaml",
    "estimate.csv",
    "sources.csv",
    "truth.csv",
    "overview.png",
    "histogram.tif",
    "frames.csv",
    "rendered.tif",
    *(name for names in FORMATS.values() for name in names),
)


def fresh_folder(name: str, unfinished: str | None = None) -> Path:
    """outputs/NAME, or NAME-2 and so on: the first that is free, or holds this unfinished work."""
    endings = itertools.chain([""], (f"-{n}" for n in itertools.count(2)))
    folders = (Path("outputs", name + ending) for ending in endings)
    return next(p for p in folders if not p.exists() or (unfinished and (p / unfinished).exists()))


def check_folder(folder: Path) -> None:
    """Refuse, before any work is done, a folder where the run could not be saved."""
    standing = next(path for path in (folder, *folder.parents) if path.exists())
    if not standing.is_dir():
        raise InputError(f"{standing} is a file, so it cannot hold the results; name a folder")
    taken = [name for name in FILES if (folder / name).exists()]
    if taken and not _holds_run(folder):
        raise InputError(f"{folder / taken[0]} exists and is not from a run; name another folder")


def save(run: Run, config: Mapping[str, Any], folder: Path) -> Path | None:
    """Write the run. An earlier one in the folder moves to a subfolder, which is returned."""
    from sr.plots.overview import overview  # slow to load

    earlier = _set_aside(folder) if _holds_run(folder) else None
    folder.mkdir(parents=True, exist_ok=True)
    texts = {
        "result.json": json.dumps(record(run, config), indent=2, ensure_ascii=False) + "\n",
        "config.yaml": yaml.safe_dump(dict(config), sort_keys=False, allow_unicode=True),
    }
    for name, text in texts.items():  # first, for they mark what follows as a run's
        with atomically(folder / name) as partial:
            partial.write_text(text, encoding="utf-8", errors="replace")
    truth = None if run.truth is None else [run.truth]
    for name, pieces in (("estimate", run.estimate), ("sources", run.sources), ("truth", truth)):
        if pieces is not None:
            write_tables(pieces, folder / f"{name}.csv")
    if "histogram" in (images := getattr(run.solution, "images", {})):
        counts, side = images["histogram"]
        write_image(counts, side, run.unit, folder / "histogram.tif")

    shown, (first, last) = run.file.get("shown_frame", 1), run.file.get("frames", (1, 1))
    frames = run.truth.by_frame() if run.truth else {}
    true = next(iter(frames.values())) if len(frames) == 1 else frames.get(shown)
    title = title_of(config) + (f", frame {shown}" if last > first else "")
    figure = overview(run.observation, run.solution, true, title, run.unit)
    with atomically(folder / "overview.png") as partial:
        figure.savefig(partial, dpi=110)
    return earlier


def title_of(config: Mapping[str, Any]) -> str:
    solver, data = config["solver"], config["data"]
    if "path" in data:
        return f"{solver['name']} on {Path(str(data['path'])).name}"
    return f"{solver['name']} on {data['name']}, seed {config['seed']}"


def default_name(config: Mapping[str, Any]) -> str:
    solver, data = config["solver"], config["data"]
    if "path" in data:
        return f"{solver['name']}-{Path(str(data['path'])).stem}"
    return f"{solver['name']}-{data['name']}-seed{config['seed']}"


def record(run: Run, config: Mapping[str, Any]) -> dict[str, Any]:
    """The content of result.json."""
    scores = run.scores
    return {
        "format": FORMAT,
        "solver": config["solver"]["name"],
        "data": config["data"]["name"],
        "seed": config["seed"],
        "unit": run.unit,
        "amplitude_unit": None,
        "frames": None,
        **run.file,
        "status": run.status.value,
        "reason": run.reason,
        "seconds": run.seconds,
        "gap": run.solution.gap,
        "n_true": scores.n_true if scores else len(run.truth.measure) if run.truth else None,
        "n_found": run.n_found,
        "scores": scores.values() if scores else dict.fromkeys(NAMES),
        "score_notes": dict(scores.notes) if scores else {},
        "cramer_rao": run.bound,
        "details": dict(run.solution.details),
        "versions": versions(),
    }


@cache
def versions() -> dict[str, str | None]:
    found: dict[str, str | None] = {"python": platform.python_version()}
    for package in ("spikebench", "numpy", "scipy", "POT"):
        try:
            found[package] = metadata.version(package)
        except metadata.PackageNotFoundError:
            found[package] = None
    return found


def _holds_run(folder: Path) -> bool:
    try:
        return {"format", "solver"} <= set(json.loads((folder / "result.json").read_bytes()))
    except (OSError, ValueError, TypeError):
        return False


def _set_aside(folder: Path) -> Path:
    """Move an earlier run out of the way. A truth.csv that it did not write is the user's."""
    ours = json.loads((folder / "result.json").read_bytes()).get("n_true") is not None
    aside = next(p for n in itertools.count(1) if not (p := folder / f"earlier-{n}").exists())
    aside.mkdir()
    for name in FILES:
        if (folder / name).exists():
            (folder / name).rename(aside / name)
    if not ours and (aside / "truth.csv").exists():
        (folder / "truth.csv").write_bytes((aside / "truth.csv").read_bytes())
    return aside
