"""Run the trials of the tuned cases on a sweep's workers, and choose the best of each case."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import closing
from statistics import fmean, median
from typing import Any

from sr.benchmark.tuning.plan import Tuning
from sr.config.ranges import Choices
from sr.errors import InputError
from sr.execution.tasks import Executor, Outcome, Task, progress_bar, say
from sr.runs.store import Case, Store
from sr.runs.trial import Trial, as_overrides
from sr.scores.direction import HIGHER_IS_BETTER


class Tuner:
    """The trials of one case, one after another. Each is stored as it ends."""

    def __init__(self, case: Case, tuning: Tuning, store: Store) -> None:
        self.case = case
        self.tuning = tuning
        self.trials = store.trials(case.key)
        self._store = store
        self._details: dict[str, Any] = {}  # of the first run that raised, for its traceback

    def next_options(self) -> dict[str, Any] | None:
        """The next trial's options, where they differ from the defaults. None ends the search."""
        if not self.trials:
            return {}
        is_declined = set(self.trials[0].statuses) == {"skipped"}
        if is_declined or len(self.trials) >= self.tuning.trials:
            return None

        from sr.benchmark.tuning.search import absolute, propose  # Optuna is slow to load

        defaults = self.case.config["solver"]
        ranges = absolute(self.tuning.ranges, defaults, self.trials[0].found)
        if len(self.trials) == 1 and (idle := self.tuning.ranges.keys() - ranges.keys()):
            say(
                f"note: {self.case.label}: {', '.join(sorted(idle))} is not tuned, since its range "
                "is relative and the solution's details hold no value above 0 for it"
            )
        standings = list(map(self._standing, self.trials))
        ranks = [sum(other < standing for other in standings) for standing in standings]
        return propose(ranges, defaults, [trial.options for trial in self.trials], ranks)

    def add(self, options: dict[str, Any], results: Sequence[dict[str, Any]]) -> None:
        """Take in a trial, from the result.json of each training seed in their order."""
        name = self.tuning.score
        raised = (result["details"] for result in results if Outcome(result).traceback)
        self._details = self._details or next(raised, {})
        scored = [result for result in results if _is_number(_score(result, name))]
        lost = [result for result in results if result not in scored]
        trial = Trial(
            options=options,
            score=fmean(_score(result, name) for result in scored) if scored else None,
            lost=len(lost),
            statuses=[result["status"] for result in results],
            reason=_why_lost(lost[0], name) if lost else None,
            seconds=sum(result.get("seconds") or 0 for result in results),
            found=self._found(results),
        )
        self._store.put_trial(self.case.key, len(self.trials), trial)
        self.trials.append(trial)

    def conclude(self) -> Outcome | None:
        """Store the choice, and tell the user. If there is none to make, return the failure."""
        first = self.trials[0]
        if all(set(trial.statuses) == {"failed"} for trial in self.trials):
            self._store.forget_trials(self.case.key)  # like a failed run, they are tried again
            failure = Outcome.failure(f"each trial of its tuning failed: {first.reason}")
            return Outcome(failure.record | {"details": self._details})
        best = min(self.trials, key=self._standing)  # of equals the first, so the defaults win ties
        self._store.choose(self.case.key, self.trials.index(best))
        if set(first.statuses) != {"skipped"}:
            say(self._summary(best))
        return None

    def _standing(self, trial: Trial) -> tuple[int, float]:
        """Less is better. As in the leaderboard, giving up on a seed never helps."""
        name, own = self.tuning.score, self.tuning.own
        sign = -1 if (own["higher_is_better"] if own else name in HIGHER_IS_BETTER) else 1
        return trial.lost, math.inf if trial.score is None else sign * trial.score

    def _found(self, results: Sequence[dict[str, Any]]) -> dict[str, float]:
        found = {}
        for name in self.tuning.ranges:
            reported = (result.get("details", {}).get(name) for result in results)
            if values := list(filter(_is_number, reported)):
                found[name] = median(values)
        return found

    def _summary(self, best: Trial) -> str:
        first, label, name = self.trials[0], self.case.label, self.tuning.score
        if best.score is None:
            return (
                f"warning: {label} keeps its defaults, since no trial has a {name}: {best.reason}"
            )
        by_default = f"{first.lost} seeds lost" if first.lost else f"{first.score:.3g}"
        summary = f"tuned: {label}: {as_overrides(best.options)}; training {name} {best.score:.3g}"
        if best is not first:
            summary += f", by default {by_default}"
        if failed := [trial for trial in self.trials if "failed" in trial.statuses]:
            summary += f"; {len(failed)} of {len(self.trials)} trials failed: {failed[0].reason}"
        return summary


def check_stored_trials(store: Store, case: Case, tuning: Tuning | None) -> None:
    """A stored trial's options go into the solver's config, and the sweep may be anyone's."""
    ranges = tuning.ranges if tuning else {}
    for trial in store.trials(case.key):
        for name, value in trial.options.items():
            span = ranges.get(name)
            if not (
                value in span.values if isinstance(span, Choices) else span and _is_number(value)
            ):
                raise InputError(
                    f"{store.folder} holds a trial of {case.label} with {name}={value!r}, which "
                    "its ranges cannot give; the sweep was altered, so name another folder"
                )


def tune_all(tuners: Sequence[Tuner], execute: Executor) -> dict[str, Outcome]:
    """Tune in rounds, each with the next trial of every case. Returns the failures by their keys.

    A trial's seeds and the cases run side by side, but a case's trials never do: a proposal must
    not depend on which of them ended first.
    """
    failures = {}
    searching = {tuner.case.key: tuner for tuner in tuners}
    total = sum(tuner.tuning.trials for tuner in tuners)
    with progress_bar(total, "trials", done=sum(len(tuner.trials) for tuner in tuners)) as bar:
        while searching:
            proposals = {}
            for key, tuner in list(searching.items()):
                if (options := tuner.next_options()) is not None:
                    proposals[key] = options
                    continue
                del searching[key]
                bar.update(tuner.tuning.trials - len(tuner.trials))
                if failure := tuner.conclude():
                    failures[key] = failure
            _run_round(searching, proposals, execute, bar)
    return failures


def _run_round(
    tuners: Mapping[str, Tuner],
    proposals: Mapping[str, dict[str, Any]],
    execute: Executor,
    bar: Any,
) -> None:
    tasks = (
        Task(key, seed, (options,))
        for key, options in proposals.items()
        for seed in tuners[key].tuning.seeds
    )
    results: dict[str, dict[int, dict[str, Any]]] = defaultdict(dict)
    with closing(execute(tasks)) as ended:
        for task, outcome in ended:
            tuner, by_seed = tuners[task.job], results[task.job]
            by_seed[task.number] = outcome.record
            if len(by_seed) == len(tuner.tuning.seeds):
                tuner.add(proposals[task.job], [by_seed[seed] for seed in tuner.tuning.seeds])
                bar.update()


def _score(result: dict[str, Any], name: str) -> Any:
    return result.get("scores", {}).get(name)


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and math.isfinite(value)


def _why_lost(result: dict[str, Any], name: str) -> str:
    if result["status"] in ("failed", "skipped"):
        return str(result["reason"])
    return result["score_notes"].get(name) or f"the run has no {name}"
