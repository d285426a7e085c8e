"""A user's own file, with what is known of the instrument, as observations."""

import re
from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass
from functools import cached_property

import numpy as np

from sr.arrays import Array
from sr.errors import InputError, check_number
from sr.io.coefficients import read_coefficients
from sr.io.files import existing_file
from sr.io.images import Movie, open_movie
from sr.io.response import read_psf
from sr.io.tables import read_table
from sr.model.domain import Domain
from sr.model.kernels.bandlimited import Dirichlet
from sr.model.kernels.base import FWHM_PER_SIGMA, Kernel
from sr.model.kernels.gaussian import Gaussian
from sr.model.noise import GaussianNoise
from sr.model.observation import Observation
from sr.model.operator import Operator
from sr.model.sampling import Fourier, Pixels
from sr.model.table import Table
from sr.model.units import PIXELS, canonical

_TEXT = (".csv", ".tsv", ".txt", ".dat")


@dataclass(frozen=True)
class Recording:
    """The options of `locate`, and of `data=file`.

    path: a TIFF image or movie, or a table of Fourier coefficients.
    fwhm: the full width at half maximum of a Gaussian response, before pixels average it.
    psf, psf_oversampling: or an image of the response, with that many of its pixels to one of
        the data's. The source is at its middle, which is between pixels if their number is even.
    pixel_size, unit: the unit of all lengths. Without them, lengths are in pixels.
    frames: "A-B" or "A", counted from 1. None is all.
    noise_level: the noise's standard deviation in the file's counts. None estimates it for
        an image, and takes Fourier coefficients as exact.
    truth, tolerance: a table to score against, and the distance within which sources match.
    """

    path: str
    _: KW_ONLY
    fwhm: float | None = None
    psf: str | None = None
    psf_oversampling: float = 1.0
    pixel_size: float | None = None
    unit: str | None = None
    frames: str | int | None = None
    noise_level: float | None = None
    truth: str | None = None
    tolerance: float | None = None

    def __post_init__(self) -> None:
        for name in ("fwhm", "psf_oversampling", "pixel_size", "noise_level", "tolerance"):
            if getattr(self, name) is not None:
                check_number(name.replace("_", " "), getattr(self, name), above=0)
        if self.pixel_size is None and self.length_unit not in (PIXELS, None):
            raise InputError(f"lengths in {self.unit} need the pixel's size; add --pixel-size")

    @cached_property
    def _content(self) -> Movie | Array:
        path = existing_file(str(self.path))
        if path.suffix.lower() not in _TEXT:
            return open_movie(path)
        for name in ("fwhm", "psf", "pixel_size"):
            if getattr(self, name) is not None:
                flag = name.replace("_", "-")
                raise InputError(f"--{flag} is for images, and {path} is a table; leave it out")
        return read_coefficients(path)

    @property
    def is_image(self) -> bool:
        return isinstance(self._content, Movie)

    @property
    def length_unit(self) -> str | None:
        if self.unit is not None:
            return canonical(str(self.unit))
        return PIXELS if self.pixel_size is None and self.is_image else None

    @cached_property
    def frame_numbers(self) -> range:
        count = self._content.count if isinstance(self._content, Movie) else 1
        if self.frames is None:
            return range(1, count + 1)
        span = re.fullmatch(r"\s*(\d+)\s*(?:-\s*(\d+)\s*)?", str(self.frames))
        if not span or not 1 <= int(span[1]) <= int(span[2] or span[1]) <= count:
            raise InputError(f"frames must be A-B within 1-{count}, not '{self.frames}'")
        return range(int(span[1]), int(span[2] or span[1]) + 1)

    @cached_property
    def operator(self) -> Operator:
        if not isinstance(self._content, Movie):
            cutoff = len(self._content) // 2
            return Operator(Domain.cube(1, periodic=True), Dirichlet(cutoff), Fourier(cutoff))
        rows, columns = self._content.shape
        pixel = self.pixel_size or 1.0
        domain = Domain((0, 0), (columns * pixel, rows * pixel))
        return Operator(domain, self._response(pixel, rows, columns), Pixels((columns, rows)))

    def _response(self, pixel: float, rows: int, columns: int) -> Kernel:
        if (self.fwhm is None) == (self.psf is None):
            raise InputError("give the instrument's response by one of --fwhm and --psf")
        if self.fwhm is None:
            return read_psf(existing_file(str(self.psf)), pixel / self.psf_oversampling)
        if not 0.5 <= self.fwhm / pixel <= min(rows, columns):
            raise InputError(
                f"an FWHM of {self.fwhm:g} is {self.fwhm / pixel:.3g} pixels in an image of "
                f"{columns} × {rows}; give --fwhm and --pixel-size in the same unit"
            )
        return Gaussian(self.fwhm / FWHM_PER_SIGMA, pixel)

    def observations(self) -> Iterator[tuple[int, Observation]]:
        """Each frame with its number, read when it is needed."""
        if not isinstance(self._content, Movie):
            y, exact = self._content, GaussianNoise(self.noise_level or 0.0)
            real = np.allclose(y, y[::-1].conj(), rtol=0, atol=1e-12 * np.abs(y).max())
            yield 1, Observation(y, self.operator, exact, 0.0, "signed" if real else "complex")
            return
        noise = None if self.noise_level is None else GaussianNoise(self.noise_level)
        numbers, operator = self.frame_numbers, self.operator
        for number, frame in zip(numbers, self._content.read(numbers), strict=True):
            yield number, Observation(frame, operator, noise, background=None, exact_kernel=False)

    def true_sources(self) -> Table | None:
        return None if self.truth is None else read_table(str(self.truth))
