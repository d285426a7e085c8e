"""A user's own file, with what is known of the instrument, as observations."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property

import numpy as np

from sr.arrays import Array
from sr.errors import InputError, check_number, check_numbers
from sr.io.coefficients import is_coefficients, read_coefficients
from sr.io.files import existing_file
from sr.io.images import Movie, is_tiff, open_movie
from sr.io.response import lone_line, read_psf
from sr.io.spectra import Spectrum, read_spectrum
from sr.io.tables import read_table
from sr.model.domain import Domain
from sr.model.kernels.bandlimited import Dirichlet
from sr.model.kernels.base import FWHM_PER_SIGMA, Kernel
from sr.model.kernels.gaussian import Gaussian
from sr.model.noise import GaussianNoise
from sr.model.observation import Observation
from sr.model.operator import Operator
from sr.model.sampling import Fourier, Pixels, Points
from sr.model.table import Table
from sr.model.units import PIXELS, canonical


@dataclass(frozen=True)
class Recording:
    """The options of `locate`, and of `data=file`.

    path: a TIFF image or movie, a spectrum, or a table of Fourier coefficients.
    fwhm: the full width at half maximum of a Gaussian response, before pixels average it.
    psf, psf_oversampling: or an image of the response, with that many of its pixels to one of
        the data's. The source is at its middle, which is between pixels if their number is even.
    psf_range: or the stretch of the spectrum, or of the spectrum `psf`, that holds a lone line.
    pixel_size, unit: the unit of all lengths. Without them, lengths are in pixels, or in the unit
        of a spectrum's own axis.
    frames: "A-B" or "A", counted from 1. None is all.
    range, columns: the stretch of a spectrum to solve; its axis and signal, by name or number.
    noise_level: the noise's standard deviation in the file's counts. None estimates it, and takes
        Fourier coefficients as exact.
    truth, tolerance: a table to score against, and the distance within which sources match.
    """

    path: str
    _: KW_ONLY
    fwhm: float | None = None
    psf: str | None = None
    psf_oversampling: float = 1.0
    psf_range: Sequence[float] | None = None
    pixel_size: float | None = None
    unit: str | None = None
    frames: str | int | None = None
    range: Sequence[float] | None = None
    columns: Sequence[str | int] | None = None
    noise_level: float | None = None
    truth: str | None = None
    tolerance: float | None = None

    def __post_init__(self) -> None:
        for name in ("fwhm", "psf_oversampling", "pixel_size", "noise_level", "tolerance"):
            if getattr(self, name) is not None:
                check_number(name.replace("_", " "), getattr(self, name), above=0)
        for name in ("range", "psf_range"):
            if (
                getattr(self, name) is not None
                and len(check_numbers(name, getattr(self, name))) != 2
            ):
                raise InputError(f"{name} needs two numbers, its ends")

    @cached_property
    def _content(self) -> Movie | Spectrum | Array:
        path = existing_file(str(self.path))
        if is_tiff(path):
            self._refuse("an image", "range", "psf_range", "columns")
            if self.pixel_size is None and self.unit and canonical(str(self.unit)) != PIXELS:
                raise InputError(f"lengths in {self.unit} need the pixel's size; add --pixel-size")
            return open_movie(path)
        if is_coefficients(path):
            unfit = ("fwhm", "psf", "psf_range", "pixel_size", "unit", "range", "columns")
            self._refuse("a table of Fourier coefficients", *unfit)
            return read_coefficients(path)
        self._refuse("a spectrum", "pixel_size")
        spectrum = read_spectrum(path, self.columns)
        if self.unit and spectrum.unit not in (None, canonical(str(self.unit))):
            raise InputError(f"the axis of {path} is in {spectrum.unit}; leave out --unit")
        return spectrum

    def _refuse(self, kind: str, *names: str) -> None:
        for name in names:
            if getattr(self, name) is not None:
                flag = name.replace("_", "-")
                raise InputError(f"{self.path} is {kind}, which takes no --{flag}; leave it out")

    @property
    def is_image(self) -> bool:
        return isinstance(self._content, Movie)

    @property
    def length_unit(self) -> str | None:
        if self.unit is not None:
            return canonical(str(self.unit))
        if isinstance(self._content, Spectrum):
            return self._content.unit
        return PIXELS if self.pixel_size is None and self.is_image else None

    @cached_property
    def frame_numbers(self) -> Sequence[int]:
        count = self._content.count if isinstance(self._content, Movie) else 1
        if self.frames is None:
            return range(1, count + 1)
        span = re.fullmatch(r"\s*(\d+)\s*(?:-\s*(\d+)\s*)?", str(self.frames))
        if not span or not 1 <= int(span[1]) <= int(span[2] or span[1]) <= count:
            raise InputError(f"frames must be A-B within 1-{count}, not '{self.frames}'")
        return range(int(span[1]), int(span[2] or span[1]) + 1)

    @cached_property
    def operator(self) -> Operator:
        content = self._content
        if isinstance(content, np.ndarray):
            cutoff = len(content) // 2
            return Operator(Domain.cube(1, periodic=True), Dirichlet(cutoff), Fourier(cutoff))
        if (self.fwhm is None) == (self.psf is None and self.psf_range is None):
            other = "--psf" if self.is_image else "--psf-range"
            raise InputError(f"give the instrument's response by one of --fwhm and {other}")
        if isinstance(content, Spectrum):
            x = content.within(self.range).x
            return Operator(Domain((x[0],), (x[-1],)), self._line_shape(content, x), Points(x))
        (rows, columns), pixel = content.shape, self.pixel_size or 1.0
        domain = Domain((0, 0), (columns * pixel, rows * pixel))
        return Operator(domain, self._spot_shape(pixel, rows, columns), Pixels((columns, rows)))

    def _spot_shape(self, pixel: float, rows: int, columns: int) -> Kernel:
        if self.fwhm is None:
            return read_psf(existing_file(str(self.psf)), pixel / self.psf_oversampling)
        if not 0.5 <= self.fwhm / pixel <= min(rows, columns):
            raise InputError(
                f"an FWHM of {self.fwhm:g} is {self.fwhm / pixel:.3g} pixels in an image of "
                f"{columns} × {rows}; give --fwhm and --pixel-size in the same unit"
            )
        return Gaussian(self.fwhm / FWHM_PER_SIGMA, pixel)

    def _line_shape(self, spectrum: Spectrum, x: Array) -> Kernel:
        if self.fwhm is None:
            if self.psf is not None:
                spectrum = read_spectrum(existing_file(str(self.psf)), self.columns)
            return lone_line(spectrum.within(self.psf_range))
        if not (step := float(np.median(np.diff(x)))) <= self.fwhm <= np.ptp(x):
            raise InputError(
                f"an FWHM of {self.fwhm:g} does not fit samples {step:.3g} apart over "
                f"{np.ptp(x):.3g}; give it in the unit of the spectrum's axis"
            )
        return Gaussian(self.fwhm / FWHM_PER_SIGMA)

    def observations(self) -> Iterator[tuple[int, Observation]]:
        """Each frame with its number, read when it is needed."""
        content, numbers, operator = self._content, self.frame_numbers, self.operator
        if isinstance(content, np.ndarray):
            real = np.allclose(
                content, content[::-1].conj(), rtol=0, atol=1e-12 * np.abs(content).max()
            )
            exact = GaussianNoise(self.noise_level or 0.0)
            yield 1, Observation(content, operator, exact, 0.0, "signed" if real else "complex")
            return
        noise = None if self.noise_level is None else GaussianNoise(self.noise_level)
        frames = (
            content.read(numbers)
            if isinstance(content, Movie)
            else [content.within(self.range).values]
        )
        # All lines of a spectrum share the shape of its lone one, while spots go out of focus.
        measured = not self.is_image and self.fwhm is None
        for number, frame in zip(numbers, frames, strict=True):
            yield (
                number,
                Observation(frame, operator, noise, background=None, exact_kernel=measured),
            )

    def true_sources(self) -> Table | None:
        return None if self.truth is None else read_table(str(self.truth))
