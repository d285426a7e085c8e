"""`sr solver=NAME data=NAME …`: one run, or with -m a sweep."""

from argparse import Namespace
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from sr.cli.arguments import Parser
from sr.errors import InputError

if TYPE_CHECKING:
    from sr.config.request import Request

_DESCRIPTION = """Find point sources in blurred, noisy data, and score the result.

  sr solver=adaptive data=dense50 seed=3     simulate, solve, score and plot
  sr data/noise=gaussian solver.penalty=0.1  swap a part of a scenario, set an option
  sr -m solver=l1,sliding seed='range(50)'   a sweep; also takes out=DIR, workers=N,
                                             time_limit=SECONDS, cluster=tcp://HOST:PORT
  sr -m solver=l1,lp tune=20 seed=0,1        first tune each solver, on other seeds
  sr +experiment=card                        a sweep that is kept in conf/experiment/
  sr report DIR                              a sweep's leaderboard
  sr merge DIR DIR --out DIR                 join sweeps
  sr rescore DIR                             score a sweep again, without solving
  sr benchmark solver=NAME                   your solver on the standard benchmark
  sr export data=NAME seed=… --out DIR       write problems for an outside method
  sr import DIR --name NAME --out DIR        score its answers into a sweep
  sr locate FILE                             find the sources in your own file
  sr score TRUTH ESTIMATE --tolerance T      score two tables
  sr list                                    the solvers and the scenarios

In a checkout, `python run.py` is the same program. Each command has its own --help."""

_TOPICS = ("all", "config", "defaults", "defaults-tree", "plugins", "searchpath")


def main(arguments: Sequence[str]) -> int:
    options = run_parser().parse_intermixed_args(arguments)
    if options.shell_completion:
        from sr.cli.completion import complete

        complete(options.overrides)
        return 0
    if (options.resolve or options.package) and not options.cfg:
        raise InputError("--resolve and --package go with --cfg; add --cfg job")

    request = read_request(options)
    if options.cfg or options.info:
        _show(request, options)
        return 0
    is_sweep = options.multirun or request.asks_for_sweep
    # A mistyped name need not wait for the numerical libraries to load.
    request.typed()

    import sr
    from sr.runs.destination import NEW_FOLDER

    keywords = {
        "out": NEW_FOLDER,
        "config": request.saved and request.saved.path,
        "config_dir": request.catalogue.own,
        "config_name": request.config_name,
        "trust": options.trust,
    }
    if not is_sweep:
        print(result := sr.run(None, None, *options.overrides, **keywords))
        return int(result.status is sr.Status.FAILED)
    about = sr.sweep(None, None, *options.overrides, **keywords).attrs
    folder = Path(about["folder"])
    print_tally(about["runs"], folder)
    print(f"The scores are in {folder / 'scores.csv'}; `sr report {folder}` draws the leaderboard.")
    return int("failed" in about["runs"])


def print_tally(runs: Mapping[str, int], folder: Path) -> None:
    from sr.runs.store import TRACEBACKS

    total = sum(runs.values())
    counts = ", ".join(f"{count} {status}" for status, count in runs.items())
    print(f"{total} run{'s' if total > 1 else ''}: {counts}")
    if "failed" in runs and (folder / TRACEBACKS).exists():
        print(f"The tracebacks are in {folder / TRACEBACKS}; HYDRA_FULL_ERROR=1 prints them.")


def run_parser() -> Parser:
    parser = Parser("", _DESCRIPTION, "sr [-m] [KEY=VALUE ...] | COMMAND ...")
    add = parser.add_argument
    add("overrides", nargs="*", metavar="KEY=VALUE", help="in Hydra's grammar")
    add("-m", "--multirun", action="store_true", help="sweep over KEY=A,B,…")
    add("--config", type=Path, metavar="FILE", help="repeat a run's config.yaml")
    parser.add_config_dir()
    parser.add_trust("the file of --config")
    add = parser.add_argument_group("as in any Hydra application").add_argument
    add("-cn", "--config-name", metavar="NAME", help="start from NAME.yaml in --config-dir")
    add("-cp", "--config-path", metavar="DIR", help="as --config-dir, and start from its config")
    add("-c", "--cfg", choices=("job", "hydra", "all"), help="show the config, and run nothing")
    add("--resolve", action="store_true", help="with --cfg: resolve interpolations")
    add("-p", "--package", metavar="KEY", help="with --cfg: show this part alone")
    topics = ", ".join(_TOPICS)
    add("-i", "--info", nargs="?", const="all", choices=_TOPICS, metavar="TOPIC", help=topics)
    add("-sc", "--shell-completion", action="store_true", help='eval "$(sr -sc install=bash)"')
    return parser


def read_request(options: Namespace) -> "Request":
    from sr.config.catalogue import PRIMARY, Catalogue
    from sr.config.compose import Saved
    from sr.config.experiment import is_saved_run
    from sr.config.request import Request

    catalogue = Catalogue(options.config_dir or options.config_path)
    name, saved = options.config_name, options.config
    if options.config_path:
        if options.config_dir:
            raise InputError("your configs must be in one folder; drop --config-path")
        name = name or PRIMARY
    if name is not None:
        name = name.removesuffix(".yaml")
        if is_saved_run(path := catalogue.find_primary(name)):
            name, saved = None, path  # and so it needs --trust like any other
    return Request(options.overrides, catalogue, name, saved and Saved(saved, options.trust))


def _show(request: "Request", options: Namespace) -> None:
    from sr.config.inspection import show_config, show_info

    if options.cfg:
        show_config(request, options.multirun, options.cfg, options.package, options.resolve)
    else:
        show_info(request, options.multirun, options.info)
