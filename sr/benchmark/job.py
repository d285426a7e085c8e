"""A sweep's case as a job, whose tasks are numbered by the seed."""

import importlib
import json
from collections.abc import Callable
from functools import partial
from pathlib import Path

from sr.benchmark.scenario import run_scenario, scenario_refusal
from sr.config.build import Config
from sr.execution.tasks import Outcome
from sr.localisation.frames import Declined, joined
from sr.localisation.locate import locate_recording
from sr.model.solution import Solution
from sr.model.table import Table
from sr.public.scenario import NoSuchFrame
from sr.recording.file import Recording
from sr.runs.destination import Destination
from sr.runs.estimates import StoredRun, packed, scored_trace, to_json
from sr.runs.folder import record
from sr.runs.job import ConfiguredJob
from sr.runs.run import Run, answered
from sr.runs.table import TRACE
from sr.simulate.scenario import Scenario
from sr.solvers.base import Solver
from sr.solvers.limits import PastLimit


class RunJob(ConfiguredJob):
    def prepare(
        self, scratch: Path, options: Config | None = None, trace: bool = False
    ) -> Callable[[int], Outcome]:
        """`options` are those of a trial, or those that tuning chose."""
        solver, data = self.built(scratch, options)
        reason = None if isinstance(data, Recording) else scenario_refusal(solver, data)
        if isinstance(reason, PastLimit):
            return lambda seed: _skipped(reason)
        if not reason:  # what is slow to load is no part of any one run
            if hasattr(data, "blank"):
                solver._prepare_for(data.blank)
            else:
                solver.prepare()
            importlib.import_module("ot")
        return partial(self._run, solver, data, trace)

    def _run(self, solver: Solver, data: Scenario | Recording, trace: bool, seed: int) -> Outcome:
        config = self.config | {"seed": seed}
        if not isinstance(data, Recording):
            try:
                return run_outcome(run_scenario(solver, data, config, trace), data.tolerance, trace)
            except NoSuchFrame as error:
                return _skipped(str(error))
        try:
            run = locate_recording(solver, data, config, Destination(None), resources=None)
        except Declined as error:
            return _skipped(error.reason)
        return run_outcome(run, data.tolerance, trace)


def run_outcome(run: Run, tolerance: float | None, trace: bool = False) -> Outcome:
    result = json.loads(to_json(record(run)))
    if not answered(run.status):
        return Outcome(result | {"n_found": None, "seconds": None})
    domain = run.observation.operator.domain
    stored = StoredRun(
        estimate=joined(run.estimate),
        sources=None if run.peaks is None else joined(run.peaks),
        truth=run.truth,
        domain=domain,
        tolerance=tolerance,
        noise_norm=run.problem.noise_norm if run.problem and domain.grid else None,
        rule=run.problem.rule if run.problem else None,
        iterates=tuple(_tables(iterate.solution, run.unit) for iterate in run.iterates),
    )
    if trace:
        times = [{"seconds": iterate.seconds} for iterate in run.iterates]
        result[TRACE] = scored_trace(times, stored)
    return Outcome(result, packed(stored))


def _tables(solution: Solution, unit: str | None) -> tuple[Table, Table | None]:
    sources = None if solution.sources is None else Table(solution.sources, unit=unit)
    return Table(solution.estimate, unit=unit), sources


def _skipped(reason: str) -> Outcome:
    return Outcome({"status": "skipped", "reason": str(reason)})
