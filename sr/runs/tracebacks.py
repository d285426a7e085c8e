"""tracebacks.txt: why the runs of a sweep raised."""

from collections import defaultdict

from sr.io.files import atomically
from sr.runs.store import TRACEBACKS, Store


def write_tracebacks(store: Store) -> None:
    """Each traceback of a case stands once, under its seeds. The file goes with the last one."""
    entries = []
    for case in sorted(store.cases(), key=lambda case: case.label):
        seeds: dict[str, list[str]] = defaultdict(list)
        for seed, outcome in store.failures(case.key):
            if outcome.traceback:
                seeds[outcome.traceback].append(str(seed))
        entries += [f"# {case.label}, seed {','.join(seeds[text])}\n{text}" for text in seeds]
    path = store.folder / TRACEBACKS
    if entries:
        with atomically(path) as partial:
            partial.write_text("\n".join(entries), encoding="utf-8", errors="replace")
    elif path.exists() and b"\nTraceback" in path.read_bytes():
        path.unlink()
