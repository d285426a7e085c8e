"""A run's folder: its tables, result.json, config.yaml and picture."""

import json
import platform
from collections.abc import Mapping
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import yaml

from sr.bench.place import plain_path
from sr.bench.run import Run
from sr.io.images import write_image
from sr.io.tables import write_tables
from sr.scores.summary import NAMES

FORMAT = 1


def save(run: Run, config: Mapping[str, Any], folder: Path) -> None:
    """Write the run into an empty folder."""
    from sr.plots.overview import overview  # slow to load

    texts = {
        "result.json": json.dumps(record(run, config), indent=2, ensure_ascii=False) + "\n",
        "config.yaml": yaml.safe_dump(dict(config), sort_keys=False, allow_unicode=True),
    }
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8", errors="replace")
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
    figure.savefig(folder / "overview.png", dpi=110)


def title_of(config: Mapping[str, Any]) -> str:
    solver, data = config["solver"], config["data"]
    if "path" in data:
        return f"{solver['name']} on {plain_path(data['path']).name}"
    return f"{solver['name']} on {data['name']}, seed {config['seed']}"


def default_name(config: Mapping[str, Any]) -> str:
    solver, data = config["solver"], config["data"]
    if "path" in data:
        path = plain_path(data["path"])
        return f"{solver['name']}-{path.name if path.is_dir() else path.stem}"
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
