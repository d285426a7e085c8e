"""Finding, decoding and safely writing files."""

import codecs
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sr.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = {
    b"PK\3\4": "is a workbook or a zip archive; save the sheet as CSV, or unpack it",
    b"\xd0\xcf\x11\xe0": "is an Excel workbook or another Office file; save the sheet as CSV",
    b"\x1f\x8b": "is compressed with gzip; unpack it",
    b"%PDF-": "is a PDF; export the data as text, such as CSV",
}
_CONTROL = re.compile(r"[\0-\x08\x0e-\x19]")


def existing_file(name: str | Path) -> Path:
    path = Path(name).expanduser()
    if path.is_dir():
        raise InputError(f"{path} is a folder; name a file")
    if not path.exists():
        raise InputError(f"there is no file {path}; check the name and the folder")
    return path


def read_text(path: Path) -> str:
    """A text file in any usual encoding, with plain line ends."""
    raw = path.read_bytes()
    for mark, kind in _BINARY.items():
        if raw.startswith(mark):
            raise InputError(f"{path} {kind}")
    encoding = next((name for mark, name in _MARKS if raw.startswith(mark)), None)
    if encoding is None and b"\0" in (head := raw[:200]):
        # UTF-16 without a mark shows in the zero half of each Latin letter.
        halves = {"utf-16-le": head[1::2], "utf-16-be": head[0::2]}
        encoding = next((k for k, half in halves.items() if half.count(0) > 0.8 * len(half)), None)
    try:
        text = raw.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        # Digits are the same in every legacy code page, so at worst a label is misspelt.
        text = raw.decode(encoding or "cp1252", errors="replace")
    text = text.rstrip("\x1a\0")
    if "\0" in text[:200] or len(_CONTROL.findall(text[:4000])) > 0.02 * len(text[:4000]):
        raise InputError(f"{path} is not a text file; export the data as text, such as CSV")
    return text.replace("\r\n", "\n").replace("\r", "\n")


@contextmanager
def atomically(path: Path) -> Iterator[Path]:
    """A temporary name to write to. The file appears at `path` whole or not at all."""
    partial = path.with_name(f".{os.getpid()}.{path.name}")
    try:
        yield partial
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
