"""The user's own scores in a sweep. They are computed from stored estimates, and not on workers."""

from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from dataclasses import asdict
from typing import Any

from sr.config.build import Held, resolve
from sr.errors import InputError
from sr.execution.failures import described, full_traceback, wants_full_error
from sr.execution.tasks import Executor, Outcome, Task, say
from sr.provenance.dependencies import Dependencies
from sr.runs.estimates import StoredRun, unpacked
from sr.runs.store import Store
from sr.runs.table import OWN_VERSIONS, TAKEN_NAMES, TRACE
from sr.scores.own import apply_own, meaning_of

_HOW = "name a function as MODULE.FUNCTION, and its folder with --config-dir"


class OwnScores:
    """`definitions` has each score's `Meaning` as a dict, with the digest of its code as "version".

    A run's result holds the values among its scores, and the versions that they were computed by.
    """

    def __init__(self, given: Any = ()) -> None:
        """`given` are functions, or their dotted names."""
        self._functions: dict[str, Callable[..., Any]] = {}
        for thing in [given] if isinstance(given, str) or callable(given) else given or ():
            function = _loaded(thing)
            if self._functions.setdefault(function.__name__, function) is not function:
                raise InputError(f"two scores are called {function.__name__}; rename one")
        self.definitions = {
            name: asdict(meaning_of(function))
            | {"version": Dependencies().digest({"_target_": Held(function)})}
            for name, function in self._functions.items()
        }
        self._have_raised: set[str] = set()

    def enter(self, store: Store) -> int:
        """Make the scores the sweep's, and add them to the runs that lack them. Counts those."""
        for name, definition in self.definitions.items():
            store.define_score(name, definition)
        count = 0
        for case in store.cases() if self.definitions else ():
            for seed in store.seeds(case.key):
                outcome, scorer = store.get(case.key, seed)
                if (scored := self.added_to(outcome)) is not outcome:
                    store.put(case.key, seed, scored, scorer)
                    count += 1
        return count

    def after(self, execute: Executor) -> Executor:
        """An executor whose outcomes have these scores too."""

        def scored(tasks: Iterator[Task]) -> Generator[tuple[Task, Outcome], None, None]:
            with closing(execute(tasks)) as ended:
                yield from ((task, self.added_to(outcome)) for task, outcome in ended)

        return scored

    def added_to(self, outcome: Outcome) -> Outcome:
        """The outcome with today's version of each score; the same object if it has them all."""
        result, payload = outcome
        versions = dict(result.get(OWN_VERSIONS, {}))
        lacking = [n for n, d in self.definitions.items() if versions.get(n) != d["version"]]
        if not (payload and lacking):
            return outcome
        stored = unpacked(payload)
        scores, notes = dict(result["scores"]), dict(result["score_notes"])
        trace = [dict(point) for point in result.get(TRACE, ())]
        for name in lacking:
            notes.pop(name, None)
            try:
                scores[name] = self._value(name, stored)
                versions[name] = self.definitions[name]["version"]
            except Exception as error:  # it must not cost the run
                scores[name], notes[name] = None, described(error)
                self._warn_once(name, error)
            for point, iterate in zip(trace, stored._iterates(), strict=True):
                try:
                    point[name] = self._value(name, iterate)
                except Exception:  # her function need not be made for unfinished estimates
                    point[name] = None
        result = result | {"scores": scores, "score_notes": notes, OWN_VERSIONS: versions}
        return Outcome(result | ({TRACE: trace} if trace else {}), payload)

    def _value(self, name: str, run: StoredRun) -> float | None:
        if run.truth is None:
            return None
        tables = run.truth, run.estimate, run.sources
        return apply_own(self._functions[name], *tables, run.domain, run.tolerance)

    def _warn_once(self, name: str, error: Exception) -> None:
        if name not in self._have_raised:
            self._have_raised.add(name)
            say(f"warning: the score {name} is left empty where it raises: {described(error)}")
            if wants_full_error():
                say(full_traceback(error).rstrip())


def warn_of_gaps(store: Store, computed: Iterable[str] = ()) -> None:
    """A sweep never loads a function by itself, since the folder may be anyone's."""
    for name, definition in store.own_scores().items():
        results = (result for case in store.cases() for _, result in store.results(case.key))
        versions = (
            result.get(OWN_VERSIONS, {}).get(name)
            for result in results
            if result["status"] not in ("failed", "skipped")
        )
        if name not in computed and (gaps := sum(v != definition["version"] for v in versions)):
            remedy = f"sr rescore {store.folder} --config-dir DIR --scores MODULE.{name}"
            say(f"warning: {gaps} of the runs lack your score {name}; `{remedy}` adds it")


def _loaded(thing: Any) -> Callable[..., Any]:
    if isinstance(thing, str) and "." not in thing:
        raise InputError(f"the score '{thing}' has no module; {_HOW}")
    try:
        function = resolve(thing) if isinstance(thing, str) else thing
    except InputError as error:
        raise InputError(f"{str(error).replace('the _target_', 'the score')}; {_HOW}") from None
    name = getattr(function, "__name__", "")
    if not (callable(function) and name.isidentifier()):
        raise InputError(f"the score {thing!r} is no function with a name; define it with def")
    if name in TAKEN_NAMES:
        raise InputError(f"scores.csv has a column {name} already; rename your function")
    return function
