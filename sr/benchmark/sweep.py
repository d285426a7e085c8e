"""`sr.sweep`: every combination of some solvers, scenarios, settings and seeds."""

import time
from collections import Counter, defaultdict
from collections.abc import Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing
from itertools import islice
from numbers import Integral
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd

from sr.benchmark.job import RunJob
from sr.benchmark.own_scores import OwnScores, warn_of_gaps
from sr.benchmark.plan import Plan, entries, plan
from sr.benchmark.stored import enter_cases, scoring_digest
from sr.benchmark.tuning.plan import Tuning, requests, with_tuning
from sr.benchmark.tuning.trials import Tuner, check_stored_trials, tune_all
from sr.config.build import Config, build, resolve
from sr.config.catalogue import Catalogue
from sr.config.compose import Saved
from sr.config.objects import as_value
from sr.config.overrides import MAX_VALUES, check_count
from sr.config.request import SWEEP_KEYS, Request
from sr.errors import InputError, check_flag
from sr.execution.failures import wants_full_error
from sr.execution.tasks import Executor, Outcome, Resources, Task, executor, progress_bar, say
from sr.public.scenario import PublicScenario
from sr.runs.destination import NEW_FOLDER, OUTPUTS
from sr.runs.store import Store, open_store
from sr.runs.table import TRACE, read_scores, refresh_scores, write_scores
from sr.runs.trial import TUNING_KEYS

_SECONDS_BETWEEN_TABLES = 60


def sweep(
    solvers: Any = None,
    data: Any = None,
    *overrides: str,
    seeds: int | Iterable[int] | None = None,
    out: str | Path | None = None,
    workers: int | None = None,
    cluster: str | None = None,
    time_limit: float | None = None,
    tune: int | None = None,
    tune_by: Any = None,
    tune_seeds: int | None = None,
    scores: Any = (),
    trace: bool = False,
    config: str | Path | None = None,
    config_dir: str | Path | None = None,
    config_name: str | None = None,
    trust: bool = False,
) -> pd.DataFrame:
    """Run every combination on all cores, as `sr -m` does.

    Parameters
    ----------
    solvers : str or Solver, or a list or dict of them, optional
        Names or objects, whose classes may be from a notebook. A dict gives objects their names.
    data : str or Scenario or Recording, or a list or dict of them, optional
        The scenarios, in the same way.
    *overrides : str
        `KEY=A,B` as on the command line, such as "data.count=10,20" or "+experiment=card".
    seeds : int or iterable of int, optional
        The seeds, or how many to take from 0. The default is the seed 0.
    out : str or Path, optional
        The sweep's folder. Runs that it has are not done again. Without it, nothing is kept.
    workers : int, optional
        The size of the local cluster. The default is one worker a core.
    cluster : str, optional
        "tcp://HOST:PORT" of a running Dask scheduler, in the place of a local cluster.
    time_limit : float, optional
        The seconds after which a run is stopped, and counts as failed.
    tune : int, optional
        The trials that each solver gets on each problem, on training seeds that are never scored.
        The options of the best trial are then scored. By default nothing is tuned.
    tune_by : str or callable, optional
        The score by which trials are compared, which may be your own. The default is "emd".
    tune_seeds : int, optional
        The number of training seeds of a trial. The default is 5.
    scores : callable or str, or a list of them, optional
        Scores of your own: functions as in `own_score`, or their dotted names. Each becomes a
        column, also for the runs that the folder has already.
    trace : bool, default False
        Keep and score the iterates that solvers show to `record_iterate`, for trace.csv. Runs that
        the folder has without them are solved again.
    config : str or Path, optional
        The config.yaml of an earlier run, which then gives the defaults.
    config_dir : str or Path, optional
        A folder with configs and modules of your own.
    config_name : str, optional
        A primary config of Hydra's in `config_dir`, to start from in the place of ours.
    trust : bool, default False
        Let `config` call any function and start any program that it names. Otherwise it may build
        only this library's solvers and scenarios, and what the configs of `config_dir` name.

    Returns
    -------
    DataFrame
        The rows of scores.csv, those of earlier calls included. Its `attrs` hold the "folder", and
        under "runs" how many of this call's runs ended in each status or were "done before".
    """
    catalogue = Catalogue(config_dir)
    things = {"solver": solvers, "data": data}
    swept = {k: entries(k, v, catalogue) for k, v in things.items() if v is not None}
    if seeds is not None:
        swept["seed"] = _listed(seeds)
    tuning = {"tune": tune, "tune_by": tune_by, "tune_seeds": tune_seeds}
    swept |= {k: [v if callable(v) else as_value(v)] for k, v in tuning.items() if v is not None}
    options = {"out": out, "workers": workers, "cluster": cluster, "time_limit": time_limit}
    swept |= {key: [v] for key, v in options.items() if v is not None and v is not NEW_FOLDER}
    saved = None if config is None else Saved(config, trust)
    request = Request(overrides, catalogue, config_name, saved)
    request.warn_of_idle_keys(is_sweep=True)
    swept = request.values(swept, is_sweep=True)
    own = _own_scores(scores, swept)
    asked = requests({key: swept.pop(key) for key in TUNING_KEYS if key in swept}, own.definitions)
    options["trace"] = trace
    for key in swept.keys() & options:
        if len(swept[key]) != 1:
            raise InputError(f"{key} cannot be swept; give it one value")
        (options[key],) = swept.pop(key)
    check_flag("trace", options["trace"])
    resources = Resources(**{key: options[key] for key in SWEEP_KEYS})  # type: ignore[arg-type]
    planned, tunings = with_tuning(plan(swept, catalogue, saved), asked, catalogue)
    folder = _folder(options["out"] or out, planned)
    with ExitStack() as stack:
        place = folder or Path(stack.enter_context(TemporaryDirectory()))
        store = stack.enter_context(open_store(place, create=True))
        tally = _carry_out(planned, tunings, store, resources, own, bool(options["trace"]))
        warn_of_gaps(store, own.definitions)
        write_scores(store)
        table = read_scores(place)
    table.attrs |= {"folder": folder and str(folder), "runs": dict(sorted((+tally).items()))}
    return table


def _own_scores(scores: Any, swept: dict[str, Any]) -> OwnScores:
    """Take them out of `swept`. One that stands in `tune_by` is left there by its name."""
    given = [scores] if isinstance(scores, str) or callable(scores) else list(scores or ())
    for value in swept.pop("scores", ()):  # scores=A,B and scores=[A,B] mean the same
        given += value if isinstance(value, list) else [value]
    for place, value in enumerate(swept.get("tune_by", ())):
        if callable(value) or "." in str(value):
            given.append(value)
            (swept["tune_by"][place],) = OwnScores([value]).definitions
    return OwnScores(given)


def _listed(seeds: Any) -> list[Any]:
    given = range(seeds) if isinstance(seeds, Integral) else seeds
    listed = list(islice(given, MAX_VALUES + 1))  # an iterator may have no end
    check_count("seeds", len(listed))
    return list(map(as_value, listed))


def _folder(out: object, planned: Plan) -> Path | None:
    if out is not NEW_FOLDER:
        return None if out is None else Path(str(out)).expanduser()
    first, *others = {case.names[1] for case in planned.cases.values()}
    return OUTPUTS / ("sweep" if others else f"sweep-{first}")


def _fetch_if_public(data: Config) -> None:
    """Before any run, so that a failure is one error and a download counts against no limit."""
    kind = resolve(data["_target_"])
    if isinstance(kind, type) and issubclass(kind, PublicScenario):
        build(data, "data").fetch()


def _carry_out(
    planned: Plan,
    tunings: Mapping[str, Tuning],
    store: Store,
    resources: Resources,
    own: OwnScores,
    trace: bool,
) -> Counter[str]:
    """Tune the cases that are not tuned yet, do the runs that the store lacks, and count them."""
    seeds = _scored_seeds(planned, store)
    enter_cases(store, planned.cases.values(), planned.dependencies.inputs)
    for key in planned.cases:
        check_stored_trials(store, planned.cases[key], tunings.get(key))
    own.enter(store)
    missing = {
        key: lacking
        for key in planned.cases
        if (lacking := _lacking(store, key, seeds[key], trace))
    }
    count = sum(map(len, missing.values()))
    tally = Counter({"done before": sum(map(len, seeds.values())) - count})
    if not count:
        return tally
    is_stale = refresh_scores(store)
    for key in missing:
        _fetch_if_public(planned.cases[key].config["data"])

    tuners = [
        Tuner(planned.cases[key], tunings[key], store)
        for key in missing
        if key in tunings and not store.chosen(key)
    ]
    dependencies = planned.dependencies
    workers = executor(
        {key: RunJob(planned.cases[key].config, dependencies.inputs) for key in missing},
        count=count + sum(len(tuner.tuning.seeds) for tuner in tuners),
        dependencies=dependencies,
        resources=resources,
        name=str(store.folder.resolve()),
    )

    def after_a_fault(fault: object, *_: object) -> None:
        if fault:  # Ctrl-C too
            refresh_scores(store, is_stale)

    with ExitStack() as stack:
        stack.push(after_a_fault)
        execute = own.after(stack.enter_context(workers))
        failures = tune_all(tuners, execute) if tuners else {}
        ended = stack.enter_context(closing(_scored_runs(missing, failures, store, execute, trace)))
        bar = stack.enter_context(progress_bar(count, "runs"))
        written = time.monotonic()
        for (key, seed, _), outcome in ended:
            if not (outcome.failed and store.is_done(key, seed)):  # it only lacked its trace
                store.put(key, seed, outcome, scoring_digest())
            tally[outcome.record["status"]] += 1
            if outcome.failed:
                bar.set_postfix_str(f"{tally['failed']} failed", refresh=False)
                say(f"failed: {planned.cases[key].label}, seed {seed}: {outcome.record['reason']}")
            if outcome.traceback and wants_full_error():
                say(outcome.traceback.rstrip())
            bar.update()
            if time.monotonic() > written + _SECONDS_BETWEEN_TABLES:
                is_stale = refresh_scores(store, is_stale)
                written = time.monotonic()
    return tally


def _lacking(store: Store, key: str, seeds: Sequence[int], trace: bool) -> list[int]:
    if trace:
        done = store.seeds_with(key, TRACE) | store.seeds_skipped(key)
        return [seed for seed in seeds if seed not in done]
    return [seed for seed in seeds if not store.is_done(key, seed)]


def _scored_seeds(planned: Plan, store: Store) -> dict[str, list[int]]:
    """Each case's seeds, less those on which any solver in the folder trains for its problem."""
    training: dict[str, set[int]] = defaultdict(set)
    for case in (*planned.cases.values(), *store.cases()):
        training[case.data_key].update(case.training_seeds)
    seeds, notes = {}, []
    for key, case in planned.cases.items():
        seeds[key] = [seed for seed in planned.seeds if seed not in training[case.data_key]]
        if len(seeds[key]) < len(planned.seeds):
            kept = training[case.data_key]
            notes.append(f"{case.names[1]} keeps the seeds {min(kept)} to {max(kept)} for tuning")
    if not any(seeds.values()):
        raise InputError(f"{notes[0]}, and they are never scored; name other seeds")
    for note in dict.fromkeys(notes):
        say(f"note: {note}, so they are not scored")
    return seeds


def _scored_runs(
    missing: Mapping[str, Sequence[int]],
    failures: Mapping[str, Outcome],
    store: Store,
    execute: Executor,
    trace: bool,
) -> Generator[tuple[Task, Outcome], None, None]:
    """Each run as it ends. The runs of a case whose tuning has failed fail with it."""

    def tasks() -> Iterator[Task]:
        for key in (key for key in missing if key not in failures):
            chosen = store.chosen(key)
            arguments = chosen and chosen.options, trace
            yield from (Task(key, seed, arguments) for seed in missing[key])

    for key, failure in failures.items():
        yield from ((Task(key, seed), failure) for seed in missing[key])
    yield from execute(tasks())
