"""Sources in one frame or many, as a table of localisations holds them."""

from dataclasses import dataclass, replace

from sr.arrays import Array, groups
from sr.model.measure import Measure
from sr.model.units import PIXELS, Pixel, conversion


@dataclass(frozen=True, eq=False)
class Table:
    """All sources in one measure, with each one's frame and standard errors where known.

    `covered` lists the frames that were looked at, empty ones included, if that is known.
    A table without amplitudes has `weighted` false, and ones in their place.
    `pixel` is the camera's, if known. `centred` marks a table whose origin is still the first
    pixel's centre, because the move to the corner needs a pixel size that its file does not give.
    """

    measure: Measure
    frames: Array | None = None
    errors: Array | None = None
    covered: Array | None = None
    unit: str | None = None
    amplitude_unit: str | None = None
    weighted: bool = True
    pixel: Pixel | None = None
    centred: bool = False

    def by_frame(self) -> dict[int, Measure]:
        """The sources of every frame that was covered or has any. No frame column means frame 1."""
        if self.frames is None:
            return {1: self.measure}
        nothing = Measure.empty(self.measure.ndim)
        covered = {} if self.covered is None else dict.fromkeys(self.covered.tolist(), nothing)
        return covered | {int(self.frames[i[0]]): self.measure[i] for i in groups(self.frames)}

    def scaled(self, factor: float, unit: str | None) -> "Table":
        """The same table in another unit of length."""
        measure = Measure(self.measure.positions * factor, self.measure.amplitudes)
        errors = None if self.errors is None else self.errors * factor
        return replace(self, measure=measure, errors=errors, unit=unit)

    def shifted(self, length: float) -> "Table":
        """The same table, moved by `length` along each axis."""
        measure = Measure(self.measure.positions + length, self.measure.amplitudes)
        return replace(self, measure=measure)

    def cornered(self) -> "Table":
        """With the origin at the image's corner, if the pixel size that this takes is known."""
        if not self.centred or self.unit is None or (self.unit != PIXELS and self.pixel is None):
            return self
        return replace(self.shifted(conversion(PIXELS, self.unit, self.pixel) / 2), centred=False)
