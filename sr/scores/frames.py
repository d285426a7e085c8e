"""Which frame of an estimate is held against which frame of the truth."""

from dataclasses import replace

import numpy as np

from sr.errors import InputError
from sr.model.measure import Measure
from sr.model.table import Table
from sr.model.units import conversion


def in_one_unit(truth: Table, estimate: Table) -> tuple[Table, Table]:
    """Both tables in the estimate's unit. One that names no unit is taken as it is."""
    if truth.unit is None or estimate.unit is None:
        unit = truth.unit or estimate.unit
        return replace(truth, unit=unit), replace(estimate, unit=unit)
    try:
        return truth.scaled(conversion(truth.unit, estimate.unit), estimate.unit), estimate
    except InputError:
        raise InputError(
            f"the truth is in {truth.unit} and the estimate in {estimate.unit}; "
            "give both in one unit, for instance by `locate --pixel-size P --unit nm`"
        ) from None


def paired_frames(truth: Table, estimate: Table) -> list[tuple[Measure, Measure]]:
    """A (truth, estimate) for each frame that counts. The rules are in docs/scores.md."""
    ndim = truth.measure.ndim
    if ndim != estimate.measure.ndim:
        raise InputError(
            f"the truth is in {ndim}D and the estimate in {estimate.measure.ndim}D; "
            "give both a y column, or neither"
        )
    nothing = Measure.empty(ndim)
    true, found = truth.by_frame(), estimate.by_frame()
    if truth.frames is None or (len(true) == 1 and len(found) <= 1):
        only = next(iter(true.values()))
        return [(only, measure) for measure in found.values() or [nothing]]
    if estimate.frames is None and estimate.covered is None and len(estimate.measure):
        raise InputError(
            f"the truth has {len(true)} frames and the estimate no frame column; add one"
        )
    if true and found and not true.keys() & found.keys():
        raise InputError(
            f"the truth has frames {min(true)}-{max(true)} and the estimate "
            f"{min(found)}-{max(found)}, with none in common; number them alike"
        )
    numbers = found.keys() if estimate.covered is not None else np.union1d(list(true), list(found))
    return [(true.get(n, nothing), found.get(n, nothing)) for n in numbers] or [(nothing, nothing)]
