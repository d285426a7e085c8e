"""`sr list`: the solvers, the scenarios, and which runs on which."""

from collections.abc import Sequence

from sr.cli.arguments import Parser


def main(arguments: Sequence[str]) -> int:
    parser = Parser("list", "List the solvers and the scenarios, and which runs on which.")
    parser.add_config_dir()
    flags = parser.parse_args(arguments)

    from sr.bench.run import scenario_refusal
    from sr.config.build import build
    from sr.config.catalogue import PARTS, Catalogue
    from sr.config.compose import compose

    catalogue = Catalogue(flags.config_dir)
    for heading, group in (("Solvers (solver=NAME)", "solver"), ("Scenarios (data=NAME)", "data")):
        print(heading)
        for name in catalogue.options(group):
            print(f"  {name:<21}{catalogue.summary(group, name)}")
        print()
    print("Parts of a scenario (data/PART=NAME)")
    for part in PARTS:
        print(f"  {part:<12}{', '.join(catalogue.options(f'data/{part}'))}")

    solvers = {
        n: build(compose({"solver": n}, catalogue)["solver"], "solver")
        for n in catalogue.options("solver")
    }
    print(f"\nWhich runs on which\n  {'':<21}{'  '.join(n.center(3) for n in solvers)}")
    for name in catalogue.options("data"):
        if name != "file":
            scenario = build(compose({"data": name}, catalogue)["data"], "data")
            marks = (
                ("-" if scenario_refusal(solver, scenario) else "yes").center(max(len(n), 3))
                for n, solver in solvers.items()
            )
            print(f"  {name:<21}{'  '.join(marks)}".rstrip())
    return 0
