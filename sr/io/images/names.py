"""The order of the files in a folder of frames, and what their names show to be wrong."""

import re
from itertools import pairwise
from math import gcd
from pathlib import Path

from sr.errors import InputError

_DIGITS = re.compile(r"([0-9]+)")
_SUFFIX = re.compile(r"(\.ome|\.fits?|\.fts)?\.[^.]*$", re.IGNORECASE)
_CHANNEL = re.compile(r"(channel|chan|(?<![a-z])(ch|c|w))[ _-]?$")
_PLACE = re.compile(r"(?<![a-z])(z|slice|pos|position)[ _-]?$")
_TIME_STAMPS = 10**5  # numbers from here on need not count frames


def natural(name: str) -> list[str | int]:
    """A key that puts 2 before 10, and a.tif before a_1.tif."""
    parts = _DIGITS.split(name.casefold())
    return [int(part) if k % 2 else part.replace(".", "\0") for k, part in enumerate(parts)]


def check_names(folder: Path, names: list[str]) -> tuple[str, ...]:
    """Refuse sorted names that are not one unbroken series. Returns notes."""
    if len(names) < 2:
        return ()
    order = (f"the files are read in the order of their names, from {names[0]} to {names[-1]}",)
    stems = [_SUFFIX.sub("", name) for name in names]
    if not any(_DIGITS.search(stem) for stem in stems):
        return order
    if (second := re.fullmatch(re.escape(stems[0]) + r"([ _-]+X?)([0-9]+)", stems[1])) is not None:
        # Cameras number only the files that continue a movie, from 1 or from 2.
        stems[0] += second[1] + str(max(0, min(int(second[2]), 2) - 1)).zfill(len(second[2]))
    words = _DIGITS.split(stems[0].casefold())[::2]
    columns: list[list[int]] = [[] for _ in words[1:]]
    for name, stem in zip(names, stems, strict=True):
        parts = _DIGITS.split(stem.casefold())
        if parts[::2] != words:
            raise InputError(
                f"{folder} holds more than one series, such as {names[0]} and {name}; "
                "keep one in the folder, or name a file"
            )
        for column, digits in zip(columns, parts[1::2], strict=True):
            column.append(int(digits))
    varying = [k for k, column in enumerate(columns) if len(set(column)) > 1]
    for k in varying:
        placed = len(varying) > 1 and _PLACE.search(words[k])
        if placed or _CHANNEL.search(words[k]):
            what = "z planes or positions" if placed else "channels"
            other = next(n for n, c in zip(names, columns[k], strict=True) if c != columns[k][0])
            raise InputError(
                f"{folder} holds several {what}, such as {names[0]} and {other}; "
                "keep one of them in the folder"
            )
    if not varying or len(set(numbers := columns[varying[0]])) < len(numbers):
        return order
    steps = [after - before for before, after in pairwise(numbers)]
    step = gcd(*steps) if len(steps) > 1 else 1
    if numbers[0] >= _TIME_STAMPS and 2 * steps.count(1) < len(steps):
        return order
    for index, size in enumerate(steps):
        if size != step:
            parts = _DIGITS.split(stems[index])
            place = 2 * varying[0] + 1
            parts[place] = str(numbers[index] + step).zfill(len(parts[place]))
            raise InputError(
                f"{folder} lacks {''.join(parts)}{names[-1].removeprefix(stems[-1])}; "
                "add it, or number the files without a gap"
            )
    return order if step > 1 else ()
