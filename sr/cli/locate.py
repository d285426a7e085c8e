"""`sr locate FILE`: find the sources in a user's own file."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from sr.cli.arguments import Parser
from sr.config.catalogue import Catalogue
from sr.errors import InputError


def _number(name: str) -> dict[str, Any]:
    return {"type": float, "metavar": name}


_ENDS = {"type": float, "nargs": 2, "metavar": ("A", "B")}
# Each is a field of `Recording`, under the heading that --help gives it.
_FILE_FLAGS: dict[str, dict[str, tuple[str, dict[str, Any]]]] = {
    "the response, which is fitted to isolated sources if none is given": {
        "fwhm": ("full width at half maximum of a Gaussian", _number("F")),
        "psf": ("an image of it, a spectrum, beads, or a calibration.npz", {"metavar": "FILE"}),
        "psf_oversampling": ("PSF pixels to one of the data's", _number("N")),
        "psf_range": ("a lone line of the spectrum, or of the --psf spectrum", _ENDS),
        "z_step": ("--psf is a stack of beads with planes this far apart: find z", _number("Z")),
        "response_error": ("the share that it may be off; 0: exact", _number("E")),
    },
    "images and movies": {
        "pixel_size": ("default: the file's own, or else pixels", _number("P")),
        "unit": ("of --pixel-size and of all lengths, such as nm or px", {"metavar": "U"}),
        "frames": ("counted from 1; default: all", {"metavar": "A-B"}),
        "channel": ("by name, or by number from 1", {"metavar": "C"}),
    },
    "spectra": {
        "range": ("the part to solve", _ENDS),
        "columns": ("axis and signal, by name or number", {"nargs": 2, "metavar": ("X", "Y")}),
    },
    "noise and defects": {
        "noise_level": ("standard deviation; default: estimated", _number("S")),
        "saturation": ("mask from this value up; default: detected", _number("V")),
        "keep_hot_pixels": (
            "also keep cosmic rays, bad columns, stripes",
            {"action": "store_true"},
        ),
        "invert": ("the sources are dips: dark spots, absorption lines", {"action": "store_true"}),
    },
}


def main(arguments: Sequence[str]) -> int:
    flags = vars(_parser().parse_intermixed_args(arguments))
    file, options = flags.pop("file"), flags.pop("options")
    for option in options:
        if not option.lstrip("+~").startswith("solver."):
            raise InputError(
                f"locate takes one file, and '{option}' is neither a flag nor solver.KEY=VALUE; "
                "put a name with spaces in quotes, and name a folder for a set of frames"
            )

    Catalogue(flags["config_dir"]).find("solver", flags["solver"])  # before the slow imports

    with _lasting_objects():
        from sr import Status, locate
        from sr.runs.destination import NEW_FOLDER

    flags["out"] = flags["out"] or NEW_FOLDER
    print(result := locate(file, *options, **flags))
    return int(result.status is Status.FAILED)


@contextmanager
def _lasting_objects() -> Iterator[None]:
    """Imports leave no garbage, and searching them for it would add a tenth to the wait."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def _parser() -> Parser:
    parser = Parser(
        "locate",
        "Find the sources in an image, a movie, a spectrum or a table of Fourier coefficients.",
        "sr locate FILE [FLAG ...] [solver.KEY=VALUE ...]",
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="TIFF, FITS, ND2, CZI, PNG, .npy, a folder, text, …")
    add("options", nargs="*", metavar="solver.KEY=VALUE", help="options of the solver")
    add("--solver", default="sliding", metavar="NAME", help="default: %(default)s")
    add("--count", type=int, metavar="K", help="the number of sources, for solvers that can use it")
    add("--time-limit", type=float, metavar="S", help="seconds until a frame ends as it stands")
    parser.add_config_dir()
    for heading, group in _FILE_FLAGS.items():
        add = parser.add_argument_group(heading).add_argument
        for key, (text, kind) in group.items():
            add(f"--{key.replace('_', '-')}", help=text, **kind)
    add = parser.add_argument_group("results").add_argument
    add("--out", metavar="DIR", help="default: a new folder under outputs/")
    add("--format", action="append", default=[], metavar="NAME", help="also: thunderstorm, picasso")
    add("--zoom", type=int, metavar="N", help="cells of rendered.tif to a pixel; default: 10")
    add("--workers", type=int, metavar="N", help="for a movie; default: all cores, if it is long")
    add("--cluster", metavar="tcp://HOST:PORT", help="a Dask scheduler whose workers see the file")
    return parser
