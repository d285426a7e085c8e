"""A run's folder: its tables, result.json, config.yaml and picture."""

import json
import platform
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from importlib import metadata
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

import yaml

from sr.config.build import Held
from sr.execution.failures import described
from sr.io.files import atomically
from sr.io.images import write_image
from sr.io.tables import write_tables
from sr.runs.destination import Destination, move_in
from sr.runs.machine import machine
from sr.runs.run import Run
from sr.scores.summary import NAMES

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMAT = 1
Writer = Callable[[Path], object]  # writes one file
# Of an object from Python, config.yaml can hold only the name.
yaml.SafeDumper.add_representer(Held, lambda dumper, held: dumper.represent_str(repr(held)))


def save(
    run: Run, destination: Destination, name: str, extras: Mapping[str, Writer] | None = None
) -> Run:
    """Write the run's folder, if it is to have one.

    `extras` write further files, by name. If one of them or a picture fails, the run is saved
    without that file, and with a warning.
    """
    if not destination.is_given:
        return run
    folder = destination.claim(name)
    # All is written as a draft, so that a failure leaves an earlier run as it was.
    with TemporaryDirectory(prefix=".draft-", dir=folder) as temporary:
        draft = Path(temporary)
        _write(replace(run, config=run.config | {"out": destination.out}), draft)
        if failures := _try_each({**_pictures(run), **(extras or {})}, draft):
            warnings = [*run.recording.get("warnings", ()), *failures]
            run = replace(run, recording={**run.recording, "warnings": warnings})
            with suppress(OSError):  # on a full disk, the first record will do
                _write_record(run, draft)
        return replace(run, saved=move_in(draft, folder))


def draw(run: Run, *new_figure: Callable[..., "Figure"]) -> "Figure":
    from sr.plots.overview import overview  # slow to load

    shown = run.recording.get("shown_frame", 1)
    frames = run.truth.by_frame() if run.truth else {}
    truth = next(iter(frames.values())) if len(frames) == 1 else frames.get(shown)
    title = run.title + (f", frame {shown}" if run.frame_count > 1 else "")
    return overview(run.observation, run.solution, truth, title, run.unit, *new_figure)


def _write(run: Run, folder: Path) -> None:
    """The files without which there is no run."""
    _write_record(run, folder)
    config = yaml.safe_dump(run.config, sort_keys=False, allow_unicode=True)
    (folder / "config.yaml").write_text(config, encoding="utf-8", errors="replace")
    if run.traceback:
        (folder / "traceback.txt").write_text(run.traceback, encoding="utf-8", errors="replace")
    truth = None if run.truth is None else [run.truth]
    for name, pieces in (("estimate", run.estimate), ("sources", run.peaks), ("truth", truth)):
        if pieces is not None:
            write_tables(pieces, folder / f"{name}.csv")


def _write_record(run: Run, folder: Path) -> None:
    text = json.dumps(record(run), indent=2, ensure_ascii=False) + "\n"
    with atomically(folder / "result.json") as path:
        path.write_text(text, encoding="utf-8", errors="replace")


def _write_overview(run: Run, path: Path) -> None:
    from matplotlib.backends.backend_agg import FigureCanvasAgg  # slow to load

    figure = draw(run)
    figure.set_dpi(110)
    FigureCanvasAgg(figure).print_png(path)  # `savefig` would draw it twice, once for the layout


def _pictures(run: Run) -> dict[str, Writer]:
    pictures: dict[str, Writer] = {"overview.png": partial(_write_overview, run)}
    if "histogram" in (images := getattr(run.solution, "images", {})):
        counts, side = images["histogram"]
        pictures["histogram.tif"] = partial(write_image, counts, side, run.unit)
    return pictures


def _try_each(writers: Mapping[str, Writer], folder: Path) -> list[str]:
    """Write the files that can be written. Returns a warning for each of the others."""
    failures = []
    for name, write in writers.items():
        try:
            write(folder / name)
        except Exception as error:  # whatever it is, it must not cost the estimate
            (folder / name).unlink(missing_ok=True)
            failures.append(f"{name} was not written ({described(error)}); the estimate is saved")
    return failures


def record(run: Run) -> dict[str, Any]:
    """The content of result.json."""
    scores, config = run.scores, run.config
    return {
        "format": FORMAT,
        "solver": config["solver"]["name"],
        "data": config["data"]["name"],
        "seed": config["seed"],
        "unit": run.unit,
        "amplitude_unit": None,
        "frames": None,
        **run.recording,
        "status": run.status.value,
        "reason": run.reason,
        "seconds": run.seconds,
        "gap": run.solution.gap,
        "n_true": scores.n_true if scores else len(run.truth.measure) if run.truth else None,
        "n_found": run.n_found,
        "scores": scores.values() if scores else dict.fromkeys(NAMES),
        "score_notes": dict(scores.notes) if scores else {},
        "cramer_rao": run.cramer_rao,
        **_about_depth(run),
        "details": dict(run.solution.details),
        "versions": versions(),
        "machine": machine(),
    }


def _about_depth(run: Run) -> dict[str, Any]:
    if run.truth is None or run.truth.measure.z is None:
        return {}
    return {"scored_in": run.scores and run.scores.scored_in, "cramer_rao_z": run.cramer_rao_z}


@cache
def versions() -> dict[str, str | None]:
    found: dict[str, str | None] = {"python": platform.python_version()}
    for package in ("spikebench", "numpy", "scipy", "POT"):
        try:
            found[package] = metadata.version(package)
        except metadata.PackageNotFoundError:
            found[package] = None
    return found
