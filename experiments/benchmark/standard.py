"""`python -m experiments.benchmark.standard SCENARIO` rebuilds one scenario's stored results.

It resumes, and solves again only for the solvers whose code or config has changed.
"""

import sys

from experiments.harness.items import ROOT
from sr import InputError, load_scenario
from sr.benchmark.standard.runs import RUNS, run_entrants
from sr.benchmark.standard.stored import STORED, store
from sr.benchmark.standard.tracks import VERSION, standard_protocol
from sr.config.catalogue import Catalogue
from sr.public.scenario import PublicScenario
from sr.runs.store import ABOUT

WORK = ROOT / "outputs" / f"standard-{VERSION}"


def rebuild(name: str) -> None:
    scenario = load_scenario(name)
    try:
        if isinstance(scenario, PublicScenario):
            scenario.fetch()
    except InputError as error:
        if not (STORED / name / ABOUT).exists():
            raise SystemExit(f"error: {error}") from None
        print(f"warning: {name} keeps its stored results: {error}", file=sys.stderr)
        return
    protocol = standard_protocol()
    rows = run_entrants(Catalogue().choices("solver"), [name], protocol, WORK / name)
    store(name, rows, protocol, WORK / name / RUNS, STORED)


if __name__ == "__main__":
    rebuild(sys.argv[1])
