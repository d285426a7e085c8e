"""The code and the files that a config depends on, gathered for its digest and for workers."""

import hashlib
import os
import site
import sys
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from importlib.machinery import PathFinder
from pathlib import Path
from typing import Any

from sr.config.build import Config, Held, build
from sr.provenance.code import LIBRARY_ROOT, CodeFile, code_digest, digest, files_used, is_file
from sr.provenance.objects import object_digest

COMMAND = "sr.solvers.Command"
_PEERS = [f"sr.solvers.{name}" for name in ("Crowdsource", "Photutils", "Picasso", "Sep", "Smap")]
_FILE_KEYS = ("path", "psf", "truth")
_RUN_TABLES = ("estimate.csv", "sources.csv", "truth.csv")
_NO_INPUTS = {"sweep.sqlite", "pyvenv.cfg"}  # these mark a sweep's folder, and an environment


@dataclass
class Dependencies:
    """Each file is read once, so that the digests and the runs agree.

    `files` maps a place in a worker's scratch folder to its content, and `inputs` maps a file's
    name, as a config spells it, to that place. `library` has a digest of each module of `sr` that
    is used, by which workers check their copy.

    Finding out which modules those are takes seconds. With `whole_library` all count as used, to
    the letter, which suits results that need not outlive an upgrade.
    """

    files: dict[str, bytes] = field(default_factory=dict)
    inputs: dict[str, str] = field(default_factory=dict)
    library: dict[str, str] = field(default_factory=dict)
    whole_library: bool = False
    _digests: dict[object, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for path in (LIBRARY_ROOT / "sr").rglob("*.py") if self.whole_library else ():
            self.library[CodeFile(LIBRARY_ROOT, path).name] = module_digest(path)

    def digest(self, node: Config, *more_code: str) -> str:
        """Of a config, with the code, the files and the folders that it names."""
        found = [self._code(name) for name in more_code]
        if node.get("_target_") == COMMAND:
            return digest([node, found, self._code(COMMAND), _program_digest(node)])
        if node.get("_target_") in _PEERS:  # installing one must undo the runs that it skipped
            found.append(digest(build(node, "solver").installed()))
        for target, key, value in leaves(node):
            if isinstance(value, Held):
                found.append(self._object(value))
            elif key == "_target_":
                found.append(self._code(value))
            else:
                found.append(self.input_file(key, value) or self.folder_digest(target, key, value))
        return digest([node, found])

    def input_file(self, key: object, text: str) -> str | None:
        """The place of the file that a text in a config names, if it names one."""
        if names_file(key, text) and is_file(path := Path(text).expanduser()):
            self.take(text, path)
        return self.inputs.get(text) if names_file(key, text) else None

    def folder_digest(self, target: object, key: object, text: str) -> str:
        """Of all files in the folder that a text names, or empty. Workers read it where it lies."""
        folder = Path(text).expanduser() if text.startswith("~/") else Path(text)
        # Any word may name a folder for the user's own class, but not for one of ours.
        possible = text.strip("/") and (key in _FILE_KEYS or not str(target).startswith("sr."))
        if possible and folder not in self._digests and os.path.isdir(folder):  # noqa: PTH112
            self._digests[folder] = digest(dict(_contents(folder)))
        return self._digests.get(folder, "") if possible else ""

    def take(self, name: str, path: Path, others: Iterable[Path] = ()) -> None:
        """Take in a file or a folder, with the files in it or beside it that it needs."""
        if name in self.inputs:
            return
        needed = [*others, path, path.with_suffix(".yaml")]  # Picasso's metadata
        if path.name in _RUN_TABLES:
            needed.append(path.with_name("result.json"))  # holds the units of a run's tables
        inside = f"{path.name}/" if path.is_dir() else ""
        contents = {inside + f.name: f.read_bytes() for f in dict.fromkeys(needed) if f.is_file()}
        folder = "inputs/" + digest({n: digest(raw) for n, raw in contents.items()})
        self.files |= {f"{folder}/{n}": raw for n, raw in contents.items()}
        self.inputs[name] = f"{folder}/{path.name}"

    def _code(self, *names: str) -> str:
        if names not in self._digests:
            used = code_used(*names, library=not self.whole_library)
            for file in used:
                if file.is_library and file.path.suffix == ".py":
                    self.library[file.name] = module_digest(file.path)
                elif not file.is_library and file.root in _own_roots() and not _is_hidden(file):
                    self.files.setdefault(f"code/{file.name}", file.path.read_bytes())
            self._digests[names] = code_digest(used)
            if self.whole_library:
                self._digests[names] += digest(self.library)
        return self._digests[names]

    def _object(self, held: Held) -> str:
        if held not in self._digests:
            own, names = object_digest(held.value)
            if any("load_solver" in name for name in names):  # which solver, no digest can tell
                names.add("sr.solvers.*")
            self._digests[held] = own + self._code("sr", *sorted(names))
        return self._digests[held]


def code_used(*names: str, library: bool = True) -> set[CodeFile]:
    """This library's code and the user's own, and of installed packages the first name's."""
    dotted = [name.replace(":", ".") for name in names]
    own_roots = _own_roots()

    def roots(top: str) -> list[Path]:
        if top in sys.stdlib_module_names:
            return []
        file = getattr(sys.modules.get(top), "__file__", None)
        if not file or top != dotted[0].partition(".")[0]:
            return own_roots
        return [*own_roots, Path(file).resolve().parents[Path(file).stem == "__init__"]]

    return files_used(dotted, roots, library)


def module_digest(path: Path) -> str:
    return digest(path.read_bytes().replace(b"\r\n", b"\n")) if path.exists() else ""


def relocated(node: Any, inputs: Mapping[str, str], scratch: Path, key: object = None) -> Any:
    """A copy of a config, in which the names of input files lead to their copies in `scratch`."""
    if isinstance(node, dict):
        return {k: relocated(value, inputs, scratch, k) for k, value in node.items()}
    if isinstance(node, list):
        return [relocated(item, inputs, scratch) for item in node]
    is_input = isinstance(node, str) and names_file(key, node) and node in inputs
    return str(scratch / inputs[node]) if is_input else node


def leaves(node: Any, key: object = None, target: object = None) -> Iterator[tuple[Any, Any, Any]]:
    """Each text and held object in a config, after the target that takes it and its key."""
    if isinstance(node, Mapping):
        for name in sorted(node.keys() - {"name"}, key=str):
            yield from leaves(node[name], name, node.get("_target_", target))
    elif isinstance(node, list | tuple):
        for item in node:
            yield from leaves(item, None, target)
    elif isinstance(node, str | Held):
        yield target, key, node


def names_file(key: object, text: str) -> bool:
    """A plain word is taken for a file's name only under a key that is known to hold one."""
    return key != "_target_" and (key in _FILE_KEYS or "." in text or "/" in text)


def _program_digest(node: Config) -> str:
    """Of an outside program's files. They are not sent, since it may need all that lies near them.

    Installing the program changes the digest too, so that the runs that it skipped are then done.
    """
    from sr.solvers.command.solver import installed_and_files  # slow to load

    installed, files = installed_and_files(build(node, "solver"))
    return digest([installed, [_file_digest(path) for path in files]])


def _file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _own_roots() -> list[Path]:
    """The folders on Python's path that hold no installed packages."""
    installed = [Path(p).resolve() for p in (*site.getsitepackages(), site.getusersitepackages())]
    return [root for p in sys.path if (root := Path(p).resolve()) not in installed]


def _is_hidden(file: CodeFile) -> bool:
    """Whether an installed package has its name and comes first. On workers, the file would."""
    spec = PathFinder.find_spec(file.name.partition("/")[0].partition(".")[0])
    if spec is None or spec.origin is None:
        return False
    module = Path(spec.origin)
    return module.parents[module.stem == "__init__"].resolve() not in _own_roots()


def _contents(folder: Path) -> Iterator[tuple[str, str]]:
    """The name and the digest of each file under a folder, but for hidden ones and sweeps."""
    for place, folders, names in os.walk(folder, followlinks=True):
        if _NO_INPUTS & set(names) and Path(place) != folder:
            folders.clear()
            continue
        folders[:] = [name for name in folders if not name.startswith((".", "__pycache__"))]
        for path in (Path(place, name) for name in names if not name.startswith(".")):
            if path.is_file():
                yield path.relative_to(folder).as_posix(), _file_digest(path)
