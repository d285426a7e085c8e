"""Which cases of a sweep are tuned, over which options, and on which seeds."""

import dataclasses
import itertools
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from sr.benchmark.plan import KEY_MARK, Plan
from sr.config.build import build
from sr.config.catalogue import Catalogue
from sr.config.ranges import RANGES, Ranges
from sr.config.solver_ranges import ranges_of
from sr.errors import InputError, check_choice, check_integer
from sr.execution.tasks import say
from sr.provenance.code import digest
from sr.public.scenario import PublicScenario
from sr.recording.file import Recording
from sr.runs.store import Case
from sr.scores.community import COMMUNITY
from sr.scores.summary import DEPTH, NAMES

_RANKED_SCORE = "emd"
_TRAINING_SEEDS = 5  # with 20 trials, five times the solves of a sweep over 20 seeds
_MOST_TRAINING_SEEDS = 10_000
# Far above the seeds that people score, and below 2³¹, so that any generator takes it.
_FIRST_TRAINING_SEED = 1_000_000_000


@dataclass(frozen=True, kw_only=True)
class Tuning:
    """How one case is tuned."""

    trials: int
    score: str
    seeds: Sequence[int]
    ranges: Ranges
    own: Mapping[str, Any] | None  # the score's definition, if it is the user's


class Request(NamedTuple):
    """One combination of the values of `tune`, `tune_by` and `tune_seeds`."""

    trials: int
    score: str
    seed_count: int
    own: Mapping[str, Any] | None = None

    @property
    def settings(self) -> dict[str, str]:
        """The keys that name a tuned entrant. A default is left out, even if it was spelt out."""
        settings = {"tune": str(self.trials)}
        if self.score != _RANKED_SCORE:
            settings["tune_by"] = self.score
        if self.seed_count != _TRAINING_SEEDS:
            settings["tune_seeds"] = str(self.seed_count)
        return settings


class _NoTraining(Exception):
    """A problem has no seeds to spare for training. The message says why."""


def requests(swept: Mapping[str, Sequence[Any]], own: Mapping[str, Any]) -> list[Request]:
    """What the keys of tuning ask for. With none of them, that is no trials.

    `own` has the definitions of the user's scores.
    """
    if swept and "tune" not in swept:
        raise InputError(f"{next(iter(swept))} needs a number of trials; add tune=20")
    for key, values in swept.items():
        if not values:
            raise InputError(f"{key} has no values; give it at least one")
    combinations = itertools.product(
        swept.get("tune", [0]),
        swept.get("tune_by", [_RANKED_SCORE]),
        swept.get("tune_seeds", [_TRAINING_SEEDS]),
    )
    asked = [Request(*values) for values in combinations]
    for request in asked:
        check_integer("tune", request.trials)
        check_choice("tune_by", request.score, (*NAMES, *DEPTH, *COMMUNITY, *own))
        check_integer("tune_seeds", request.seed_count, 1, _MOST_TRAINING_SEEDS)
    return [request._replace(own=own.get(request.score)) for request in asked]


def with_tuning(
    planned: Plan, asked: Sequence[Request], catalogue: Catalogue
) -> tuple[Plan, dict[str, Tuning]]:
    """The plan with tuned cases in the place of its own, and how each is tuned, by its key.

    A case that cannot be tuned stays as it is, and so shares its runs with an untuned sweep.
    """
    if not any(request.trials for request in asked):
        return planned, {}
    training, obstacles = _training_seeds_by_problem(planned, asked)
    if not training:
        raise InputError(f"{obstacles[0]}; drop tune")
    notes = [f"{obstacle}, so its solvers run untuned" for obstacle in obstacles]
    cases: dict[str, Case] = {}
    tunings: dict[str, Tuning] = {}
    for case in planned.cases.values():
        ranges, obstacle = _open_ranges(case, catalogue)
        if obstacle:
            notes.append(f"{case.names[0]} runs untuned: {obstacle}")
        for request in asked:
            seeds = training.get((case.data_key, request.seed_count))
            if not (request.trials and ranges and seeds):
                cases[case.key] = case
                continue
            tuning = Tuning(
                trials=request.trials,
                score=request.score,
                seeds=seeds,
                ranges=ranges,
                own=request.own,
            )
            tuned = _tuned_case(case, tuning, request.settings)
            cases[tuned.key] = tuned
            tunings[tuned.key] = tuning
    for note in dict.fromkeys(notes):
        say(f"note: {note}")
    return planned._replace(cases=cases), tunings


def can_be_tuned(scenario: Any, seed_count: int) -> bool:
    with suppress(_NoTraining):
        return bool(_training_seeds(scenario, seed_count))
    return False


def _tuned_case(case: Case, tuning: Tuning, settings: dict[str, str]) -> Case:
    """Its key covers what is asked of tuning. The scored seeds and the rivals are no part of it."""
    described = {k: v for k, v in dataclasses.asdict(tuning).items() if v is not None}
    return replace(
        case,
        key=KEY_MARK + digest([case.key, described]),
        config=case.config | {"tuning": described},
        settings=case.settings | settings,
    )


def _open_ranges(case: Case, catalogue: Catalogue) -> tuple[Ranges, str | None]:
    """The ranges of the options that the user has not set, or else why there are none."""
    ranges, changed = ranges_of(case.config["solver"], catalogue)
    if not ranges:
        return {}, f"it has no {RANGES}"
    left_open = {
        name: span
        for name, span in ranges.items()
        if name not in changed and f"solver.{name}" not in case.settings
    }
    return left_open, None if left_open else "each option that has a range is set"


def _training_seeds_by_problem(
    planned: Plan, asked: Sequence[Request]
) -> tuple[dict[tuple[str, int], list[int]], list[str]]:
    """The seeds, by the problem's key and their number; and why other problems have none."""
    problems = {case.data_key: case for case in planned.cases.values()}
    counts = sorted({request.seed_count for request in asked if request.trials})
    training, obstacles = {}, []
    for (data_key, case), count in itertools.product(problems.items(), counts):
        try:
            training[data_key, count] = _training_seeds(build(case.config["data"], "data"), count)
        except _NoTraining as error:
            obstacles.append(f"data={case.names[1]} has no seeds to tune on: {error}")
    return training, obstacles


def _training_seeds(scenario: Any, count: int) -> list[int]:
    """They follow from the scenario alone, so that adding seeds to a sweep cannot move them."""
    if isinstance(scenario, Recording):
        raise _NoTraining("a file is the very data that would be scored")
    frames = getattr(scenario, "frames", None)
    if isinstance(frames, int) and count >= frames:
        have = "one frame" if frames == 1 else f"{frames} frames, and tune_seeds is {count}"
        raise _NoTraining(f"it has only {have}")
    first = frames - count if isinstance(frames, int) else _FIRST_TRAINING_SEED
    if not isinstance(scenario, PublicScenario) and _ignores_seed(scenario, first):
        raise _NoTraining("its data do not change with the seed")
    return list(range(first, first + count))


def _ignores_seed(scenario: Any, seed: int) -> bool:
    """Whether training would be on the very data that are scored, as for exact listed sources."""
    with suppress(Exception):  # the runs will report a scenario that cannot be simulated
        first, other = (scenario.simulate(s).observation.data for s in (0, seed))
        return np.array_equal(first, other, equal_nan=True)
    return False
