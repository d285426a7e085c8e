"""Tables of sources: ours, ThunderSTORM's, the SMLM challenge's, and others that name x and y."""

import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from sr.errors import InputError
from sr.io.delimited import read_delimited, write_delimited
from sr.io.files import existing_file
from sr.model.measure import Measure
from sr.model.table import Table
from sr.model.units import canonical, conversion, is_length

# The names of each column, the best first, in lower case and without spaces or punctuation.
_NAMES = {
    "x": ("x", "positionx", "xposition", "posx", "xpos", "xcentroid", "xfit", "xcoord", "xc"),
    "y": ("y", "positiony", "yposition", "posy", "ypos", "ycentroid", "yfit", "ycoord", "yc"),
    "frame": ("frame", "frames", "framenumber", "frameno", "firstframe", "imagenumber", "slice"),
    "amplitude": ("amplitude", "intensity", "photons", "numberphotons", "flux", "fluxfit"),
    "imaginary": ("amplitudeimag",),
}
_RUN_TABLES = ("estimate.csv", "sources.csv", "truth.csv")


class _Column(NamedTuple):
    number: int
    unit: str | None


def read_table(name: str | Path) -> Table:
    """Read a table of sources. In a run's folder, result.json gives the unit and the frames."""
    path = existing_file(name)
    text = read_delimited(path, lambda names: "x" in _columns(names), "the column x (and y)")
    columns = _columns(text.names)
    for role, column in columns.items():
        if text.names.count(text.names[column.number]) > 1:
            raise InputError(f"{path} has two columns named as {role}; rename one")
    run = _run_record(path)

    axes = [columns[role] for role in ("x", "y") if role in columns]
    unit = axes[0].unit or axes[-1].unit or run.get("unit")
    positions = [
        text.numbers(a.number) * conversion(a.unit, unit)
        if a.unit and unit
        else text.numbers(a.number)
        for a in axes
    ]
    amplitudes, amplitude_unit = None, run.get("amplitude_unit")
    if "amplitude" in columns:
        amplitudes = text.numbers(columns["amplitude"].number)
        names = [name.lower() for name in text.names]
        if "photon" in names[columns["amplitude"].number] or "xnano" in names:
            amplitude_unit = "photon"
        if "imaginary" in columns:
            amplitudes = amplitudes + 1j * text.numbers(columns["imaginary"].number)
    frames = text.numbers(columns["frame"].number) if "frame" in columns else None
    if frames is not None and (frames != np.round(frames)).any():
        raise InputError(f"{path} has frame numbers that are not whole; correct them")
    span = run.get("frames") if frames is not None and path.name != "truth.csv" else None
    return Table(
        Measure(np.stack(positions, axis=1), amplitudes),
        frames=None if frames is None else frames.astype(int),
        covered=np.arange(span[0], span[1] + 1) if span else None,
        unit=unit,
        amplitude_unit=amplitude_unit,
        weighted=amplitudes is not None,
    )


def write_table(table: Table, path: Path) -> None:
    """Write our own format, with every digit that a float holds."""
    write_tables([table], path)


def write_tables(chunks: Iterable[Table], path: Path) -> None:
    """`write_table` for consecutive stretches of a movie, one in memory at a time."""
    write_delimited(map(_rows, chunks), path)


def _rows(table: Table) -> pd.DataFrame:
    measure, axes = table.measure, "xy"[: table.measure.ndim]
    columns = dict(zip(axes, measure.positions.T, strict=True))
    if table.weighted:
        columns["amplitude"] = measure.amplitudes.real
    if np.iscomplexobj(measure.amplitudes):
        columns["amplitude_imag"] = measure.amplitudes.imag
    if table.frames is not None:
        columns["frame"] = table.frames
    if table.errors is not None:
        columns |= {f"{axis}_err": e for axis, e in zip(axes, table.errors.T, strict=True)}
    return pd.DataFrame(columns)


def _columns(names: list[str]) -> dict[str, _Column]:
    parsed = [_name_and_unit(name) for name in names]
    found = {}
    for role, spellings in _NAMES.items():
        ranked = [(spellings.index(n), i) for i, (n, _) in enumerate(parsed) if n in spellings]
        if ranked:
            found[role] = _Column(min(ranked)[1], parsed[min(ranked)[1]][1])
    return found


def _name_and_unit(header: str) -> tuple[str, str | None]:
    """'Position X [nm]' gives ('positionx', 'nm'); 'xnano' and 'x_nm' give ('x', 'nm')."""
    bracketed = re.fullmatch(r"(.*?)\s*[\[(](.*)[\])]", header)
    stem, unit = (bracketed[1], canonical(bracketed[2])) if bracketed else (header, None)
    stem = re.sub(r"[\W_]", "", stem.lower())
    if unit is None and stem[:1] in ("x", "y") and len(stem) > 2 and is_length(canonical(stem[1:])):
        return stem[0], canonical(stem[1:])
    return stem, unit or None


def _run_record(path: Path) -> dict[str, Any]:
    record = path.with_name("result.json")
    if path.name not in _RUN_TABLES or not record.is_file():
        return {}
    try:
        content = json.loads(record.read_text(encoding="utf-8"))
    except ValueError:
        raise InputError(f"{record}, which gives the table's unit, is damaged; remove it") from None
    return content if isinstance(content, dict) and "format" in content else {}
