"""The frames that are done, kept on disk until their movie's tables are written."""

import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sr.bench.frames import FrameResult
from sr.recording.source import Source
from sr.sweep.provenance import Luggage, digest, solving_code
from sr.sweep.runner import FRAMES_AS_SEEDS, frame_outcome
from sr.sweep.store import Case, Store, opened


def movie_case(config: Mapping[str, Any], source: Source, luggage: Luggage) -> Case:
    """A movie as a sweep's case. Workers read it where it lies, for it may not fit in memory."""
    data = dict(config["data"])
    for key in ("path", "psf"):
        data[key] = data[key] and str(Path(str(data[key])).expanduser().resolve())
    files = [*source.files, *([Path(data["psf"])] if data["psf"] else [])]
    stamps = [(path.name, path.stat().st_size, path.stat().st_mtime_ns) for path in files]
    key = digest([luggage.pack(config["solver"]), data, stamps, solving_code()])
    return Case(key, key, {"solver": config["solver"], "data": data, FRAMES_AS_SEEDS: True}, {})


def journal_name(case: Case) -> str:
    """Another file or option has another journal, so none is ever mistaken or overwritten."""
    return f"unfinished-{case.key[:12]}"


@dataclass(frozen=True)
class Journal:
    """Iterating gives the results in the order of the frames."""

    store: Store
    case: Case
    numbers: Sequence[int]

    def __iter__(self) -> Iterator[FrameResult]:
        for number in self.numbers:
            yield FrameResult.unpacked(number, *self.store.get(self.case, number)[:2])

    def missing(self) -> list[int]:
        return [number for number in self.numbers if not self.store.is_done(self.case, number)]

    def put(self, result: FrameResult) -> None:
        self.store.put(self.case, result.number, frame_outcome(result))


@contextmanager
def journal_in(folder: Path, case: Case, numbers: Sequence[int]) -> Iterator[Journal]:
    """It is removed when the block ends well, and kept otherwise."""
    place = folder / journal_name(case)
    with opened(place, create=True) as store:
        yield Journal(store, case, numbers)
    shutil.rmtree(place)
