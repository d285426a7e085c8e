"""Write dvc.yaml, with each stage's dependencies traced from its code."""

import inspect
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import yaml

from experiments.benchmark import board, curves
from experiments.benchmark.files import runs_of
from experiments.benchmark.sweeps import SWEEPS
from experiments.harness.compute import inputs
from experiments.harness.items import EXPERIMENTS, ROOT, Item, items, papers
from experiments.harness.ledger import LEDGER
from experiments.harness.results import Results
from experiments.harness.uses import files_used

PIPELINE = ROOT / "dvc.yaml"
_SWEPT = (
    "model",
    "simulate",
    "solvers",
    "scores",
    "theory/information.py",
    "bench/run.py",
    "config",
)
_HEADER = "# Written by `python -m experiments pipeline`. Do not edit.\n"


def pipeline() -> str:
    stages: dict[str, Any] = {}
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
    stages |= _benchmark_stages()
    return _HEADER + yaml.safe_dump(
        {"stages": stages}, sort_keys=False, default_flow_style=None, width=100
    )


def main() -> None:
    PIPELINE.write_text(pipeline(), encoding="utf-8")


def _benchmark_stages() -> dict[str, Any]:
    """The sweeps pick solvers and scenarios by name, so they depend on all there are."""
    everything = [ROOT / "sr" / part for part in _SWEPT] + [ROOT / "conf"]
    stages = {}
    for name in SWEEPS:
        stages[f"benchmark-{name}"] = _command(
            f"experiments.benchmark.sweeps {name}",
            [*everything, EXPERIMENTS / "benchmark" / "sweeps.py"],
            [runs_of(name)],
        )
    for name, shown in (("leaderboard", board), ("curves", curves)):
        code = files_used(shown.__name__)
        stages[name] = _command(shown.__name__, [*code, *shown.INPUTS], shown.OUTPUTS)
    return stages


def _stage(
    command: str, modules: list[str], data: list[Path], outputs: list[Path]
) -> dict[str, Any]:
    code = files_used(f"experiments.harness.{command.split()[0]}", *modules)
    return _command(f"experiments {command}", code | set(data), outputs)


def _command(module: str, inputs: Iterable[Path], outputs: Iterable[Path]) -> dict[str, Any]:
    return {
        "cmd": f"python -m {module}",
        "deps": _relative(inputs),
        "outs": [{path: {"cache": False}} for path in _relative(outputs)],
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
