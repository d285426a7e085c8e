"""`sr rescore DIR`: score a sweep's estimates again."""

from collections.abc import Sequence
from pathlib import Path

from sr.cli.arguments import Parser


def main(arguments: Sequence[str]) -> int:
    parser = Parser("rescore", "Score the estimates that a sweep has kept, without solving.")
    parser.add_argument("folder", type=Path, metavar="DIR")
    parser.add_argument(
        "--scores",
        default="",
        metavar="MODULE.FUNCTION,…",
        help="add scores of your own, from modules in the folder of --config-dir",
    )
    parser.add_config_dir()
    flags = parser.parse_args(arguments)

    from sr import rescore
    from sr.runs.store import SCORES

    names = [name for name in flags.scores.split(",") if name]
    count = rescore(flags.folder, names, config_dir=flags.config_dir).attrs["scored"]
    print(f"{count} runs were scored again; see {flags.folder / SCORES}")
    return 0
