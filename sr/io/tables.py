"""Tables of sources: ours, other programs', and any whose header names x and y."""

import json
import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from sr.arrays import Array
from sr.errors import InputError, check_number
from sr.io import catalogues, picasso, rapidstorm
from sr.io.cells import Cells
from sr.io.compressed import plain_name
from sr.io.delimited import write_delimited
from sr.io.exports import FORMATS
from sr.io.files import existing_file, read_text
from sr.io.fits import is_fits
from sr.io.header import find_table, table_below
from sr.io.images import is_image
from sr.model.measure import Measure
from sr.model.table import Table
from sr.model.units import PIXELS, Pixel, canonical, conversion, is_length

# The names of each column, the best first, in lower case and without spaces or punctuation.
_EXTRACTOR = "{}image {}winimage {}psfimage {}modelimage {}peakimage"
_AXIS = "{} position{} {}position pos{} {}pos {}fit {}centroid " + _EXTRACTOR + " {}coord {}c {}m"
_NAMES = {
    "x": _AXIS.replace("{}", "x").split(),
    "y": _AXIS.replace("{}", "y").split(),
    "z": _AXIS.replace("{}", "z").split(),
    "frame": ["frame", "frames", "framenumber", "frameno", "firstframe", "imagenumber", "slice"],
    "amplitude": [
        "amplitude",
        "intensity",
        "photons",
        "numberphotons",
        "fluxfit",
        "flux",
        "fluxauto",
        "fluxpsf",
        "fluxbest",
        "fluxiso",
        "fluxaper",
    ],
    "imaginary": ["amplitudeimag"],
}
# The first pixel's centre in the tables of photutils and of Source Extractor.
_FIRST_CENTRE = {"xfit": 0.0, "xcentroid": 0.0}
_FIRST_CENTRE |= dict.fromkeys(_EXTRACTOR.replace("{}", "x").split(), 1.0)
_NO_VALUE = ("", "nan", "na", "n/a", "#n/a", "null", "none", "-")  # in a column that is unused
_RUN_TABLES = ("estimate.csv", "sources.csv", "truth.csv", *(f[0] for f in FORMATS.values()))


class _Column(NamedTuple):
    number: int
    name: str
    unit: str | None


def read_table(name: str | Path) -> Table:
    """Read a table of sources, and convert its origin and its first frame to ours.

    In a run's folder, result.json gives the unit, the pixel size and the frames.
    """
    path = existing_file(name)
    table = _read(path)
    run = _run_record(path)
    span = (
        run.get("frames")
        if table.frames is not None and plain_name(path.name) != "truth.csv"
        else None
    )
    if run.get("pixel_size") is not None and run.get("unit") not in (None, PIXELS):
        check_number(f"pixel_size in {path.with_name('result.json')}", run["pixel_size"], above=0)
        table = replace(table, pixel=Pixel(run["pixel_size"], run["unit"]))
    return replace(
        table,
        covered=np.arange(span[0], span[1] + 1) if span else None,
        unit=table.unit or run.get("unit"),
        amplitude_unit=table.amplitude_unit or run.get("amplitude_unit"),
    )


def write_tables(chunks: Iterable[Table], path: Path) -> None:
    """Write our own format, with every digit that a float holds, one chunk in memory at a time."""
    write_delimited(map(table_columns, chunks), path)


def table_columns(table: Table) -> dict[str, Array]:
    measure, axes = table.measure, "xy"[: table.measure.ndim]
    columns = dict(zip("xyz", measure.coordinates.T, strict=False))
    if table.weighted:
        columns["amplitude"] = measure.amplitudes.real
    if np.iscomplexobj(measure.amplitudes):
        columns["amplitude_imag"] = measure.amplitudes.imag
    if table.frames is not None:
        columns["frame"] = table.frames
    if table.errors is not None:
        columns |= {f"{axis}_err": e for axis, e in zip(axes, table.errors.T, strict=True)}
    if table.z_errors is not None and measure.z is not None:
        columns["z_err"] = table.z_errors
    return columns | dict(table.columns)


def _read(path: Path) -> Table:
    if picasso.is_hdf5(path):
        return picasso.read(path)
    if is_fits(path):
        return _from_corner(catalogues.fits_table(path, _used_columns))
    try:
        text = read_text(path)
    except InputError:
        if is_image(path):
            raise InputError(f"{path} is an image; `locate` finds its sources") from None
        raise
    if catalogues.is_votable(text):
        return _from_corner(catalogues.votable(path, text))
    lines = text.split("\n")
    del text  # a table may have millions of rows
    for number, line in enumerate(lines[:20], start=1):
        if rapidstorm.is_header(line):
            if "x" not in _columns(names := rapidstorm.names(line)):
                raise InputError(
                    f"{path} has a rapidSTORM header without a position; save it again"
                )
            return rapidstorm.converted(_table(table_below(path, lines, number, names)), line)
    cells = catalogues.legend_table(path, lines) or find_table(
        path,
        lines,
        lambda names: "x" in _columns(names),
        "the column x (and y)",
        _is_more_than_an_x,
    )
    table = _from_corner(cells)
    return replace(table, pixel=table.pixel or _elyra_pixel(lines))


def _is_more_than_an_x(names: list[str]) -> bool:
    """Any remark may have an x in it, so a second name must be known too, if there is one."""
    return len(_columns(names)) >= min(2, len(names))


def _used_columns(names: list[str]) -> list[int]:
    columns = _columns(names)
    return [column.number for column in columns.values()] if "x" in columns else []


def _from_corner(cells: Cells) -> Table:
    """The table in our conventions, if its columns show which program wrote it."""
    if (x := _columns(cells.names).get("x")) is None:
        raise InputError(f"{cells.path} has no column x (and y), such as X_IMAGE; add one")
    table = _table(cells)
    if table.unit in (None, PIXELS):
        if {"lpx", "lpy"} <= {name.lower() for name in cells.names}:
            return picasso.converted(table, cells.path)
        if x.name in _FIRST_CENTRE and table.measure.ndim == 2:
            return replace(table.shifted(0.5 - _FIRST_CENTRE[x.name]), unit=PIXELS)
    return table


def _table(text: Cells) -> Table:
    """The numbers as the file has them."""
    path, columns = text.path, _columns(text.names)
    for role, column in columns.items():
        if text.names.count(text.names[column.number]) > 1:
            raise InputError(f"{path} has two columns named as {role}; rename one")
    axes = [columns[role] for role in ("x", "y") if role in columns]
    depth = columns.get("z") if len(axes) == 2 else None
    if units := _row_of_units(text, axes):
        if depth:
            depth = depth._replace(unit=_unit_in(text.columns[depth.number][0]) or depth.unit)
        axes = [a._replace(unit=unit or a.unit) for a, unit in zip(axes, units, strict=True)]
        text = replace(text, columns=[cells[1:] for cells in text.columns], rows=text.rows[1:])
    unit = axes[0].unit or axes[-1].unit
    positions = [
        text.finite(a.number) * (conversion(a.unit, unit) if a.unit and unit else 1) for a in axes
    ]
    z, z_unit = _depths(text, depth, unit)
    amplitudes = amplitude_unit = None
    if "amplitude" in columns:
        amplitudes = text.finite(columns["amplitude"].number)
        names = [name.lower() for name in text.names]
        if "photon" in (label := names[columns["amplitude"].number]) or "xnano" in names:
            amplitude_unit = "photon"
        elif "adu" in label or "count" in label or label.endswith("[ct]"):
            amplitude_unit = "count"
        if "imaginary" in columns:
            amplitudes = amplitudes + 1j * text.finite(columns["imaginary"].number)
    frames = text.finite(columns["frame"].number) if "frame" in columns else None
    if frames is not None and (frames != np.round(frames)).any():
        raise InputError(f"{path} has frame numbers that are not whole; correct them")
    return Table(
        Measure(np.stack(positions, axis=1), amplitudes, z),
        frames=None if frames is None else frames.astype(int),
        unit=unit,
        amplitude_unit=amplitude_unit,
        weighted=amplitudes is not None,
        z_unit=z_unit,
    )


def _depths(text: Cells, z: _Column | None, unit: str | None) -> tuple[Array | None, str | None]:
    """z in `unit` if the header allows that, and otherwise with its own unit."""
    if z is None or (z.unit not in (None, unit) and not is_length(z.unit)):  # such as a magnitude
        return None, None
    cells = text.columns[z.number]
    if len(cells) and all(cell.strip().lower() in _NO_VALUE for cell in cells):
        return None, None
    values = text.finite(z.number)
    try:
        return values * conversion(z.unit or unit or "", unit or ""), None
    except InputError:
        return values, z.unit


def _unit_in(cell: str) -> str:
    return canonical(cell.strip(" ()[]-"))


def _row_of_units(text: Cells, axes: list[_Column]) -> list[str]:
    """The axes' units, if the first row holds units and not numbers."""
    row = [cell for cells in text.columns for cell in cells[:1]]
    if not row or any(re.match(r"\W*\d", cell) for cell in row):
        return []
    units = [_unit_in(row[axis.number]) for axis in axes]
    return units if all(not unit or is_length(unit) for unit in units) else []


def _elyra_pixel(lines: list[str]) -> Pixel | None:
    """From the footer, whose micro sign may be in any code page."""
    stated = re.search(r"VoxelSizeX : (\d+[.,]\d+) [^\snmc]{1,3}m", "\n".join(lines[-100:]), re.I)
    size = float(stated[1].replace(",", ".")) if stated else 0
    return Pixel(size, "µm") if size else None


def _columns(names: list[str]) -> dict[str, _Column]:
    parsed = [_name_and_unit(name) for name in names]
    found = {}
    for role, spellings in _NAMES.items():
        ranked = [(spellings.index(n), i) for i, (n, _) in enumerate(parsed) if n in spellings]
        if ranked:
            found[role] = _Column(min(ranked)[1], *parsed[min(ranked)[1]])
    return found


def _name_and_unit(header: str) -> tuple[str, str | None]:
    """'Position X [nm]' gives ('positionx', 'nm'); 'xnano' and 'x_nm' give ('x', 'nm')."""
    bracketed = re.fullmatch(r"(.*?)\s*[\[(](.*)[\])]", header)
    stem, unit = (bracketed[1], canonical(bracketed[2])) if bracketed else (header, None)
    stem = re.sub(r"[\W_]", "", stem)
    axis, ending = stem[:1].lower(), canonical(stem[1:])
    if unit is None and axis in ("x", "y", "z") and len(stem) > 2 and is_length(ending):
        return axis, ending
    return stem.lower(), unit or None


def _run_record(path: Path) -> dict[str, Any]:
    record = path.with_name("result.json")
    if plain_name(path.name) not in _RUN_TABLES or not record.is_file():
        return {}
    try:
        content = json.loads(record.read_text(encoding="utf-8"))
    except ValueError:
        raise InputError(f"{record}, which gives the table's unit, is damaged; remove it") from None
    return content if isinstance(content, dict) and "format" in content else {}
