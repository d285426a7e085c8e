"""Where a run's files go, so that none is lost: not an earlier run's, nor a simultaneous one's."""

import itertools
import json
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from sr.errors import InputError
from sr.io.exports import FORMATS

OUTPUTS = Path("outputs")
NEW_FOLDER = OUTPUTS / "NAME"  # as `out`, this very object asks for a folder that is named for us
FILES = (
    "estimate.csv",
    "sources.csv",
    "truth.csv",
    "frames.csv",
    *(name for names in FORMATS.values() for name in names),
    "rendered.tif",
    "rendered_depth.png",
    "histogram.tif",
    "overview.png",
    "calibration.npz",
    "calibration.png",
    "traceback.txt",
    "config.yaml",
    "result.json",
)


class Saved(NamedTuple):
    """A run's files, and the subfolder that those of the run before it have moved to."""

    folder: Path
    files: dict[str, os.stat_result]
    earlier: Path | None

    def estimate_file(self) -> Path:
        """Its estimate.csv, also after a later run has set that aside."""
        for path in (self.folder / "estimate.csv", *self.folder.glob("earlier-*/estimate.csv")):
            if path.exists() and os.path.samestat(path.stat(), self.files["estimate.csv"]):
                return path
        raise InputError(f"this run's estimate.csv is no longer in {self.folder}; put it back")


class Destination:
    """A folder that is named, one to be made under outputs/, or none. It is checked at once."""

    def __init__(self, out: object) -> None:
        self.is_given = out is not None
        self.out = None if out is None or out is NEW_FOLDER else str(out)  # as config.yaml has it
        self.folder = None if self.out is None else Path(self.out).expanduser()
        if self.is_given:
            _check_writable(self.folder or OUTPUTS)
        if self.folder:
            _check_free(self.folder)

    def claim(self, name: str, unfinished: str | None = None) -> Path:
        """Make the folder. Under outputs/, it is that with this unfinished work, or a new one."""
        if self.folder is None and unfinished:
            self.folder = min((p.parent for p in OUTPUTS.glob(f"*/{unfinished}")), default=None)
        if self.folder is None:
            OUTPUTS.mkdir(exist_ok=True)
            endings = itertools.chain([""], (f"-{n}" for n in itertools.count(2)))
            self.folder = _first_new(OUTPUTS / (name + ending) for ending in endings)
        self.folder.mkdir(parents=True, exist_ok=True)
        return self.folder


def plain_path(name: object) -> Path:
    """An absolute path that keeps the name of a link, by which the files of a set are known."""
    path = Path(str(name)).expanduser()
    return path.resolve() if path.name in ("", "..") else path.parent.resolve() / path.name


def move_in(draft: Path, folder: Path) -> Saved:
    """Move a run's files from `draft`. Those before them go to a subfolder, or else these do."""
    files = {name: (draft / name).stat() for name in FILES if (draft / name).exists()}
    with _locked(folder):
        try:
            earlier = _set_aside(folder)
        except PermissionError:  # Windows locks a file that a spreadsheet shows
            earlier = None
            folder = _first_new(folder / f"later-{n}" for n in itertools.count(1))
        for name in reversed(files):  # result.json first, for it marks what follows as a run's
            (draft / name).replace(folder / name)
    return Saved(folder, files, earlier)


def _check_writable(folder: Path) -> None:
    standing = next(path for path in (folder, *folder.parents) if path.exists())
    if not standing.is_dir():
        raise InputError(f"{standing} is a file, so it cannot hold the results; name a folder")
    if not os.access(standing, os.W_OK):
        raise InputError(f"{standing.absolute()} cannot be written to; name another folder")


def _check_free(folder: Path) -> None:
    """Refuse a folder where a file of the user's has the name of one of ours."""
    with _locked(folder):
        taken = [name for name in FILES if (folder / name).exists()]
        if taken and _record(folder) is None:
            raise InputError(
                f"{folder / taken[0]} exists and is not from a run; name another folder"
            )


def _set_aside(folder: Path) -> Path | None:
    """A truth.csv that the earlier run did not write is the user's, so it also stays."""
    if not (taken := [name for name in FILES if (folder / name).exists()]):
        return None
    ours = (_record(folder) or {}).get("n_true") is not None
    aside = _first_new(folder / f"earlier-{n}" for n in itertools.count(1))
    with ExitStack() as undo:  # a run is moved whole or not at all
        undo.callback(aside.rmdir)
        for name in taken:
            moved = (folder / name).rename(aside / name)
            undo.callback(moved.rename, folder / name)
        undo.pop_all()
    if not ours and "truth.csv" in taken:
        (folder / "truth.csv").write_bytes((aside / "truth.csv").read_bytes())
    return aside


def _record(folder: Path) -> dict[str, object] | None:
    """The content of result.json, if a run wrote it."""
    with suppress(OSError, ValueError):
        content = json.loads((folder / "result.json").read_bytes())
        if isinstance(content, dict) and {"format", "solver"} <= content.keys():
            return content
    return None


def _first_new(folders: Iterator[Path]) -> Path:
    """Make the first folder that does not exist. Two processes never get the same."""
    while True:
        with suppress(FileExistsError):
            (folder := next(folders)).mkdir()
            return folder


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Wait for other processes to leave the folder, if it exists and its disk has locks."""
    with ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                stack.callback(os.close, handle := os.open(folder, os.O_RDONLY))
                fcntl.flock(handle, fcntl.LOCK_EX)
        yield
