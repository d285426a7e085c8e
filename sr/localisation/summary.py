"""One run on a recording, from the results of its frames."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from sr.arrays import Array
from sr.config.build import Config
from sr.estimation.checks import split_warning
from sr.io.tables import read_table
from sr.localisation.frames import FrameResult, Pieces, Solved, joined
from sr.localisation.movie import Frames
from sr.model.sampling import SpatialSampling
from sr.model.solution import Status
from sr.recording.opened import OpenFile
from sr.runs.destination import plain_path
from sr.runs.run import Run, answered
from sr.scores.frames import in_one_unit
from sr.scores.summary import score_tables

_WORST_FIRST = (Status.FAILED, Status.INFEASIBLE, Status.STOPPED, Status.CONVERGED, Status.SKIPPED)
_BAD_FIT = 0.2  # the residual's norm beyond the noise, as a share of the sources'
_CORRELATED = 1.2  # times the variance of white noise; less changes little
_AT_ENDS = 0.02  # of the sources; noise alone puts a few of the faintest there
_CAUSES = {
    "missing": "NaN, infinite or padding",
    "saturated": "saturated",
    "hot": "hot or dead",
    "cosmic": "in cosmic rays",
}


def summarise(frames: Frames, file: OpenFile, config: Config) -> Run:
    tally, options = _Tally(frames, file), file.options
    estimate = Pieces(
        frames,
        file,
        errors=tally.errors,
        columns=list(tally.columns),
        z=tally.has_z == {True},
        z_errors=tally.z_errors,
    )
    peaks = (
        Pieces(frames, file, peaks=True, z=tally.peaks_have_z == {True}) if tally.grouped else None
    )
    status = min(tally.firsts, key=_WORST_FIRST.index)
    truth, scores = None, None
    if options.truth is not None and answered(status):
        truth, whole = read_table(options.truth), joined(estimate)
        scores = score_tables(
            truth,
            whole,
            None if peaks is None else joined(peaks),
            tolerance=options.tolerance,
            domain=file.operator.domain,
        )
        truth = in_one_unit(truth, whole)[0]
    reason = tally.firsts[status].facts["reason"]
    if reason and len(frames.numbers) > 1:
        more = f" (and {others} more)" if (others := tally.statuses[status] - 1) else ""
        reason = f"frame {tally.firsts[status].number}{more}: {reason}"
    # The frame that failed, and has the traceback, need not be the one that is shown.
    details = {**frames.shown.solution.details, **tally.firsts[status].facts.get("details", {})}
    return Run(
        config=config,
        title=f"{config['solver']['name']} on {plain_path(file.path).name}",
        observation=frames.shown.observation,
        solution=replace(frames.shown.solution, gap=tally.gap, details=details),
        status=status,
        reason=reason,
        seconds=frames.learning_seconds + tally.seconds,
        unit=file.unit,
        n_found=tally.n_found,
        estimate=estimate,
        peaks=peaks,
        truth=truth,
        scores=scores,
        recording=_about(file, tally, frames.shown),
    )


class _Tally:
    def __init__(self, results: Iterable[FrameResult], file: OpenFile) -> None:
        self.statuses: Counter[Status] = Counter()
        self.firsts: dict[Status, FrameResult] = {}
        self.masked: Counter[str] = Counter()
        self.gap: float | None = None  # the worst frame's
        self.seconds, self.n_found, self.at_ends = 0.0, 0, 0
        self.grouped = self.errors = False  # whether any frame has peaks, or standard errors
        self.z_errors = False
        self.has_z: set[bool] = set()  # the frames' answers to that, which should all be one
        self.peaks_have_z: set[bool] = set()
        self.columns: dict[str, None] = {}  # those of any frame, in order
        excess = energy = 0.0
        for result in results:
            self.statuses[result.status] += 1
            self.firsts.setdefault(result.status, result)
            if not result.arrays:
                continue
            facts = result.facts
            self.masked.update(facts["masked"])
            self.seconds += facts["seconds"]
            self.n_found += facts["n_found"]
            self.at_ends += _at_ends(result, file)
            self.grouped |= facts["grouped"]
            self.errors |= "errors" in result.arrays
            self.z_errors |= "z_errors" in result.arrays
            self.has_z |= _has_z(result.sources()[0])
            self.peaks_have_z |= _has_z(result.sources(peaks=True)[0])
            self.columns |= dict.fromkeys(result.columns)
            if facts["gap"] is not None:
                self.gap = facts["gap"] if self.gap is None else max(self.gap, facts["gap"])
            excess += facts["misfit"][0]
            energy += facts["misfit"][1]
        self.misfit = math.sqrt(excess / energy) if energy else None


def _has_z(coordinates: Array) -> set[bool]:
    """An empty measure without z says nothing, since a solver may return it for any dark frame."""
    has_z = coordinates.shape[1] == 3
    return {has_z} if len(coordinates) or has_z else set()


def _at_ends(result: FrameResult, file: OpenFile) -> int:
    """How many sources have the least or the greatest z that the calibration knows."""
    if file.psf.calibration is None:
        return 0
    ends = file.psf.calibration.kernel.depths[[0, -1]]
    return int(np.isclose(result.sources()[0][:, 2:, None], ends).sum())


def _texture_notes(details: Mapping[str, Any]) -> list[str]:
    """What the solver has found the background and the noise to be, if that limits the search."""
    if details.get("background_model") == "rough":
        return ["the background has edges or texture; only spots that stand out of it are listed"]
    if (excess := details.get("noise_excess", 1)) > _CORRELATED:
        return [
            f"the noise is correlated, and {math.sqrt(excess):.1f} times as high at a spot's scale"
        ]
    return []


def _shape_warning(file: OpenFile, tally: _Tally, shown: Solved) -> str | None:
    if (calibration := file.psf.calibration) is None:
        return split_warning(shown.observation, shown.solution.peaks)
    if not any(tally.has_z):
        return (
            "this solver cannot tell depth, and has fitted the PSF at z = 0; use --solver sliding"
        )
    if tally.at_ends <= _AT_ENDS * tally.n_found:
        return None
    lowest, highest = calibration.kernel.depths[[0, -1]]
    return (
        f"{tally.at_ends} sources are at z = {lowest:g} or {highest:g}, where the calibration "
        "ends, and may lie beyond; leave them out, or record a deeper stack"
    )


def _about(file: OpenFile, tally: _Tally, shown: Solved) -> dict[str, Any]:
    numbers, psf = file.frame_numbers, file.psf
    notes, warnings = list(file.notes), []
    in_space = isinstance(shown.observation.operator.sampling, SpatialSampling)
    if tally.masked and not in_space:
        notes.append(f"missing coefficients left out: {tally.masked['missing']}")
    elif tally.masked:
        counts = (f"{count} {_CAUSES[cause]}" for cause, count in tally.masked.items())
        notes.append(f"samples left out: {', '.join(counts)}")
    notes += _texture_notes(shown.solution.details)
    if len(tally.has_z) > 1:
        warnings.append("the solver gave z in some frames only, so the tables have none")
    if tally.masked["saturated"]:
        warnings.append("a saturated source is fitted from its wings alone; trust it less")
    if tally.n_found and in_space:
        warnings += filter(None, [file.psf_warning or _shape_warning(file, tally, shown)])
    warnings += filter(None, [file.dips_warning])
    # In a spectrum, nothing but the other lines tells a cosmic ray from a line of the same width.
    if tally.masked["cosmic"] and psf.origin and shown.observation.data.ndim == 1:
        warnings.append(
            "spikes of two or three samples were masked as cosmic rays; "
            "if they are lines, give their width by --fwhm"
        )
    if tally.misfit is not None and tally.misfit > _BAD_FIT:
        warnings.append(
            f"the model fits badly: {tally.misfit:.0%} of the sources' signal is left beyond the "
            "noise; look at overview.png, and check the response and any --count"
        )
    for status in (Status.SKIPPED, Status.FAILED):
        if len(numbers) > 1 and (count := tally.statuses[status]):
            one = tally.firsts[status]
            warnings.append(
                f"{count} of {len(numbers)} frames {status}, see frames.csv; "
                f"frame {one.number}: {one.facts['reason']}"
            )
    return {
        "amplitude_unit": file.amplitude_unit,
        "frames": [numbers[0], numbers[-1]],
        "shown_frame": shown.result.number,
        "pixel_size": file.pixel_size,
        "response": psf.origin and {"fwhm": psf.fwhm, "origin": psf.origin},
        "masked": dict(+tally.masked),
        "misfit": tally.misfit,
        "notes": notes,
        "warnings": warnings,
    }
