"""What a user says of a file."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from pathlib import Path

from sr.errors import InputError, check_flag, check_number, check_numbers


@dataclass(frozen=True)
class Options:
    """The flags of `locate`, which are also the keys of `data=file`.

    path: an image, a movie, a folder of frames, a spectrum, or a table of Fourier coefficients.
    fwhm: the full width at half maximum of a Gaussian response, before pixels average it.
    psf, psf_oversampling: or an image of the response, with that many of its pixels to one of
        the data's. The source is at its middle, which is between pixels if their number is even.
    psf_range: or the stretch of the spectrum, or of the spectrum `psf`, that holds a lone line.
        With none of the three, the response is fitted to isolated sources.
    response_error: the share of a source's image that the response may get wrong. None is
        0.08, or 0.2 where a Gaussian stands for a spectrometer's line.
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
    response_error: float | None = None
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
        if self.response_error is not None:
            check_number("response error", self.response_error, at_least=0, at_most=0.5)
        if self.saturation is not None:
            check_number("saturation", self.saturation)
        check_flag("keep_hot_pixels", self.keep_hot_pixels)
        if self.fwhm is not None and (self.psf is not None or self.psf_range is not None):
            raise InputError("--fwhm and --psf or --psf-range both give the response; drop one")
        if self.psf is None and self.psf_oversampling != 1:
            raise InputError("--psf-oversampling describes the file of --psf; add that, or drop it")
