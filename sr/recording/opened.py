"""What every kind of recording offers once it is open."""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import numpy as np

from sr.arrays import Array
from sr.errors import InputError
from sr.estimation.checks import has_dips
from sr.estimation.defects.find import Defects, find_defects
from sr.estimation.noise import counting_noise
from sr.estimation.psf import PSF
from sr.model.noise import GaussianNoise
from sr.model.observation import Observation
from sr.model.operator import Operator
from sr.model.units import PIXELS, Pixel
from sr.recording.inputs import ARRAY, FileOrArray
from sr.recording.options import Options

_USUAL_RESPONSE_ERROR = 0.08  # the share of a source's image that a real PSF gets wrong
_CHECKED_FRAMES = 50  # a check takes longer than a sparse frame's solve
_MOST_HELD = 2**22  # samples of the frames that something is estimated from: 32 MB


class OpenFile(ABC):
    """A file, or an array in its place.

    `path` names it in messages, and `files` are those that its frames are read from. `count` is
    the number of frames.
    """

    count = 1
    unit: str | None = None
    amplitude_unit: str | None = None
    pixel_size: float | None = None
    _ESTIMATED: tuple[str, ...] = ("psf",)  # cached properties

    def __init__(self, data: FileOrArray, options: Options, kind: str, *unfit: str) -> None:
        """`unfit` are the options that make no sense for this `kind` of data."""
        self.options = options
        self.path = data if isinstance(data, Path) else ARRAY
        self.files: tuple[Path, ...] = (data,) if isinstance(data, Path) else ()
        self._notes: list[str] = []
        self._find_defects = partial(
            find_defects,
            saturation=options.saturation,
            keep_hot_pixels=options.keep_hot_pixels,
            invert=options.invert,
        )
        for name in unfit:
            if (given := getattr(options, name)) is not None and given is not False:
                flag = name.replace("_", "-")
                raise InputError(f"{self.path} is {kind}, which takes no --{flag}; leave it out")

    @property
    @abstractmethod
    def psf(self) -> PSF: ...

    @property
    @abstractmethod
    def operator(self) -> Operator: ...

    @abstractmethod
    def observe(self, number: int) -> tuple[Observation, dict[str, int]]:
        """A frame, and how many of its samples are masked for each cause."""

    def estimates(self) -> dict[str, Any]:
        """What was estimated from the whole recording, for another process to `adopt`."""
        return {name: getattr(self, name) for name in self._ESTIMATED}

    def adopt(self, estimates: Mapping[str, Any]) -> None:
        """Take over the `estimates` of the same recording, and spare the time to make them."""
        vars(self).update(estimates)

    @property
    def notes(self) -> list[str]:
        """What the user should know of how the file was read and corrected."""
        return self._notes

    @cached_property
    def psf_warning(self) -> str | None:
        """Why the PSF should not be trusted, if there is a reason. No solve is needed to tell."""
        return self.psf.warning or self._width_warning()

    @cached_property
    def dips_warning(self) -> str | None:
        """A warning if the sources point the wrong way. No solve is needed to tell."""
        if (sample := self._sample()) is None or not has_dips(sample):
            return None
        if self.options.invert:
            return "the inverted data show dips, so the sources were peaks; leave out --invert"
        return "the data show dips, and sources must be peaks; to locate the dips, add --invert"

    def _width_warning(self) -> str | None:
        """A warning if the sources contradict a width that the user gave."""
        return None

    def _sample(self) -> Array | None:
        """A typical frame as it is solved, with NaN at its defects, if the data lie in space."""
        return None

    @cached_property
    def frame_numbers(self) -> Sequence[int]:
        if (frames := self.options.frames) is None:
            return range(1, self.count + 1)
        span = re.fullmatch(r"\s*(\d+)\s*(?:-\s*(\d+)\s*)?", str(frames))
        if not span or not 1 <= int(span[1]) <= int(span[2] or span[1]) <= self.count:
            raise InputError(f"frames must be A-B within 1-{self.count}, not '{frames}'")
        return range(int(span[1]), int(span[2] or span[1]) + 1)

    def spread_numbers(self, most: int, samples: int) -> list[int]:
        """Frames from all over the recording: so many at `most`, and fewer if they are large."""
        numbers, count = self.frame_numbers, max(min(most, _MOST_HELD // samples), 1)
        return [numbers[i] for i in np.unique(np.linspace(0, len(numbers) - 1, count).astype(int))]

    @cached_property
    def checked_numbers(self) -> frozenset[int]:
        """The frames that stand for all in judging how well the model fits."""
        return frozenset(self.spread_numbers(_CHECKED_FRAMES, math.prod(self.operator.shape)))

    @property
    def pixel(self) -> Pixel | None:
        """What converts between pixels and a metric unit."""
        known = self.pixel_size and self.unit and self.unit != PIXELS
        return Pixel(self.pixel_size, self.unit) if known else None  # type: ignore[arg-type]

    @property
    def response_error(self) -> float:
        """The share of a source's image that the PSF may get wrong."""
        given = self.options.response_error
        return _USUAL_RESPONSE_ERROR if given is None else given

    def _observed(self, values: Array, defects: Defects) -> tuple[Observation, dict[str, int]]:
        """Samples of an image or a spectrum, as `observe` returns them."""
        mask = defects.mask
        observation = Observation(
            values,
            self.operator,
            self.noise or counting_noise(values, mask),
            background=None,
            width_error=self.psf.width_error,
            response_error=self.response_error,
            mask=mask,
        )
        return observation, defects.counts()

    @property
    def noise(self) -> GaussianNoise | None:
        return None if self.options.noise_level is None else GaussianNoise(self.options.noise_level)
