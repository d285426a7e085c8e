"""Everything that a solver is given."""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Literal, get_args

import numpy as np

from sr.arrays import Array
from sr.errors import InputError, check_choice, check_number
from sr.model.masking import MaskedOperator, filled
from sr.model.noise import Noise
from sr.model.operator import Operator
from sr.model.sampling import SpatialSampling

AmplitudeKind = Literal["positive", "signed", "complex"]


@dataclass(frozen=True, eq=False)
class Observation:
    """data = operator(sources) + background + noise.

    `noise` and `background` are None where they are unknown, as in a user's own file; a solver
    then estimates them. `amplitudes` says what is known of the sources beforehand.

    Of a real instrument, `width_error` is the share by which a source's width may differ from the
    kernel's, and `response_error` the share of its image that the kernel may get wrong besides.

    `mask` is true at samples that no fit may use, and None if there are none. NaN and infinite
    samples join it. In `data` they are replaced by a blend of their neighbours, which is good for
    a first guess and for pictures. Fit `masked(data)` by `masked_operator`.
    """

    data: Array
    operator: Operator
    noise: Noise | None = None
    background: float | Array | None = 0.0
    amplitudes: AmplitudeKind = "positive"
    _: KW_ONLY
    width_error: float = 0.0
    response_error: float = 0.0
    mask: Array | None = None

    def __post_init__(self) -> None:
        data = np.array(self.data, dtype=complex if np.iscomplexobj(self.data) else float)
        for name, values in (("data have", data), ("mask has", self.mask)):
            if values is not None and np.shape(values) != self.operator.shape:
                raise InputError(
                    f"the {name} shape {np.shape(values)}, the operator {self.operator.shape}"
                )
        check_choice("amplitudes", self.amplitudes, get_args(AmplitudeKind))
        check_number("the response error", self.response_error, at_least=0, at_most=0.5)
        check_number("the width error", self.width_error, at_least=0, at_most=0.5)
        mask = ~np.isfinite(data) | (self.mask is not None and np.asarray(self.mask, dtype=bool))
        if mask.any():
            if not isinstance(self.operator.sampling, SpatialSampling):
                raise InputError("Fourier data cannot be NaN, infinite or masked; give them all")
            if mask.all():
                raise InputError("every sample is NaN, infinite or masked")
            data = filled(data, mask)
        data.flags.writeable = mask.flags.writeable = False
        object.__setattr__(self, "data", data)
        object.__setattr__(self, "mask", mask if mask.any() else None)

    @cached_property
    def masked_operator(self) -> Operator:
        """The operator, with zeros at the masked samples."""
        whole = self.operator
        if self.mask is None:
            return whole
        return MaskedOperator(whole.domain, whole.kernel, whole.sampling, whole, self.mask)

    def masked(self, values: Array) -> Array:
        """Values in the shape of the data, with zeros at the masked samples."""
        return values if self.mask is None else np.where(self.mask, 0, values)
