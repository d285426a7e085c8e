"""`sr rescore DIR`: score a sweep's estimates again."""

from collections.abc import Sequence
from pathlib import Path

from sr.cli.arguments import Parser


def main(arguments: Sequence[str]) -> int:
    parser = Parser("rescore", "Score the estimates that a sweep has kept, without solving.")
    parser.add_argument("folder", type=Path, metavar="DIR")
    flags = parser.parse_args(arguments)

    from sr.sweep.store import SCORES, opened
    from sr.sweep.table import write_scores
    from sr.sweep.upkeep import rescore

    with opened(flags.folder) as store:
        count = rescore(store, everything=True)
        write_scores(store)
    print(f"{count} runs were scored again; see {flags.folder / SCORES}")
    return 0
