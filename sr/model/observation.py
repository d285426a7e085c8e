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
    """All that a solver is given: data = operator(sources) + background + noise.

    Parameters
    ----------
    data : ndarray
        The samples, real or complex, indexed [x] or [y, x] in the operator's shape. The observation
        keeps a read-only copy.
    operator : Operator
        The map from sources to noiseless data.
    noise : Noise, optional
        The noise model. None means that it is unknown, as in a user's own file, and a solver then
        estimates it.
    background : float, ndarray or None, default 0.0
        What the data would be without sources and noise, a camera's offset included: one level, or
        one for each sample. None means that it is unknown, and a solver then estimates it.
    amplitudes : {"positive", "signed", "complex"}, default "positive"
        What is known of the sources' amplitudes beforehand.
    width_error : float, default 0.0
        The share, up to 0.5, by which a source's width in a real instrument may differ from the
        kernel's. At 0 the width is exact.
    response_error : float, default 0.0
        The share of a source's image, up to 0.5, that the kernel may get wrong besides its width.
        At 0 the shape is exact.
    mask : ndarray of bool, optional
        True at the samples that no fit may use, such as hot pixels or missing Fourier coefficients.
        NaN and infinite samples join it, and the attribute is None if no sample is masked.

    Notes
    -----
    In `data`, the masked samples of an image or a spectrum are replaced by a blend of their
    neighbours, and missing Fourier coefficients by zeros. That is good for a first guess and for
    pictures. Fit `masked(data)` by `masked_operator`.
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
        mask = ~np.isfinite(data)
        if self.mask is not None:
            mask |= np.asarray(self.mask, dtype=bool)
        if is_masked := mask.any():
            if mask.all():
                raise InputError("every sample is NaN, infinite or masked")
            # Neighbouring pixels are alike, but a coefficient says little of the next one.
            spatial = isinstance(self.operator.sampling, SpatialSampling)
            data = filled(data, mask) if spatial else np.where(mask, 0, data)
        data.flags.writeable = mask.flags.writeable = False
        object.__setattr__(self, "data", data)
        object.__setattr__(self, "mask", mask if is_masked else None)

    @cached_property
    def masked_operator(self) -> Operator:
        """The operator, with zeros at the masked samples."""
        whole = self.operator
        if self.mask is None:
            return whole
        return MaskedOperator(
            whole.domain, whole.kernel, whole.sampling, whole=whole, mask=self.mask
        )

    def masked(self, values: Array) -> Array:
        """Put zeros at the masked samples.

        Parameters
        ----------
        values : ndarray
            Values in the shape of the data.

        Returns
        -------
        ndarray
            A copy with the zeros, or `values` itself if there is no mask.
        """
        return values if self.mask is None else np.where(self.mask, 0, values)
