"""`sr export`: the problems of a scenario as files, for a method that runs elsewhere."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np

from sr.arrays import Array
from sr.benchmark.plan import plan
from sr.config.build import Config, build
from sr.config.catalogue import Catalogue
from sr.config.overrides import parse
from sr.errors import InputError
from sr.execution.tasks import progress_bar
from sr.io.files import atomically
from sr.io.problems import DATA, FORMAT, write_problem
from sr.io.tables import write_tables
from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.table import Table
from sr.recording.file import Recording

MANIFEST = "export.json"
_ROUNDING = 1e-9  # the share by which two machines' simulations of one problem may differ


@dataclass(frozen=True)
class Manifest:
    """What `sr import` needs. It can remake the truth, so it stays out of the seeds' folders."""

    format: int
    blind: bool
    data: Config  # the scenario
    settings: dict[str, str]  # its overridden keys, which name the problem in a sweep
    fingerprints: dict[str, list[list[float]]]  # by the seed

    @classmethod
    def read(cls, folder: Path) -> "Manifest":
        path = folder / MANIFEST
        if not path.is_file():
            raise InputError(f"there is no {path}; name the folder that `sr export` wrote")
        try:
            manifest = cls(**json.loads(path.read_bytes()))
        except (TypeError, ValueError):
            raise InputError(f"{path} is damaged; remove it, and export again") from None
        if manifest.format != FORMAT:
            raise InputError(f"{path} has the format {manifest.format}; upgrade spikebench")
        return manifest

    def write(self, folder: Path) -> None:
        with atomically(folder / MANIFEST) as partial:
            partial.write_text(json.dumps(asdict(self), indent=1) + "\n", encoding="utf-8")

    def check(self, folder: Path, seed: int, observation: Observation) -> None:
        """Refuse to go on if what was exported for a seed is not today's observation."""
        place, known = seed_folder(folder, seed), self.fingerprints.get(str(seed), [])
        if not same_fingerprint(fingerprint(observation), known):
            raise InputError(
                f"the scenario no longer gives the problem in {place}, since its code or input "
                "has changed; export into a new folder, and solve the problems there"
            )
        if (place / DATA).exists() and not _holds(place / DATA, observation.data):
            raise InputError(
                f"{place / DATA} is from another export or seed, or was altered; put the right "
                "folder back, or export into a new one"
            )


def export(
    overrides: Sequence[str], out: Path, blind: bool = False, config_dir: str | None = None
) -> int:
    """Write a folder for each seed, and return how many. An earlier export gains the new seeds."""
    data, settings, seeds = _chosen(overrides, Catalogue(config_dir))
    scenario = build(data, "data")
    if isinstance(scenario, Recording):
        raise InputError("export takes a scenario; for a file, use `sr locate --solver command`")
    manifest = _continued(Manifest(FORMAT, blind, data, settings, {}), out)
    try:
        with progress_bar(len(seeds), "problems", delay=1) as bar:
            for seed in seeds:
                problem, folder = scenario.simulate(seed), seed_folder(out, seed)
                manifest.check(out, seed, problem.observation)  # the folder may hold an answer
                folder.mkdir(parents=True, exist_ok=True)
                write_problem(problem.observation, folder, problem.unit)
                if not blind:
                    write_tables([Table(problem.truth)], folder / "truth.csv")
                manifest.fingerprints[str(seed)] = fingerprint(problem.observation)
                bar.update()
    finally:  # also after Ctrl-C
        if manifest.fingerprints:
            manifest.write(out)
    return len(seeds)


def seed_folder(export: Path, seed: int | str) -> Path:
    return export / f"seed-{seed}"


def _chosen(
    overrides: Sequence[str], catalogue: Catalogue
) -> tuple[Config, dict[str, str], Sequence[int]]:
    """The scenario's config, its overridden keys and the seeds, just as a sweep would have them."""
    swept = parse(overrides, catalogue)
    for key, values in swept.items():
        if key != "seed" and not key.startswith("data"):
            raise InputError(f"export takes data=…, its keys, seed=… and --out; drop {key}")
        if key != "seed" and len(values) > 1:
            raise InputError(f"{key} has {len(values)} values; export each into its own folder")
    planned = plan(swept, catalogue, None)
    (case,) = planned.cases.values()
    return json.loads(json.dumps(case.config["data"])), case.settings, planned.seeds


def _continued(new: Manifest, out: Path) -> Manifest:
    """The manifest that the folder has, if that is of the same export; or else the new one."""
    if out.is_file():
        raise InputError(f"{out} is a file, so it cannot hold the problems; name a folder")
    if new.blind and (truth := next(out.glob("seed-*/truth.csv"), None)):
        raise InputError(f"{truth} would give the truth away; name another folder")
    if not (out / MANIFEST).exists():
        return new
    old = Manifest.read(out)
    if (old.data, old.settings, old.blind) != (new.data, new.settings, new.blind):
        raise InputError(f"{out} holds an export with other keys or flags; name another folder")
    return old


def fingerprint(observation: Observation) -> list[list[float]]:
    """A few numbers from the data and the operator. A digest would tell machines apart too."""
    operator = observation.operator
    centre = np.add(operator.domain.lower, operator.domain.upper) / 2
    return [_summary(observation.data), _summary(operator(Measure([centre])))]


def same_fingerprint(first: list[list[float]], second: list[list[float]]) -> bool:
    return all(map(_close, first, second))


def _holds(path: Path, data: Array) -> bool:
    try:
        saved = np.load(path)
    except (ValueError, EOFError):
        raise InputError(f"{path} is damaged; remove it") from None
    return saved.shape == data.shape and _close(saved, data)


def _summary(values: Array) -> list[float]:
    """The norm, and the projection on a chirp, which any change of the values moves."""
    chirp = np.exp(1j * np.arange(values.size, dtype=float) ** 2)
    return [float(np.linalg.norm(values)), float((values.ravel() @ chirp).real)]


def _close(first: Array | list[float], second: Array | list[float]) -> bool:
    return bool(np.abs(np.subtract(first, second)).max() <= _ROUNDING * np.abs(second).max())
