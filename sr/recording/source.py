"""What every kind of file offers once it is open, and the simplest kind."""

from abc import ABC, abstractmethod
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from sr.errors import InputError
from sr.io.coefficients import read_coefficients
from sr.model.domain import Domain
from sr.model.kernels.bandlimited import Dirichlet
from sr.model.kernels.base import Kernel
from sr.model.noise import GaussianNoise
from sr.model.observation import Observation
from sr.model.operator import Operator
from sr.model.sampling import Fourier
from sr.model.units import PIXELS, Pixel

if TYPE_CHECKING:
    from sr.recording.options import Recording


class Response(NamedTuple):
    """A kernel, and if it was not given, its width and a line on where it is from."""

    kernel: Kernel
    fwhm: float | None = None
    origin: str | None = None


class Source(ABC):
    """`notes` are what the user should know of how the file was read."""

    count = 1
    unit: str | None = None
    amplitude_unit: str | None = None
    pixel_size: float | None = None

    def __init__(self, path: Path, options: "Recording", kind: str, *unfit: str) -> None:
        self.path, self.options = path, options
        self.files: tuple[Path, ...] = (path,)
        self.notes: list[str] = []
        for name in unfit:
            if getattr(options, name) is not None:
                flag = name.replace("_", "-")
                raise InputError(f"{path} is {kind}, which takes no --{flag}; leave it out")

    @property
    @abstractmethod
    def response(self) -> Response: ...

    @property
    @abstractmethod
    def operator(self) -> Operator: ...

    @abstractmethod
    def observe(self, number: int) -> tuple[Observation, dict[str, int]]:
        """A frame, and how many of its samples are masked for each cause."""

    @property
    def pixel(self) -> Pixel | None:
        """What converts between pixels and a metric unit."""
        known = self.pixel_size and self.unit and self.unit != PIXELS
        return Pixel(self.pixel_size, self.unit) if known else None  # type: ignore[arg-type]

    @property
    def noise(self) -> GaussianNoise | None:
        return None if self.options.noise_level is None else GaussianNoise(self.options.noise_level)


class CoefficientSource(Source):
    def __init__(self, path: Path, options: "Recording") -> None:
        unfit = "fwhm psf psf_range pixel_size unit channel range columns saturation"
        super().__init__(path, options, "a table of Fourier coefficients", *unfit.split())
        self._values = read_coefficients(path)
        self._cutoff = len(self._values) // 2

    @property
    def response(self) -> Response:
        return Response(Dirichlet(self._cutoff))

    @property
    def operator(self) -> Operator:
        return Operator(Domain.cube(1, periodic=True), self.response.kernel, Fourier(self._cutoff))

    def observe(self, number: int) -> tuple[Observation, dict[str, int]]:
        y, noise = self._values, self.noise or GaussianNoise(0.0)
        real = np.allclose(y, y[::-1].conj(), rtol=0, atol=1e-12 * np.abs(y).max())
        return Observation(y, self.operator, noise, 0.0, "signed" if real else "complex"), {}
