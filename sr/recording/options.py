"""What a user says of a file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from pathlib import Path

from sr.errors import InputError, check_flag, check_number, check_numbers
from sr.io.coefficients import is_coefficients
from sr.io.files import existing_file
from sr.io.images import is_image
from sr.model.observation import Observation
from sr.recording.image import ImageSource
from sr.recording.source import CoefficientSource, Source
from sr.recording.spectrum import SpectrumSource


@dataclass(frozen=True)
class Recording:
    """A file as observations. Its options are the flags of `locate`, and the keys of `data=file`.

    path: an image, a movie, a folder of frames, a spectrum, or a table of Fourier coefficients.
    fwhm: the full width at half maximum of a Gaussian response, before pixels average it.
    psf, psf_oversampling: or an image of the response, with that many of its pixels to one of
        the data's. The source is at its middle, which is between pixels if their number is even.
    psf_range: or the stretch of the spectrum, or of the spectrum `psf`, that holds a lone line.
        With none of the three, the response is fitted to isolated sources.
    response_error: the share of a source's image that the response may get wrong.
    pixel_size, unit: the unit of all lengths. Without them, the file's own, or else pixels.
    frames: "A-B" or "A", counted from 1. None is all.
    channel: of an image that has several, by name or by number from 1.
    range, columns: the stretch of a spectrum to solve; its axis and signal, by name or number.
    noise_level: the noise's standard deviation in the file's counts. None estimates it, and takes
        Fourier coefficients as exact.
    saturation: samples from this value up are masked. None looks for clipped peaks.
    keep_hot_pixels: do not mask single samples that stand out more sharply than a source can.
    truth, tolerance: a table to score against, and the distance within which sources match.
    """

    path: str | Path
    _: KW_ONLY
    fwhm: float | None = None
    psf: str | Path | None = None
    psf_oversampling: float = 1.0
    psf_range: Sequence[float] | None = None
    response_error: float = 0.08
    pixel_size: float | None = None
    unit: str | None = None
    frames: str | int | None = None
    channel: str | int | None = None
    range: Sequence[float] | None = None
    columns: Sequence[str | int] | None = None
    noise_level: float | None = None
    saturation: float | None = None
    keep_hot_pixels: bool = False
    truth: str | Path | None = None
    tolerance: float | None = None

    def __post_init__(self) -> None:
        for name in ("fwhm", "psf_oversampling", "pixel_size", "noise_level", "tolerance"):
            if getattr(self, name) is not None:
                check_number(name.replace("_", " "), getattr(self, name), above=0)
        for name in ("range", "psf_range"):
            if (ends := getattr(self, name)) is not None and len(check_numbers(name, ends)) != 2:
                raise InputError(f"{name} needs two numbers, its ends")
        check_number("response error", self.response_error, at_least=0, at_most=0.5)
        if self.saturation is not None:
            check_number("saturation", self.saturation)
        check_flag("keep_hot_pixels", self.keep_hot_pixels)
        if self.fwhm is not None and (self.psf is not None or self.psf_range is not None):
            raise InputError("--fwhm and --psf or --psf-range both give the response; drop one")
        if self.psf is None and self.psf_oversampling != 1:
            raise InputError("--psf-oversampling describes the file of --psf; add that, or drop it")

    @cached_property
    def _source(self) -> Source:
        path = Path(str(self.path)).expanduser()
        if path.is_dir() or is_image(existing_file(path)):
            return ImageSource(path, self)
        return (CoefficientSource if is_coefficients(path) else SpectrumSource)(path, self)

    @cached_property
    def frame_numbers(self) -> Sequence[int]:
        count = self._source.count
        if self.frames is None:
            return range(1, count + 1)
        span = re.fullmatch(r"\s*(\d+)\s*(?:-\s*(\d+)\s*)?", str(self.frames))
        if not span or not 1 <= int(span[1]) <= int(span[2] or span[1]) <= count:
            raise InputError(f"frames must be A-B within 1-{count}, not '{self.frames}'")
        return range(int(span[1]), int(span[2] or span[1]) + 1)

    def observation(self, number: int = 1) -> Observation:
        """The frame with this number, which counts from 1."""
        return self._source.observe(number)[0]

    def observations(self) -> Iterator[tuple[int, Observation]]:
        """Each frame with its number, read when it is needed."""
        return ((number, self.observation(number)) for number in self.frame_numbers)


def source_of(recording: Recording) -> Source:
    """The opened file, which is no part of the public interface."""
    return recording._source
