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
from sr.io.files import atomically
from sr.io.images import write_image
from sr.io.tables import write_table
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
)


def fresh_folder(name: str) -> Path:
    """outputs/NAME, or outputs/NAME-2 and so on if that is taken."""
    endings = itertools.chain([""], (f"-{n}" for n in itertools.count(2)))
    return next(p for end in endings if not (p := Path("outputs", name + end)).exists())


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
    for name, table in (("estimate", run.estimate), ("sources", run.sources), ("truth", run.truth)):
        if table is not None:
            write_table(table, folder / f"{name}.csv")
    if "histogram" in (images := getattr(run.solution, "images", {})):
        counts, side = images["histogram"]
        write_image(counts, side, run.estimate.unit, folder / "histogram.tif")
    texts = {
        "config.yaml": yaml.safe_dump(dict(config), sort_keys=False, allow_unicode=True),
        "result.json": json.dumps(record(run, config), indent=2, ensure_ascii=False) + "\n",
    }
    for name, text in texts.items():
        with atomically(folder / name) as partial:
            partial.write_text(text, encoding="utf-8")

    first = next(iter(run.estimate.by_frame()))
    frames = run.truth.by_frame() if run.truth else {}
    truth = next(iter(frames.values())) if len(frames) == 1 else frames.get(first)
    title = title_of(config) + (f", frame {first}" if len(run.estimate.by_frame()) > 1 else "")
    figure = overview(run.observation, run.solution, truth, title, run.estimate.unit)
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
    covered, scores = run.estimate.covered, run.scores
    return {
        "format": FORMAT,
        "solver": config["solver"]["name"],
        "data": config["data"]["name"],
        "seed": config["seed"],
        "unit": run.estimate.unit,
        "amplitude_unit": run.estimate.amplitude_unit,
        "frames": None if covered is None else [int(covered[0]), int(covered[-1])],
        "status": run.status.value,
        "reason": run.reason,
        "seconds": run.seconds,
        "gap": run.solution.gap,
        "n_true": scores.n_true if scores else len(run.truth.measure) if run.truth else None,
        "n_found": len(run.peaks.measure),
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
