"""How strong the sources are."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from sr.arrays import Array
from sr.errors import InputError, check_number, check_numbers
from sr.model.observation import AmplitudeKind


class Amplitudes(ABC):
    @property
    def kind(self) -> AmplitudeKind:
        """What solvers are told."""
        return "positive"

    @abstractmethod
    def draw(self, count: int, rng: np.random.Generator) -> Array: ...


@dataclass(frozen=True)
class Equal(Amplitudes):
    """All of one `value`."""

    value: float = 1.0

    def __post_init__(self) -> None:
        check_number("the amplitude", self.value, above=0)

    def draw(self, count: int, rng: np.random.Generator) -> Array:
        return np.full(count, float(self.value))


@dataclass(frozen=True)
class ListedAmplitudes(Amplitudes):
    """One of the `values` for each source, in order."""

    values: tuple[float, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "values", check_numbers("values", self.values))

    @property
    def kind(self) -> AmplitudeKind:
        return "signed" if min(self.values) < 0 else "positive"

    def draw(self, count: int, rng: np.random.Generator) -> Array:
        if count != len(self.values):
            raise InputError(
                f"{len(self.values)} amplitudes are listed for {count} sources; "
                "list as many, or choose data/amplitudes=equal"
            )
        return np.array(self.values)
