"""Carry out a resolved configuration, save it and report it."""

import sys
from pathlib import Path
from typing import Any

from sr.bench.extras import Extras, write_frames
from sr.bench.folder import check_folder, default_name, fresh_folder, save, title_of
from sr.bench.frames import first_sound_frame
from sr.bench.located import checked_source, gathered, run_file
from sr.bench.run import Run, run_scenario
from sr.cli.summary import run_summary
from sr.config.build import build
from sr.errors import check_integer
from sr.model.solution import Status
from sr.movie.driver import complete
from sr.movie.journal import journal_in, journal_name, movie_case
from sr.recording.options import Recording
from sr.recording.source import Source
from sr.solvers.base import Solver
from sr.sweep.driver import Resources
from sr.sweep.provenance import Luggage

Config = dict[str, Any]


def execute(
    config: Config, extras: Extras | None = None, resources: Resources | None = None
) -> int:
    """Returns the exit code."""
    check_integer("seed", config["seed"])
    solver, data = build(config["solver"], "solver"), build(config["data"], "data")
    if not isinstance(data, Recording):
        folder = _folder(config)
        return _finish(run_scenario(solver, data, config["seed"]), config, folder)
    source, extras = checked_source(data), extras or Extras()
    extras.check(source)
    if len(data.frame_numbers) > 1:
        return _movie(config, solver, source, extras, resources or Resources())
    folder = _folder(config)
    run = run_file(solver, source)
    code = _finish(run, config, folder)
    extras.write(run, source, folder)
    return code


def _movie(
    config: Config, solver: Solver, source: Source, extras: Extras, resources: Resources
) -> int:
    luggage = Luggage()
    case = movie_case(config, source, luggage)
    folder = _folder(config, journal_name(case))
    first = first_sound_frame(solver, source)
    with journal_in(folder, case, source.options.frame_numbers) as journal:
        try:
            journal.put(first.result)
            complete(journal, solver, source, luggage, resources)
        except KeyboardInterrupt:
            print(
                f"the frames so far are kept in {folder}; the same command goes on", file=sys.stderr
            )
            raise
        run = gathered(solver, source, journal, first)
        code = _finish(run, config, folder)
        write_frames(journal, folder)
        extras.write(run, source, folder)
    return code


def _folder(config: Config, unfinished: str | None = None) -> Path:
    if config["out"] is None:
        return fresh_folder(default_name(config), unfinished)
    check_folder(folder := Path(str(config["out"])).expanduser())
    return folder


def _finish(run: Run, config: Config, folder: Path) -> int:
    earlier = save(run, config, folder)
    print(run_summary(title_of(config), run, folder, earlier))
    return 1 if run.status is Status.FAILED else 0
