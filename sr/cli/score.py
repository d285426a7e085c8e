"""`sr score TRUTH ESTIMATE`: score two tables, whatever tool wrote them."""

import json
from collections.abc import Sequence

from sr.cli.arguments import Parser


def main(arguments: Sequence[str]) -> int:
    parser = Parser(
        "score",
        "Score a table of sources against the true one.\nLengths are in the estimate's unit.",
    )
    add = parser.add_argument
    add("truth", metavar="TRUTH")
    add("estimate", metavar="ESTIMATE")
    add("--tolerance", type=float, metavar="T", help="sources match within this distance")
    add(
        "--length-scale",
        type=float,
        metavar="L",
        help="the length that gw counts as 1, such as the image's side",
    )
    add("--json", action="store_true", help="print JSON")
    flags = parser.parse_args(arguments)

    from sr.cli.summary import score_summary
    from sr.io.tables import read_table
    from sr.scores.summary import score_tables

    truth, estimate = read_table(flags.truth), read_table(flags.estimate)
    scores = score_tables(
        truth, estimate, tolerance=flags.tolerance, length_scale=flags.length_scale
    )
    if flags.json:
        rest = {key: getattr(scores, key) for key in ("n_true", "n_found", "unit", "notes")}
        print(json.dumps(scores.values() | rest, indent=2))
    else:
        print(score_summary(scores))
    return 0
