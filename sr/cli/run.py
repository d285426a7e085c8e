"""`sr solver=NAME data=NAME …`: one run."""

from collections.abc import Sequence
from pathlib import Path

from sr.cli.arguments import Parser
from sr.errors import InputError

_DESCRIPTION = """Find point sources in blurred, noisy data, and score the result.

  sr solver=adaptive data=dense50 seed=3     simulate, solve, score and plot
  sr data/noise=gaussian solver.penalty=0.1  swap a part of a scenario, set an option
  sr -m solver=l1,sliding seed='range(50)'   a sweep; also takes out=DIR, workers=N,
                                             time_limit=SECONDS, cluster=tcp://HOST:PORT
  sr report DIR                              a sweep's leaderboard
  sr merge DIR DIR --out DIR                 join sweeps
  sr rescore DIR                             score a sweep again, without solving
  sr locate FILE                             find the sources in your own file
  sr score TRUTH ESTIMATE --tolerance T      score two tables
  sr list                                    the solvers and the scenarios

In a checkout, `python run.py` is the same program. Each command has its own --help."""


def main(arguments: Sequence[str]) -> int:
    parser = Parser("", _DESCRIPTION, "sr [-m] [KEY=VALUE ...] | COMMAND ...")
    parser.add_argument("overrides", nargs="*", metavar="KEY=VALUE", help="in Hydra's grammar")
    parser.add_argument("-m", "--multirun", action="store_true", help="sweep over KEY=A,B,…")
    parser.add_argument("--config", type=Path, metavar="FILE", help="repeat a run's config.yaml")
    parser.add_config_dir()
    options = parser.parse_intermixed_args(arguments)

    from sr.cli.sweep import OWN_KEYS, sweep
    from sr.config.catalogue import Catalogue
    from sr.config.compose import compose
    from sr.config.overrides import single_values

    catalogue = Catalogue(options.config_dir)
    if options.multirun:
        return sweep(options.overrides, catalogue, options.config)
    given = single_values(options.overrides, "add -m to sweep over them")
    if key := next((key for key in given if key in OWN_KEYS), None):
        raise InputError(f"{key} is an option of sweeps; add -m")
    config = compose(given, catalogue, options.config)

    from sr.cli.execute import execute

    return execute(config)
