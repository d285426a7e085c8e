"""`sr list`: the solvers, the scenarios, and which runs on which."""

from collections.abc import Sequence

from sr.cli.arguments import Parser
from sr.cli.pairings import pairings
from sr.config.catalogue import EXPERIMENT, PARTS, Catalogue


def main(arguments: Sequence[str]) -> int:
    parser = Parser("list", "List the solvers and the scenarios, and which runs on which.")
    parser.add_config_dir()
    flags = parser.parse_args(arguments)

    catalogue = Catalogue(flags.config_dir)
    for heading, group in (
        ("Solvers (solver=NAME)", "solver"),
        ("Scenarios (data=NAME)", "data"),
        ("Experiments (+experiment=NAME)", EXPERIMENT),
    ):
        print(heading)
        for name in catalogue.options(group):
            print(f"  {name:<21}{catalogue.summary(group, name)}")
        print()
    print("Parts of a scenario (data/PART=NAME)")
    for part in PARTS:
        print(f"  {part:<21}{', '.join(catalogue.options(f'data/{part}'))}")

    solvers = catalogue.choices("solver")
    print(f"\nWhich runs on which\n  {'':<21}{'  '.join(n.center(3) for n in solvers)}")
    for name, able in pairings(catalogue).items():
        marks = (("yes" if n in able else "-").center(max(len(n), 3)) for n in solvers)
        print(f"  {name:<21}{'  '.join(marks)}".rstrip())
    return 0
