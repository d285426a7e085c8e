"""`sr report DIR…`: the leaderboard, the figures and the tables of one or more sweeps."""

from collections.abc import Sequence

from sr.cli.arguments import Parser
from sr.errors import InputError


def main(arguments: Sequence[str]) -> int:
    parser = Parser(
        "report",
        "Rank the solvers of one or more sweeps.\n"
        "Writes report.html, leaderboard.csv, figures/ and LaTeX tables into the first folder.",
    )
    add = parser.add_argument
    add("folders", nargs="+", metavar="DIR", help="a folder with a scores.csv")
    add("--rank-by", default="emd", metavar="SCORE", help="any column of numbers, or success_rate")
    add(
        "--higher-is-better",
        nargs="?",
        action="append",
        default=[],
        metavar="SCORE",
        help="of a column of your own: the one that is named, or else that of --rank-by",
    )
    add("--success", metavar="RULE", help="when a run succeeds; the default is 'jaccard>=1'")
    add(
        "--label",
        action="append",
        default=[],
        metavar="NAME=TEXT",
        help="what figures and table.tex call a solver, a scenario, a key or a score",
    )
    add("--width", type=float, metavar="INCHES", help="of each figure; the default is 3.4")
    add("--no-figures", action="store_true", help="write only the page and the tables")
    add("--out", metavar="DIR", help="write into this folder instead")
    flags = parser.parse_intermixed_args(arguments)
    for label in (label for label in flags.label if "=" not in label):
        raise InputError(f"the label '{label}' has no text; write NAME=TEXT")

    from sr import report
    from sr.reporting.labels import counted

    given = {name: getattr(flags, name) for name in ("success", "width", "out")}
    board = report(
        *flags.folders,
        rank_by=flags.rank_by,
        higher_is_better=[name or flags.rank_by for name in flags.higher_is_better],
        labels=dict(label.rsplit("=", 1) for label in flags.label),
        figures=not flags.no_figures,
        **{name: value for name, value in given.items() if value is not None},
    )
    runs, failed = board["runs"].sum(), board["failed"].sum()
    files = (
        name.replace(".pdf", ".pdf, .png") for name in board.attrs["files"] if name[-4:] != ".png"
    )
    print(
        f"{counted(runs, 'run')}, {failed:,} failed; ranked by {flags.rank_by}", *files, sep="\n  "
    )
    return 0
