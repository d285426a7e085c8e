"""The files of code that a name leads to, and digests of them that ignore comments."""

import ast
import hashlib
import json
import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache
from importlib.machinery import all_suffixes
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from sr.config.catalogue import BUILT_IN, PARTS
from sr.config.ranges import RANGES

LIBRARY_ROOT = Path(__file__).resolve().parents[2]
_LOADERS = {"load_scenario": "data", "load_solver": "solver"}


class CodeFile(NamedTuple):
    """A file, with the folder from which its package is imported."""

    root: Path
    path: Path

    @property
    def name(self) -> str:
        return self.path.relative_to(self.root).as_posix()

    @property
    def is_library(self) -> bool:
        return self.name.startswith("sr/") or self.path.is_relative_to(BUILT_IN)


def digest(value: Any) -> str:
    """Of bytes, or of anything that JSON can hold."""
    if not isinstance(value, bytes):
        value = json.dumps(value, sort_keys=True, default=repr).encode()
    return hashlib.sha256(value).hexdigest()[:32]


def code_digest(files: Iterable[CodeFile]) -> str:
    """It stays the same when only comments, docstrings, ranges for tuning or the layout change."""
    return digest(sorted(_meaning(file.path.suffix, file.path.read_bytes()) for file in files))


def files_used(
    starts: Iterable[str | Path],
    roots: Callable[[str], Iterable[Path]] = lambda _: (),
    library: bool = True,
) -> set[CodeFile]:
    """All that dotted names, or built-in configs, lead to, however indirectly.

    That is the modules that they import, the built-in configs that they load by name, and the files
    beside them whose names they spell out. `roots` gives the folders in which to look for a
    top-level package other than `sr`; one that is not found there is left out. Without `library`,
    so is `sr`.
    """

    @cache  # most names are other libraries', and lead nowhere
    def homes(top: str) -> list[Path]:
        names = [top + ending for ending in ("", *all_suffixes())]
        return [root for root in roots(top) if any(map(os.path.exists, map(root.joinpath, names)))]

    found: set[CodeFile] = set()
    pending, seen = list(starts), set()
    while pending:
        if (start := pending.pop()) in seen:
            continue
        seen.add(start)
        if isinstance(start, Path):
            found.add(CodeFile(LIBRARY_ROOT, start))
            pending += _config_uses(start)
            continue
        top = start.partition(".")[0]
        if top == "sr" and not library:
            continue
        located = _in_library(start, LIBRARY_ROOT) if top == "sr" else _located(start, homes(top))
        for file, lazy_names in located:
            pending += lazy_names
            if file not in found and file.path.suffix == ".py":
                uses = _uses(file.path.read_bytes(), Path(file.name).parts[:-1])
                pending += uses.names
                found.update(() if file.is_library else _files_beside(file, uses.texts))
            found.add(file)
    return found


def is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a text too long to be a name
        return False


def _located(name: str, roots: list[Path]) -> list[tuple[CodeFile, list[str]]]:
    """Each file along a dotted name, with the names that it loads lazily for the steps after it."""
    return [(file, _lazy_names(file, rest)) for file, rest in _modules(name, roots)]


@cache
def _in_library(name: str, root: Path) -> list[tuple[CodeFile, list[str]]]:
    """A sweep's plan asks for the same names again and again, and our own files do not move."""
    return _located(name, [root])


def _modules(name: str, roots: list[Path]) -> Iterator[tuple[CodeFile, list[str]]]:
    """Each package and module along a dotted name, with the steps of the name that follow it."""
    steps, endings = name.split("."), ["/__init__.py", *all_suffixes()]
    for depth in range(1, len(steps) + 1):
        stem = "/".join(steps[:depth])
        for root, ending in product(roots, endings):
            # Thousands of names are tried here, and making a Path of each is slow.
            if os.path.isfile(f"{root}/{stem}{ending}"):  # noqa: PTH113
                yield CodeFile(root, root / (stem + ending)), steps[depth:]
                break


def _lazy_names(package: CodeFile, rest: list[str]) -> list[str]:
    """Where a lazy package gets the name that follows it, as its stub says. "*" is any name."""
    stub = package.path.with_name("__init__.pyi")
    if not (rest and package.path.name == "__init__.py" and stub.exists()):
        return []
    dotted = ".".join(Path(package.name).parts[:-1])
    exports = re.findall(r"from \.(\S*) import (\w+)", stub.read_text(encoding="utf-8"))
    return [
        ".".join(filter(None, [dotted, module, name, *(rest[1:] or ["*"])]))
        for module, name in exports
        if rest[0] in (name, "*")
    ]


class _Uses(NamedTuple):
    names: list[str | Path]  # dotted names, and the files of configs
    texts: set[str]


@cache
def _uses(source: bytes, package: tuple[str, ...]) -> _Uses:
    nodes = list(_executed(_parsed(source)))
    names: list[str | Path] = []
    bound: dict[str, str] = {}  # what each imported name stands for
    for node in nodes:
        if isinstance(node, ast.Import):
            for alias in node.names:
                top = alias.name.partition(".")[0]
                bound[alias.asname or top] = alias.name if alias.asname else top
                names.append(alias.name)
        elif isinstance(node, ast.ImportFrom):
            above = package[: len(package) + 1 - node.level] if node.level else ()
            for alias in node.names:
                names.append(name := ".".join(filter(None, (*above, node.module, alias.name))))
                bound[alias.asname or alias.name] = name
        elif isinstance(node, ast.Call):
            names += _loaded_configs(node)
    # `import sr` loads nothing yet. What counts is each longest chain, such as sr.model.Gaussian.
    inner = {node.value for node in nodes if isinstance(node, ast.Attribute)}
    for first, *rest in (_chain(node) for node in nodes if node not in inner):
        if first in bound:
            names.append(".".join([bound[first], *rest, "*"]))
    constants = (node.value for node in nodes if isinstance(node, ast.Constant))
    return _Uses(names, {text for text in constants if isinstance(text, str)})


def _chain(node: ast.AST) -> list[str]:
    """The steps of a.b.c. The first is empty unless it is a plain name."""
    if isinstance(node, ast.Attribute):
        return [*_chain(node.value), node.attr]
    return [node.id if isinstance(node, ast.Name) else ""]


def _executed(node: ast.AST) -> Iterator[ast.AST]:
    if not (isinstance(node, ast.If) and _chain(node.test)[-1] == "TYPE_CHECKING"):
        yield node
        for child in ast.iter_child_nodes(node):
            yield from _executed(child)


def _loaded_configs(call: ast.Call) -> list[Path]:
    """Those that a call of `load_solver` or `load_scenario` names, or else all that it could."""
    if not (group := _LOADERS.get(_chain(call.func)[-1])):
        return []
    chosen = {group: call.args[0] if call.args else None}
    chosen |= {f"data/{word.arg}": word.value for word in call.keywords if word.arg in PARTS}
    paths: list[Path] = []
    for folder, name in chosen.items():
        stem = str(name.value) if isinstance(name, ast.Constant) else "*"
        paths += (BUILT_IN / folder).glob(f"{stem}.yaml")
    return paths


def _config_uses(path: Path) -> Iterator[str | Path]:
    text = path.read_text(encoding="utf-8")
    yield from re.findall(r"_target_: *([\w.]+)", text)
    for default in (yaml.safe_load(text) or {}).get("defaults", []):
        if default != "_self_":
            steps = (default,) if isinstance(default, str) else next(iter(default.items()))
            # In "group@key", the key only says where the config goes.
            yield path.parent.joinpath(*(s.partition("@")[0] for s in steps)).with_suffix(".yaml")


def _files_beside(module: CodeFile, texts: set[str]) -> Iterator[CodeFile]:
    for name in map(Path, texts):
        inside = not name.is_absolute() and ".." not in name.parts
        if inside and is_file(module.path.parent / name):
            yield CodeFile(module.root, module.path.parent / name)


@cache
def _meaning(suffix: str, content: bytes) -> str:
    if suffix == ".py":
        return digest(_bare(_parsed(content)))
    if suffix == ".yaml":
        with suppress(yaml.YAMLError):
            config = yaml.safe_load(content)
            if isinstance(config, dict):
                config.pop(RANGES, None)
            return digest(repr(config))
    return digest(content)


def _parsed(source: bytes) -> ast.AST:
    try:
        return ast.parse(source)
    except SyntaxError:  # the run that imports it will say so
        return ast.Constant(source)


def _bare(node: Any) -> Any:
    """A syntax tree without docstrings and ranges. `ast.dump` would differ between Pythons."""
    if isinstance(node, list):
        return [_bare(item) for item in node if not (_is_docstring(item) or _is_ranges(item))]
    if not isinstance(node, ast.AST):
        return repr(node)
    fields = {name: _bare(value) for name, value in ast.iter_fields(node) if value is not None}
    return [type(node).__name__, {name: value for name, value in fields.items() if value != []}]


def _is_docstring(node: object) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _is_ranges(node: object) -> bool:
    """Whether a statement declares a class's ranges, which a tuned case's key covers by itself."""
    if isinstance(node, ast.AnnAssign):
        return _chain(node.target) == [RANGES]
    return isinstance(node, ast.Assign) and list(map(_chain, node.targets)) == [[RANGES]]
