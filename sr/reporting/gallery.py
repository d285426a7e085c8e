"""Every figure that a sweep allows, as files."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from matplotlib.figure import Figure

from sr.errors import InputError
from sr.execution.tasks import say
from sr.io.files import atomically
from sr.reporting import slices
from sr.reporting.columns import in_order
from sr.reporting.criteria import SUCCESS_RATE
from sr.reporting.figures.curves import BOUNDS, SRF
from sr.reporting.labels import printable
from sr.reporting.paper import Paper, is_noise
from sr.runs.store import DATABASE

# Without a date, the same runs give the same bytes.
_METADATA = {
    "pdf": dict.fromkeys(("CreationDate", "Creator", "Producer")),
    "png": {"Software": None},
}


def write_figures(paper: Paper, folder: Path) -> dict[str, str]:
    """Write each as PDF and PNG. Returns the captions, by the files' names without their ending."""
    captions: dict[str, str] = {}
    for words, draw in _possible(paper):
        name = "-".join(re.sub("[^A-Za-z0-9]+", "_", word).strip("_")[:40] or "x" for word in words)
        while name.lower() in map(str.lower, captions):
            name += "_"
        try:
            figure = draw()
        except InputError as error:  # as while a sweep has its folder locked
            say(f"note: {name} is not drawn: {printable(str(error))}")
            continue
        folder.mkdir(exist_ok=True)
        for kind, metadata in _METADATA.items():
            with atomically(folder / f"{name}.{kind}") as path:
                figure.savefig(path, format=kind, metadata=metadata)
            figure.set_layout_engine("none")  # the layout takes most of the time, and is done
        captions[name] = figure.caption  # type: ignore[attr-defined]
    if older := sorted(path.stem for path in folder.glob("*.pdf") if path.stem not in captions):
        say(f"note: {folder} also holds figures that were not drawn anew: {', '.join(older)}")
    return captions


def _possible(paper: Paper) -> Iterator[tuple[list[str], Callable[[], Figure]]]:
    """The words of each figure's name, and how to draw it."""
    study = paper._study
    for (name,), scenario in in_order(study.board, ["data"]):
        where = {"data": name}
        pairs = [p for p, rows in slices.swept(scenario, 2) if rows[SUCCESS_RATE].notna().any()]
        for pair in pairs:
            words = [name, "phase", *(map(_short, pair) if len(pairs) > 1 else ())]
            yield words, partial(paper.phase_diagram, *sorted(pair, key=is_noise), where=where)
        for (dial,), rows in slices.swept(scenario, 1):
            rows = slices.typical(rows, [dial])
            for score in dict.fromkeys([study.criteria.rank_by, *BOUNDS]):
                if score in rows and rows[score].notna().any():
                    draw = partial(paper.error_curve, dial, score, where=where)
                    yield [name, score, _short(dial)], draw
            if dial == SRF and (rows["naf"] > 0).any():
                yield [name, "noise_amplification"], partial(paper.noise_amplification, where=where)
        if len(study.runs_of(scenario, study.traces)):
            yield [name, "convergence"], partial(paper.convergence, where=where)
        if scenario["seeds"].any() and any((f / DATABASE).is_file() for f in study.folders):
            yield [name, "reconstructions"], partial(paper.reconstructions, where=where)


def _short(key: str) -> str:
    return re.split("[./]", key)[-1]
