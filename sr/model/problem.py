"""An observation together with the truth behind it."""

from dataclasses import dataclass

from sr.model.measure import Measure
from sr.model.observation import Observation


@dataclass(frozen=True, eq=False)
class Problem:
    """Solvers get `observation` alone; the rest is for scoring.

    A source counts as found within `tolerance`. `noise_norm` is ‖z‖₁ of the noise that was drawn,
    and `background` the true level, even where the observation keeps it back.
    `unit` names the unit of length, and is None on the papers' unit domains.
    """

    observation: Observation
    truth: Measure
    tolerance: float
    noise_norm: float = 0.0
    background: float = 0.0
    unit: str | None = None
