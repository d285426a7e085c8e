"""The files that a module uses: what it imports, and the configs that it loads by name."""

import ast
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import yaml

from experiments.harness.items import ROOT
from sr.config.catalogue import PARTS

_LOADERS = {"load_scenario": "data", "load_solver": "solver"}
_CONF = ROOT / "conf"


def files_used(*modules: str) -> set[Path]:
    found: set[Path] = set()
    pending = [path for module in modules for path in _resolve(module)]
    while pending:
        if (path := pending.pop()) not in found:
            found.add(path)
            pending += _direct(path)
    return found


@cache
def _direct(path: Path) -> list[Path]:
    text = path.read_text(encoding="utf-8")
    return list(
        _of_config(path, text) if path.suffix == ".yaml" else _of_code(ast.parse(text), path)
    )


def _of_code(node: ast.AST, path: Path) -> Iterator[Path]:
    if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        return
    if isinstance(node, ast.Import) and any(a.name.split(".")[0] == "sr" for a in node.names):
        raise ValueError(f"{path}: write `from sr… import NAME`, so that its uses can be traced")
    if isinstance(node, ast.ImportFrom):
        for alias in node.names:
            yield from _resolve(f"{node.module}.{alias.name}")
    if isinstance(node, ast.Call) and (group := _LOADERS.get(ast.unparse(node.func))):
        yield _CONF / "config.yaml"
        yield from _chosen(group, node.args[0])
        for keyword in node.keywords:
            if keyword.arg in PARTS:
                yield from _chosen(f"data/{keyword.arg}", keyword.value)
    for child in ast.iter_child_nodes(node):
        yield from _of_code(child, path)


def _chosen(group: str, name: ast.expr) -> list[Path]:
    """The named config, or all of the group if the name is not spelt out."""
    pattern = f"{name.value!s}.yaml" if isinstance(name, ast.Constant) else "*.yaml"
    return sorted((_CONF / group).glob(pattern))


def _of_config(path: Path, text: str) -> Iterator[Path]:
    for target in re.findall(r"_target_: *(\S+)", text):
        yield from _resolve(target)
    if path != _CONF / "config.yaml":
        for default in yaml.safe_load(text).get("defaults", []):
            if default != "_self_":
                steps = (default,) if isinstance(default, str) else next(iter(default.items()))
                yield path.parent.joinpath(*steps).with_suffix(".yaml")


def _resolve(name: str) -> list[Path]:
    """The file that defines a dotted name, if it is ours. Lazy packages say so in their stubs."""
    folder, steps = ROOT, name.split(".")
    if steps[0] not in ("sr", "experiments"):
        return []
    for depth, step in enumerate(steps):
        if (folder / f"{step}.py").exists():
            return [folder / f"{step}.py"]
        if not (folder / step).is_dir():
            stub = (folder / "__init__.pyi").read_text(encoding="utf-8")
            (module,) = re.findall(rf"from \.(\S+) import {step} as", stub)
            return _resolve(".".join([*steps[:depth], module]))
        folder = folder / step
    raise ValueError(f"import a name from the package {name}, not the package itself")
