"""What is done to stored runs, with no solving: scoring them again, and merging sweeps."""

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

from sr.benchmark.own_scores import OwnScores, warn_of_gaps
from sr.benchmark.released import upgraded
from sr.config.catalogue import Catalogue
from sr.config.trust import targets
from sr.errors import InputError
from sr.execution.tasks import Outcome, say
from sr.provenance.code import code_digest, files_used
from sr.runs.estimates import scored_trace, unpacked
from sr.runs.store import DATABASE, SUPERSEDED, Case, Store, open_store, read_store
from sr.runs.table import OWN_VERSIONS, TRACE, read_scores, write_scores


@cache
def scoring_digest() -> str:
    return code_digest(files_used(["sr.score"]))


def rescore(
    folder: str | Path, scores: Any = (), *, config_dir: str | Path | None = None
) -> pd.DataFrame:
    """Score the estimates that a sweep has kept, without solving, as `sr rescore` does.

    Parameters
    ----------
    folder : str or Path
        The sweep's folder.
    scores : callable or str, or a list of them, optional
        Scores of your own to add or renew: functions as in `own_score`, or their dotted names.
    config_dir : str or Path, optional
        A folder with modules of your own.

    Returns
    -------
    DataFrame
        The rows of scores.csv. Its `attrs` hold the "folder", and how many runs were "scored".
    """
    Catalogue(config_dir)  # which makes her modules importable
    own, folder = OwnScores(scores), Path(folder).expanduser()
    with open_store(folder) as store:
        count = _renew_scores(store, everything=True)
        own.enter(store)
        warn_of_gaps(store, own.definitions)
        write_scores(store)
        table = read_scores(folder)
    table.attrs |= {"folder": str(folder), "scored": count}
    return table


def _renew_scores(store: Store, everything: bool = False) -> int:
    """Score the runs that other code has scored, or all. Returns how many there were."""
    count, scorer = 0, scoring_digest()
    for case in store.cases():
        for seed in store.seeds(case.key, unless_scored_by=None if everything else scorer):
            (result, estimate), _ = store.get(case.key, seed)
            if estimate and (scores := (stored := unpacked(estimate)).score()):
                own = {name: result["scores"][name] for name in result.get(OWN_VERSIONS, ())}
                result |= {"scores": scores.values() | own, "score_notes": dict(scores.notes)}
                result |= {"n_true": scores.n_true, "n_found": scores.n_found}
                result |= {"scored_in": scores.scored_in} if scores.scored_in else {}
                result |= {TRACE: scored_trace(result[TRACE], stored)} if TRACE in result else {}
                count += 1
            store.put(case.key, seed, Outcome(result, estimate), scorer)
    return count


def enter_cases(store: Store, cases: Iterable[Case], inputs: dict[str, str]) -> None:
    """Bring a sweep up to date, and add cases to it. `inputs` are the recordings that they read."""
    cases = list(cases)
    own = [target for case in cases for target in targets(case.config) if isinstance(target, str)]
    for case in store.cases():
        store.rename(case, upgraded(case, inputs, own))
    for case in store.enter(cases):
        say(f"{case.label}: its config, input or code has changed; old rows go to {SUPERSEDED}")
    _renew_scores(store)


def merge(folders: Sequence[Path], out: Path) -> int:
    """Add the runs of other sweeps to `out`, each once. Returns the number of rows it then has."""
    with ExitStack() as stack:
        others = {folder.resolve(): folder for folder in folders}
        if (out / DATABASE).exists():
            others.pop(out.resolve(), None)
        sources = [stack.enter_context(read_store(folder)) for folder in others.values()]
        _check_agreement(sources)
        target = stack.enter_context(open_store(out, create=True))
        _check_agreement([target, *sources])
        for case in target.cases():
            target.rename(case, upgraded(case, {}))
        for source in sources:
            for name, definition in (source.own_scores() | target.own_scores()).items():
                target.define_score(name, definition)
            current = {case.key: upgraded(case, {}) for case in source.cases()}
            superseded = {case.key: case for case in source.cases(superseded=True)}
            target.enter(current.values(), superseded.values())
            for key, case in (current | superseded).items():
                _copy_trials(key, source, target)
                for seed in source.seeds(key):
                    if not target.is_done(case.key, seed):
                        target.put(case.key, seed, *source.get(key, seed))
        _renew_scores(target)
        warn_of_gaps(target)
        return write_scores(target, merged=others.values())


def _copy_trials(key: str, source: Store, target: Store) -> None:
    """A search is taken whole, from the sweep in which it went furthest."""
    trials, chosen = source.trials(key), source.chosen(key)
    if target.chosen(key) or not (chosen or len(trials) > len(target.trials(key))):
        return
    target.forget_trials(key)
    for number, trial in enumerate(trials):
        target.put_trial(key, number, trial)
    if chosen:
        target.choose(key, trials.index(chosen))


def _check_agreement(stores: Sequence[Store]) -> None:
    first: dict[str, tuple[str, Case, Path]] = {}
    for store in stores:
        for case in (upgraded(case, {}) for case in store.cases()):
            for label, key in ((case.label, case.key), (case.data_label, case.data_key)):
                known, other, folder = first.setdefault(label, (key, case, store.folder))
                if known != key:
                    raise InputError(
                        f"'{other.label}' in {folder} and '{case.label}' in {store.folder} differ "
                        "in config, input or code under one name; run the older sweep again"
                    )
    _check_answers(stores)
    _check_choices(stores)


def _check_choices(stores: Sequence[Store]) -> None:
    """A tuned case's key does not cover what was chosen, which a time limit can change."""
    first: dict[str, tuple[dict[str, object], Path]] = {}
    for store in stores:
        for case in (*store.cases(), *store.cases(superseded=True)):
            if not (chosen := store.chosen(case.key)):
                continue
            options, folder = first.setdefault(case.key, (chosen.options, store.folder))
            if options != chosen.options:
                raise InputError(
                    f"tuning chose other options for '{case.label}' in {folder} than in "
                    f"{store.folder}; add the seeds of the one sweep to the other by running them"
                )


def _check_answers(stores: Sequence[Store]) -> None:
    """An imported entrant's key does not cover its answers, so they are compared themselves."""
    first: dict[tuple[str, int], tuple[bytes, Path]] = {}
    for store in stores:
        for case in (case for case in store.cases() if case.is_imported):
            for seed in store.seeds(case.key):
                if not (answer := store.get(case.key, seed)[0].payload):
                    continue
                known, folder = first.setdefault((case.key, seed), (answer, store.folder))
                if known != answer:
                    raise InputError(
                        f"'{case.label}' has different answers to seed {seed} in {folder} and in "
                        f"{store.folder}; import the right ones into both"
                    )
