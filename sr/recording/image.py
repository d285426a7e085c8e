"""An image or a movie: its scale, its PSF and its frames."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

import numpy as np

from sr.arrays import Array
from sr.errors import InputError
from sr.estimation.checks import width_warning
from sr.estimation.defects.camera import Camera, learn_camera
from sr.estimation.defects.find import find_defects, missing_samples
from sr.estimation.defects.mosaic import find_mosaic
from sr.estimation.measured_psf import image_kernel, off_centre
from sr.estimation.psf import PSF, image_psf
from sr.io.images import Movie
from sr.model.domain import Domain
from sr.model.kernels.base import FWHM_PER_SIGMA
from sr.model.kernels.gaussian import Gaussian
from sr.model.observation import Observation
from sr.model.operator import Operator
from sr.model.sampling import Pixels
from sr.model.units import PIXELS, canonical, conversion
from sr.recording.depth import depth_psf, tells_depth
from sr.recording.inputs import FileOrArray, as_movie, psf_file_or_array, psf_movie
from sr.recording.opened import OpenFile
from sr.recording.options import Options

_NARROWEST = 0.5  # FWHM in pixels
_USUAL_WIDEST = 20  # the same, to tell which unit a user means
_OFF_CENTRE = 0.6  # pixels; cropping to whole pixels leaves up to 0.5
_LEAST_STILL = 5  # frames that can show a pixel to be warm
_MOSAIC_SIDE = 2048  # pixels of a corner that show a mosaic as well as a larger frame would
_PROBED_FRAMES = 20  # the most that a PSF is fitted to


class ImageFile(OpenFile):
    amplitude_unit = "count"
    pixel_size: float
    _ESTIMATED = ("psf", "_camera", "_warm")

    def __init__(self, data: FileOrArray, options: Options) -> None:
        super().__init__(data, options, "an image", "range", "psf_range", "columns")
        self._movie = movie = as_movie(data, self.path, options.channel)
        self.count = movie.count
        self.files = movie.files
        self.pixel_size, self.unit, note = _scale(movie, options)
        self._notes += [*movie.notes, *filter(None, [note])]

    @cached_property
    def psf(self) -> PSF:
        if self.options.psf is not None:
            data = psf_file_or_array(self.options.psf)
            if tells_depth(data, self.options):
                return depth_psf(data, self.options, self.pixel_size, self.unit)
            return self._measured_psf(data)
        if (fwhm := self.options.fwhm) is None:
            return image_psf(self._probes, self.pixel_size)
        rows, columns = self._movie.shape
        if not _NARROWEST <= (pixels := fwhm / self.pixel_size) <= min(rows, columns):
            raise InputError(
                f"an FWHM of {fwhm:g} is {pixels:.3g} pixels in an image of "
                f"{columns} × {rows}; give --fwhm and --pixel-size in the same unit"
            )
        return PSF(Gaussian(fwhm / FWHM_PER_SIGMA, self.pixel_size))

    def _measured_psf(self, data: FileOrArray) -> PSF:
        image, name = psf_movie(data)
        if image.count > 1:
            raise InputError(
                f"{name} has {image.count} frames; give a single image, or --z-step for beads"
            )
        spacing = self.pixel_size / self.options.psf_oversampling
        # What is dropped for speed must be small beside the error that the PSF has anyway.
        kernel = image_kernel(image.frame(1), spacing, self.response_error / 16, name)
        x, y = off_centre(kernel) / self.pixel_size
        warning = (
            f"the PSF's spot is ({x:.1f}, {y:.1f}) pixels off its middle, which shifts all "
            "positions the other way; crop it around the spot"
        )
        return PSF(kernel, warning=warning if max(abs(x), abs(y)) > _OFF_CENTRE else None)

    @cached_property
    def operator(self) -> Operator:
        rows, columns = self._movie.shape
        domain = Domain((0, 0), (columns * self.pixel_size, rows * self.pixel_size))
        return Operator(domain, self.psf.kernel, Pixels((columns, rows)))

    @property
    def notes(self) -> list[str]:
        return self._notes + list(self._camera.notes if self._camera else ())

    def observe(self, number: int) -> tuple[Observation, dict[str, int]]:
        width = self.operator.width / self.pixel_size
        values, defects = self._find_defects(
            self._movie.frame(number), width, camera=self._camera, ceiling=self._movie.ceiling
        )
        if self._warm is not None:
            defects = defects._replace(hot=defects.hot | (self._warm & ~defects.mask))
        return self._observed(values, defects)

    def _width_warning(self) -> str | None:
        if self.psf.origin:  # a PSF that was fitted to the sources need not be checked against them
            return None
        return width_warning(self._probes[:3], self.operator.width / self.pixel_size)

    def _sample(self) -> Array | None:
        # At either end of a movie, the shutter may be closed.
        return self._probes[len(self._probes) // 2] if self._probes else None

    @cached_property
    def _warm(self) -> Array | None:
        """Pixels that are too little off to show in one frame, but are so in most."""
        if self.options.keep_hot_pixels or len(self._probes) < _LEAST_STILL:
            return None
        width = self.operator.width / self.pixel_size
        # The probes are corrected and inverted already.
        warm = find_defects(np.median(self._probes, axis=0), width)[1].hot
        return warm if warm.any() else None

    @cached_property
    def _camera(self) -> Camera | None:
        """What is fixed to the camera, or None if no frame can be read."""
        frames = []
        for frame in self._raw_probes():
            with suppress(InputError):  # a bad frame is reported when its turn comes
                if not (missing := missing_samples(frame, self.options.invert)).all():
                    frames.append(np.where(missing, np.nan, frame))
        if not frames:
            return None
        # Unlike the median, the mean keeps the sources that blink, which show the colours' gains.
        mean = np.mean([frame[:_MOSAIC_SIDE, :_MOSAIC_SIDE] for frame in frames], axis=0)
        _, defects = find_defects(mean, ceiling=self._movie.ceiling)
        mosaic = find_mosaic(np.where(defects.mask, np.nan, mean), self._movie.mosaic)
        return learn_camera(frames, mosaic, keep_lines=self.options.keep_hot_pixels)

    @cached_property
    def _probes(self) -> list[Array]:
        """Frames from all over the movie as they are solved, with NaN at their defects."""
        probes = []
        for frame in self._raw_probes():
            with suppress(InputError):
                values, defects = self._find_defects(
                    frame, camera=self._camera, ceiling=self._movie.ceiling
                )
                probes.append(np.where(defects.mask, np.nan, values))
        return probes

    def _raw_probes(self) -> Iterator[Array]:
        for number in self.spread_numbers(_PROBED_FRAMES, math.prod(self._movie.shape)):
            with suppress(InputError):
                yield self._movie.frame(number)


def _scale(movie: Movie, options: Options) -> tuple[float, str | None, str | None]:
    """The pixel's size, its unit, and a note if the file has a say in them."""
    unit = None if options.unit is None else canonical(str(options.unit))
    if options.pixel_size is not None:
        return options.pixel_size, unit, None
    if unit == PIXELS or (unit is None and movie.pixel_size is None):
        return 1.0, PIXELS, None
    if movie.pixel_size is None or movie.unit is None:
        raise InputError(f"lengths in {unit} need the pixel's size; add --pixel-size")
    stated = f"the file gives its pixels as {movie.pixel_size:.6g} {movie.unit}"
    if unit is None and options.fwhm is not None:
        # The user may mean either unit. Mostly only one of them gives a plausible width.
        as_pixels, as_stated = (
            _NARROWEST <= options.fwhm / size <= _USUAL_WIDEST for size in (1, movie.pixel_size)
        )
        if as_pixels == as_stated:
            raise InputError(
                f"{stated}, so the unit of --fwhm {options.fwhm:g} is in doubt; "
                "add --unit, such as px, nm or um"
            )
        if as_pixels:
            return 1.0, PIXELS, f"{stated}; --fwhm fits pixels only, so all lengths are in pixels"
    unit = unit or movie.unit
    return movie.pixel_size * conversion(movie.unit, unit), unit, f"{stated}; lengths are in {unit}"
