"""The samples of a frame that do not measure the light: missing, saturated, hot or dead."""

from typing import NamedTuple

import numpy as np

from sr.arrays import Array
from sr.errors import InputError
from sr.estimation.defects.camera import Camera
from sr.estimation.defects.padding import padding, touching_edge
from sr.estimation.defects.saturation import clipped, wrapped
from sr.estimation.defects.spikes import spikes
from sr.estimation.noise import noise_deviation
from sr.model.masking import filled

_SHARPEST = 0.6  # the width in samples that is assumed of an unknown PSF
_EXTREME = 1e50  # squares of squares must stay finite


class Defects(NamedTuple):
    """A mask for each cause, in the shape of the data. `hot` includes dead samples and columns."""

    missing: Array
    saturated: Array
    hot: Array
    cosmic: Array

    @property
    def mask(self) -> Array:
        return self.missing | self.saturated | self.hot | self.cosmic

    def counts(self) -> dict[str, int]:
        counts = zip(self._fields, map(np.count_nonzero, self), strict=True)
        return {name: int(count) for name, count in counts if count}

    def part(self, kept: Array) -> "Defects":
        return Defects(*(found[kept] for found in self))


def find_defects(
    raw: Array,
    width: float = _SHARPEST,
    *,
    camera: Camera | None = None,
    ceiling: float | None = None,
    saturation: float | None = None,
    keep_hot_pixels: bool = False,
    invert: bool = False,
) -> tuple[Array, Defects]:
    """The values to solve, and their defects, for a PSF of this width in samples.

    The values are the `raw` ones, rid of the `camera`'s pattern, and negated if `invert`. Raw
    values from `saturation` up are saturated. Without it, clipped peaks are looked for, with the
    help of `ceiling`, the most that the data's type can hold.
    """
    nothing = np.zeros(raw.shape, dtype=bool)
    missing = missing_samples(raw, invert)
    if missing.all():
        return raw, Defects(missing, saturated=nothing, hot=nothing, cosmic=nothing)
    if saturation is not None and (missing | (raw >= saturation)).all():
        raise InputError(f"every sample reaches --saturation {saturation:g}; raise it")

    bad = nothing if camera is None else camera.bad & ~missing
    unknown = missing | bad
    values = np.where(unknown, np.nan, raw) if unknown.any() else raw
    if camera is not None:
        values = camera.corrected(values)
    if invert:
        values = -values
    if unknown.all():
        return values, Defects(missing, saturated=nothing, hot=bad, cosmic=nothing)
    noise = noise_deviation(values)  # before the gaps are filled, since a filling has no noise
    if unknown.any():
        values = filled(values, unknown)
        raw = filled(raw, unknown)

    hot, cosmic = (nothing, nothing) if keep_hot_pixels else spikes(values, width, noise)
    sound = ~(unknown | hot | cosmic)
    # The detector clips the raw values, whatever is done to them afterwards.
    if invert:
        saturated = _saturated_dips(raw, sound, noise, ceiling, saturation)
    elif saturation is None:
        saturated = clipped(raw, sound, noise, ceiling) | wrapped(values, sound)
    else:
        saturated = raw >= saturation
    hot = bad | (hot & ~missing)
    return values, Defects(missing, sound & saturated, hot, cosmic & ~missing & ~hot)


def missing_samples(raw: Array, invert: bool) -> Array:
    """NaN, infinities and padding. Values of an absurd size are refused."""
    missing = ~np.isfinite(raw)
    if missing.all():
        return missing
    padded = padding(raw, missing)
    # Among dips, a patch of the lowest value inside the frame is the floor of one.
    missing |= touching_edge(padded) if invert else padded
    known = raw[~missing] if missing.any() else raw
    largest = max(known.max(initial=0), -known.min(initial=0))
    if largest and not 1 / _EXTREME < largest < _EXTREME:
        raise InputError(f"values of the size {largest:.0e} are past all counts; rescale the file")
    return missing


def _saturated_dips(
    raw: Array, sound: Array, noise: float, ceiling: float | None, saturation: float | None
) -> Array:
    """Dips are clipped at their floor, and the background around them at the detector's top."""
    floors = clipped(-raw, sound, noise, ceiling=None if ceiling is None else 0.0)
    if saturation is not None:
        return floors | (raw >= saturation)
    # A background that is white throughout is all that the picture has for one.
    return floors | ((raw == ceiling) & (np.median(raw) != ceiling))
