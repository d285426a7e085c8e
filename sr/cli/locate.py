"""`sr locate FILE`: find the sources in a user's own file."""

from collections.abc import Sequence

from sr.cli.arguments import Parser
from sr.cli.run import execute
from sr.errors import InputError

_FILE_KEYS = (
    "fwhm",
    "psf",
    "psf_oversampling",
    "psf_range",
    "range",
    "columns",
    "pixel_size",
    "unit",
    "frames",
    "noise_level",
)


def main(arguments: Sequence[str]) -> int:
    parser = Parser(
        "locate", "Find the sources in a TIFF image or movie, a spectrum, or Fourier coefficients."
    )
    add = parser.add_argument
    add("file", metavar="FILE")
    add("options", nargs="*", metavar="solver.KEY=VALUE", help="options of the solver")
    add("--solver", default="sliding", metavar="NAME", help="default: %(default)s")
    add("--fwhm", type=float, metavar="F", help="full width at half maximum of a Gaussian response")
    add("--psf", metavar="FILE", help="or an image of the response, centred on its middle")
    add(
        "--psf-oversampling",
        type=float,
        default=1.0,
        metavar="N",
        help="PSF pixels to one of the data's",
    )
    add(
        "--psf-range",
        type=float,
        nargs=2,
        metavar=("A", "B"),
        help="or a lone line of the spectrum, or of the --psf spectrum",
    )
    add("--range", type=float, nargs=2, metavar=("A", "B"), help="the part of a spectrum to solve")
    add(
        "--columns",
        nargs=2,
        metavar=("X", "Y"),
        help="a spectrum's axis and signal, by name or number",
    )
    add("--pixel-size", type=float, metavar="P", help="without it, all lengths are in pixels")
    add("--unit", metavar="U", help="the unit of --pixel-size and of all lengths, such as nm")
    add("--frames", metavar="A-B", help="counted from 1; default: all")
    add(
        "--noise-level",
        type=float,
        metavar="S",
        help="standard deviation, in the file's counts; default: estimated",
    )
    add("--count", type=int, metavar="K", help="the number of sources, for solvers that can use it")
    add("--out", metavar="DIR", help="default: a new folder under outputs/")
    parser.add_config_dir()
    flags = parser.parse_intermixed_args(arguments)
    for option in flags.options:
        if not option.startswith("solver."):
            raise InputError(
                f"locate takes one file, and '{option}' is neither a flag nor solver.KEY=VALUE; "
                "put a name with spaces in quotes"
            )

    from sr.config.catalogue import Catalogue
    from sr.config.compose import compose, literal
    from sr.config.overrides import single_values

    given = {
        "solver": flags.solver,
        "data": "file",
        "data.path": literal(flags.file),
        "out": literal(flags.out),
    }
    given |= {f"data.{key}": literal(getattr(flags, key)) for key in _FILE_KEYS}
    catalogue = Catalogue(flags.config_dir)
    config = compose(given | single_values(flags.options), catalogue)
    if flags.count is not None:
        if "count" not in config["solver"]:
            raise InputError(f"{flags.solver} cannot be told the number of sources; drop --count")
        config["solver"]["count"] = flags.count
    return execute(config)
