"""What is done to finished runs, with no solving: scoring them again, and merging sweeps."""

from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

from sr.errors import InputError
from sr.sweep.estimates import Kept
from sr.sweep.provenance import scoring_code
from sr.sweep.store import DATABASE, Case, Outcome, Store, opened
from sr.sweep.table import write_scores


def rescore(store: Store, everything: bool = False) -> int:
    """Score the runs that other code has scored, or all. Returns how many there were."""
    count, scorer = 0, scoring_code()
    for case in store.cases():
        for seed in store.seeds(case) if everything else store.scored_otherwise(case, scorer):
            result, estimate, _ = store.get(case, seed)
            if estimate and (scores := Kept.unpacked(estimate).score()):
                result |= {"scores": scores.values(), "score_notes": dict(scores.notes)}
                result |= {"n_true": scores.n_true, "n_found": scores.n_found}
                store.put(case, seed, Outcome(result, estimate, scorer))
                count += 1
    return count


def merge(folders: Sequence[Path], out: Path) -> int:
    """Add the runs of other sweeps to `out`, each once. Returns the number of rows it then has."""
    with ExitStack() as stack:
        others = {folder.resolve(): folder for folder in folders}
        if (out / DATABASE).exists():
            others.pop(out.resolve(), None)
        sources = [stack.enter_context(opened(folder)) for folder in others.values()]
        _check_agreement(sources)
        target = stack.enter_context(opened(out, create=True))
        _check_agreement([target, *sources])
        for source in sources:
            target.enter(cases := source.cases())
            for case in cases:
                for seed in source.seeds(case):
                    if not target.is_done(case, seed):
                        target.put(case, seed, source.get(case, seed))
        rescore(target)
        return write_scores(target)


def _check_agreement(stores: Sequence[Store]) -> None:
    first: dict[str, tuple[str, Case, Path]] = {}
    for store in stores:
        for case in store.cases():
            for label, key in ((case.label, case.key), (case.data_label, case.data_key)):
                known, other, folder = first.setdefault(label, (key, case, store.folder))
                if known != key:
                    raise InputError(
                        f"'{other.label}' in {folder} and '{case.label}' in {store.folder} differ "
                        "in config, input or code under one name; run the older sweep again"
                    )
