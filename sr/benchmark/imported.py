"""`sr import`: the answers to an export, scored as one more entrant of a sweep."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from sr.benchmark.export import MANIFEST, Manifest, seed_folder
from sr.benchmark.job import run_outcome
from sr.benchmark.own_scores import warn_of_gaps
from sr.benchmark.plan import case_keys
from sr.benchmark.scenario import run_scenario
from sr.benchmark.stored import enter_cases, scoring_digest
from sr.config.build import Config, build
from sr.config.catalogue import Catalogue
from sr.config.compose import fill_defaults
from sr.config.trust import check_trusted, distrust, targets
from sr.errors import InputError
from sr.execution.tasks import Outcome, progress_bar, say
from sr.io.answers import STATED_SECONDS, read_answer
from sr.model.observation import Observation
from sr.model.problem import Problem
from sr.model.solution import Solution
from sr.provenance.code import digest
from sr.provenance.dependencies import Dependencies
from sr.runs.store import SUPERSEDED, Case, Store, open_store
from sr.runs.table import NOT_MEASURED, SELF_REPORTED, write_scores
from sr.solvers.base import Solver


@dataclass(frozen=True)
class _Answered(Solver):
    """Repeats an answer, which is thus scored on the very path of a solver's."""

    solution: Solution

    takes_masks = True

    def solve(self, observation: Observation) -> Solution:
        return self.solution


def import_answers(
    folder: Path, name: str, out: Path, config_dir: str | None = None, trust: bool = False
) -> dict[int, dict[str, Any]]:
    """Score the answers in an export's folder into the sweep `out`. Returns each seed's result."""
    if not name.strip():
        raise InputError("the entrant needs a name; give one with --name")
    catalogue = Catalogue(config_dir)
    if name in catalogue.options("solver"):
        raise InputError(f"{name} is the name of a solver; give another --name")
    manifest = Manifest.read(folder)
    if not trust:
        check_trusted(manifest.data, folder / MANIFEST, catalogue)
    config: Config = {"solver": {"name": name}, "data": manifest.data}
    try:
        fill_defaults(config["data"])  # options that have come since the export
        scenario = build(config["data"], "data")
    except InputError as error:
        remedy = "import from where you exported, with the same --config-dir"
        raise InputError(f"the exported scenario cannot be built ({error}); {remedy}") from None
    for stray in sorted(folder.glob("seed-*")):
        if stray.name.removeprefix("seed-") not in manifest.fingerprints:
            say(f"warning: {stray} is no part of the export, and is left out")

    # All is scored before the sweep is touched, so that a refusal leaves it as it was.
    outcomes = {}
    with progress_bar(len(manifest.fingerprints), "answers", delay=1) as bar:
        for seed in sorted(map(int, manifest.fingerprints)):
            problem, place = scenario.simulate(seed), seed_folder(folder, seed)
            manifest.check(folder, seed, problem.observation)
            outcomes[seed] = _scored(place, problem, scenario, config | {"seed": seed})
            bar.update()

    key, data_key = case_keys(config, Dependencies())
    case = Case(key=key, data_key=data_key, config=config, settings=manifest.settings)
    with open_store(out, create=True) as store:
        _check_fits(case, store)
        enter_cases(store, [case], {})
        _supersede_changed(store, case, outcomes)
        for seed, outcome in outcomes.items():
            store.put(case.key, seed, outcome, scoring_digest())
        warn_of_gaps(store)
        write_scores(store)
    return {seed: outcome.record for seed, outcome in outcomes.items()}


def _scored(folder: Path, problem: Problem, scenario: Any, config: Config) -> Outcome:
    solution = read_answer(folder, problem.observation.operator.domain, problem.unit)
    try:
        outcome = run_outcome(
            run_scenario(_Answered(solution), scenario, config), problem.tolerance
        )
    except Exception as error:  # as in a sweep, an estimate that cannot be scored ends no other
        outcome = Outcome.failure(error)
    seconds = None if outcome.failed else solution.details[STATED_SECONDS]
    timing = NOT_MEASURED if seconds is None else SELF_REPORTED
    return Outcome(outcome.record | {"seconds": seconds, "timing": timing}, outcome.payload)


def _check_fits(case: Case, store: Store) -> None:
    """An import must not push out the rows of the sweep's own solvers by a clash of names."""
    for other in store.cases():
        if other.names[0] == case.names[0] and not other.is_imported:
            raise InputError(f"{store.folder} has a solver {case.names[0]}; give another --name")
        if other.data_label == case.data_label and other.data_key != case.data_key:
            if not distrust(other.config["data"], list(targets(case.config))):
                fill_defaults(other.config["data"])
            if digest(other.config["data"]) != digest(case.config["data"]):
                raise InputError(
                    f"{case.names[1]} has another config in {store.folder} than in the export; "
                    "run the older of the two again, or name another --out"
                )


def _supersede_changed(store: Store, case: Case, outcomes: dict[int, Outcome]) -> None:
    """Keep the answers that are about to be replaced, as an earlier version of the case.

    This goes by the seed, so that one entrant can be imported from several exports.
    """
    changed = {}
    for seed in store.seeds(case.key):
        old, scorer = store.get(case.key, seed)
        if seed in outcomes and old.payload and old.payload != outcomes[seed].payload:
            changed[seed] = old, scorer
    if not changed:
        return
    answers = {seed: digest(old.payload) for seed, (old, _) in changed.items()}
    earlier = replace(case, key=digest([case.key, answers]))
    store.enter([], superseded=[earlier])
    for seed, (old, scorer) in changed.items():
        store.put(earlier.key, seed, old, scorer)
    say(f"{case.label}: {len(changed)} of its answers have changed; old rows go to {SUPERSEDED}")
