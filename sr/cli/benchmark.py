"""`sr benchmark solver=NAME`: a new method beside the stored results of the standard benchmark."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from sr.cli.arguments import Parser
from sr.cli.run import print_tally


def main(arguments: Sequence[str]) -> int:
    parser = Parser(
        "benchmark",
        "Tune and run your solver on the standard benchmark, and rank it among the stored results.",
        "sr benchmark solver=NAME [data=A,B] [--track NAME] [--config-dir DIR] [--out DIR]",
    )
    add = parser.add_argument
    add("overrides", nargs="*", metavar="KEY=VALUE", help="also solver.KEY, workers and cluster")
    add(
        "--track",
        action="append",
        default=[],
        metavar="NAME",
        help="papers, realistic or public; default: the first two",
    )
    add("--out", type=Path, default="outputs/benchmark", metavar="DIR", help="default: %(default)s")
    parser.add_config_dir()
    flags = parser.parse_intermixed_args(arguments)

    from sr import report
    from sr.benchmark.standard.newcomer import enter
    from sr.benchmark.standard.tracks import VERSION

    out = flags.out.expanduser()
    tracks = [track for names in flags.track for track in names.split(",")]
    own = enter(flags.overrides, tracks, out, flags.config_dir)
    print_tally(dict(sorted(Counter(own["status"]).items())), own.attrs["folder"])
    print(f"The standard benchmark, version {VERSION}:", *report(out).attrs["files"], sep="\n  ")
    return int((own["status"] == "failed").any())
