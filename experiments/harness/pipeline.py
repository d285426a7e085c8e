"""Write dvc.yaml.

DVC compares files by their bytes, so a comment would make a stage stale. Instead, a quick first
stage traces each stage's code and digests it without comments. The others depend on their digest.
"""

import inspect
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import yaml

from experiments.benchmark import board, curves, tracks
from experiments.benchmark.files import runs_of
from experiments.benchmark.sweeps import SWEEPS
from experiments.harness.compute import inputs
from experiments.harness.items import EXPERIMENTS, ROOT, Item, items, papers
from experiments.harness.ledger import LEDGER
from experiments.harness.results import Results
from sr.benchmark.standard.stored import STORED
from sr.provenance.code import CodeFile, files_used
from sr.runs.store import ABOUT, SCORES

PIPELINE = ROOT / "dvc.yaml"
DIGESTS = ROOT / "results" / "code.yaml"
_HEADER = "# Written by `python -m experiments pipeline`. Do not edit.\n"


class Stage(NamedTuple):
    """`code` holds modules by their names, and configs by their paths."""

    command: str
    code: list[str | Path]
    inputs: list[Path]
    outputs: list[Path]
    keeps_outputs: bool = False  # DVC otherwise deletes them before the stage runs


def stages() -> dict[str, Stage]:
    stages = {}
    for paper in papers():
        for item in items(paper):
            earlier = [path for other in inputs(item) for path in _tables(other)]
            name, module = f"{paper}-{item.name}", f"experiments.{paper}"
            stages[f"{name}-compute"] = _stage(
                f"compute {item}", [f"{module}.{item.name}"], earlier, _tables(item)
            )
            stages[name] = _stage(
                f"draw {item}", [f"{module}.draw.{item.name}"], _tables(item), _pictures(item)
            )
        shown = [
            path
            for item in items(paper)
            for path in _pictures(item)
            if path.suffix in (".png", ".md")
        ]
        captions = [EXPERIMENTS / paper / "draw" / f"{item.name}.py" for item in items(paper)]
        sources = [EXPERIMENTS / paper / "about.md", *captions, *_all_tables(paper), *shown]
        page = ROOT / "docs" / "papers" / f"{paper}.md"
        stages[paper] = _stage(f"page {paper}", [f"experiments.{paper}.printed"], sources, [page])
    printed = [f"experiments.{paper}.printed" for paper in papers()]
    tables = [path for paper in papers() for path in _all_tables(paper)]
    stages["ledger"] = _stage("ledger", printed, tables, [LEDGER])
    return stages | _benchmark_stages()


def pipeline() -> str:
    code = [ROOT / folder for folder in ("conf", "experiments", "sr")]
    entries = {"code": _entry(Stage("experiments digests", [], code, [DIGESTS]))}
    for name, stage in stages().items():
        entries[name] = _entry(stage) | {"params": [{_relative([DIGESTS])[0]: [name]}]}
    return _HEADER + yaml.safe_dump(
        {"stages": entries}, sort_keys=False, default_flow_style=None, width=100
    )


def code_of(*starts: str | Path) -> set[CodeFile]:
    return files_used(starts, lambda package: [ROOT] if package == "experiments" else [])


def main() -> None:
    PIPELINE.write_text(pipeline(), encoding="utf-8")


def _benchmark_stages() -> dict[str, Stage]:
    """The sweeps pick solvers and scenarios by name, so they depend on all there are."""
    module = "experiments.benchmark.sweeps"
    configs = sorted({*ROOT.glob("conf/**/*.yaml")} - {*ROOT.glob("conf/experiment/*")})
    stages = {
        f"benchmark-{name}": Stage(f"{module} {name}", [module, *configs], [], [runs_of(name)])
        for name in SWEEPS
    }
    module, solvers = "experiments.benchmark.standard", sorted(ROOT.glob("conf/solver/*.yaml"))
    for name in tracks.TRACK_OF:
        own = [ROOT / "conf" / "data" / f"{name}.yaml", ROOT / "conf/experiment/_standard.yaml"]
        files = [STORED / name / file for file in (SCORES, ABOUT)]
        stages[f"standard-{name}"] = Stage(
            f"{module} {name}", [module, *solvers, *own], [], files, keeps_outputs=True
        )
    for name, shown in (("leaderboard", board), ("curves", curves), ("standard", tracks)):
        stages[name] = Stage(shown.__name__, [shown.__name__], shown.INPUTS, shown.OUTPUTS)
    return stages


def _stage(command: str, modules: list[str], data: list[Path], outputs: list[Path]) -> Stage:
    harness = f"experiments.harness.{command.split()[0]}"
    return Stage(f"experiments {command}", [harness, *modules], data, outputs)


def _entry(stage: Stage) -> dict[str, object]:
    options = {"cache": False} | ({"persist": True} if stage.keeps_outputs else {})
    return {
        "cmd": f"python -m {stage.command}",
        **({"deps": _relative(set(stage.inputs))} if stage.inputs else {}),
        "outs": [{path: dict(options)} for path in _relative(stage.outputs)],
    }


def _relative(paths: Iterable[Path]) -> list[str]:
    return sorted(path.relative_to(ROOT).as_posix() for path in paths)


def _tables(item: Item) -> list[Path]:
    several = inspect.signature(item.computer().compute).return_annotation is Results
    return [item.result(), item.result().with_suffix("")] if several else [item.result()]


def _all_tables(paper: str) -> list[Path]:
    return [path for item in items(paper) for path in _tables(item)]


def _pictures(item: Item) -> list[Path]:
    endings = {"figure": ("png", "pdf"), "table": ("md", "tex")}
    return [
        item.picture(e) for kind in endings if hasattr(item.drawer(), kind) for e in endings[kind]
    ]
