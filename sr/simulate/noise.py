"""Noise whose level follows from the signal."""

from dataclasses import dataclass

import numpy as np

from sr.arrays import Array
from sr.errors import check_number
from sr.model.noise import GaussianNoise


@dataclass(frozen=True)
class SignalToNoise:
    """White Gaussian noise with 10 log₁₀(‖signal‖² / E‖noise‖²) = `snr` decibels.

    The background does not count as signal.
    """

    snr: float

    def __post_init__(self) -> None:
        check_number("snr", self.snr, at_least=-100, at_most=400)

    def for_signal(self, signal: Array) -> GaussianNoise:
        """The noise that gives this signal the ratio."""
        return GaussianNoise(float(np.sqrt(np.mean(np.abs(signal) ** 2))) * 10 ** (-self.snr / 20))
