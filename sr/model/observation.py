"""Everything that a solver is given."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from sr.arrays import Array
from sr.errors import InputError, check_choice
from sr.model.noise import Noise
from sr.model.operator import Operator

AmplitudeKind = Literal["positive", "signed", "complex"]


@dataclass(frozen=True, eq=False)
class Observation:
    """data = operator(sources) + background + noise.

    `noise` and `background` are None where they are unknown, as in a user's own file; a solver
    then estimates them. `amplitudes` says what is known of the sources beforehand.
    `exact_kernel` is false where the kernel only approximates a real instrument's response.
    """

    data: Array
    operator: Operator
    noise: Noise | None = None
    background: float | Array | None = 0.0
    amplitudes: AmplitudeKind = "positive"
    exact_kernel: bool = True

    def __post_init__(self) -> None:
        data = np.array(self.data, dtype=complex if np.iscomplexobj(self.data) else float)
        if data.shape != self.operator.shape:
            raise InputError(
                f"the data have shape {data.shape}, the operator {self.operator.shape}"
            )
        if not np.isfinite(data).all():
            raise InputError("the data hold NaN or infinite values; crop or fill them")
        check_choice("amplitudes", self.amplitudes, get_args(AmplitudeKind))
        data.flags.writeable = False
        object.__setattr__(self, "data", data)
