"""Where a run's files go, so that none is lost: not an earlier run's, nor a simultaneous one's."""

import itertools
import json
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from sr.errors import InputError
from sr.io.exports import FORMATS

OUTPUTS = Path("outputs")
FILES = (
    "estimate.csv",
    "sources.csv",
    "truth.csv",
    "frames.csv",
    *(name for names in FORMATS.values() for name in names),
    "rendered.tif",
    "histogram.tif",
    "overview.png",
    "config.yaml",
    "result.json",
)


def plain_path(name: object) -> Path:
    """An absolute path that keeps the name of a link, by which the files of a set are known."""
    path = Path(str(name)).expanduser()
    return path.resolve() if path.name in ("", "..") else path.parent.resolve() / path.name


def fresh_folder(name: str, unfinished: str | None = None) -> Path:
    """The folder under outputs/ with this unfinished work, or else a new NAME, NAME-2 and so on."""
    if unfinished and (begun := min(OUTPUTS.glob(f"*/{unfinished}"), default=None)):
        return begun.parent
    OUTPUTS.mkdir(exist_ok=True)
    endings = itertools.chain([""], (f"-{n}" for n in itertools.count(2)))
    return _first_new(OUTPUTS / (name + ending) for ending in endings)


def check_place(folder: Path) -> None:
    """Refuse, before any work is done, a folder that could not be made or written to."""
    standing = next(path for path in (folder, *folder.parents) if path.exists())
    if not standing.is_dir():
        raise InputError(f"{standing} is a file, so it cannot hold the results; name a folder")
    if not os.access(standing, os.W_OK):
        raise InputError(f"{standing.absolute()} cannot be written to; name another folder")


def check_folder(folder: Path) -> None:
    """`check_place`, and refuse a folder where a file of the user's has the name of one of ours."""
    check_place(folder)
    with _locked(folder):
        taken = [name for name in FILES if (folder / name).exists()]
        if taken and _record(folder) is None:
            raise InputError(
                f"{folder / taken[0]} exists and is not from a run; name another folder"
            )


def move_in(draft: Path, folder: Path) -> Path | None:
    """Move a run's files from `draft`. Those before them go to a subfolder, which is returned."""
    with _locked(folder):
        earlier = _set_aside(folder)
        for name in reversed(FILES):  # result.json first, for it marks what follows as a run's
            if (draft / name).exists():
                (draft / name).replace(folder / name)
    return earlier


def _set_aside(folder: Path) -> Path | None:
    """A truth.csv that the earlier run did not write is the user's, so it also stays."""
    if not (taken := [name for name in FILES if (folder / name).exists()]):
        return None
    ours = (_record(folder) or {}).get("n_true") is not None
    aside = _first_new(folder / f"earlier-{n}" for n in itertools.count(1))
    for name in taken:
        (folder / name).rename(aside / name)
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
