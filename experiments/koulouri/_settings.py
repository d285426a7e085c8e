"""The settings of Section VI: those of the text, those of the authors' scripts, and our defaults.

The scripts are at github.com/AlexandraKoulouri/AdaptiveSuperresolution. They were read, not run.
"""

from dataclasses import replace
from typing import NamedTuple

from sr import Problem
from sr.model import GaussianMixture, Windows
from sr.simulate import Scenario
from sr.solvers import Adaptive


class Script(NamedTuple):
    masses: tuple[float, ...]
    """Of the kernel's Gaussians, whose standard deviations are 2 and 2.5 samples."""
    nodes: int
    min_spacing: float
    """In samples."""
    threshold: float


# Named after their peaks. That for five has other positions than Table III.
SCRIPTS = {
    "five": Script(masses=(1.0,), nodes=15, min_spacing=0.025, threshold=1e-3),
    "signed": Script(masses=(0.8, 0.2), nodes=15, min_spacing=0.2, threshold=1e-4),
    "fifty": Script(masses=(0.8, 0.2), nodes=25, min_spacing=0.1, threshold=1e-4),
}
# λ / λmax on every script's first mesh. Two of them lower it later, but `Adaptive` has one λ.
_SCRIPTS_PENALTY = 0.01


def posed(settings: str, scenario: Scenario, seed: int) -> tuple[Problem, Adaptive]:
    """The problem and its solver, for "text", "default" or the name of a script.

    The package's scenarios follow the text. A script has its own kernel and samples.
    """
    samples = len(scenario.operator.axes[0])
    if settings == "default":
        return scenario.simulate(seed), Adaptive()
    if settings == "text":
        return scenario.simulate(seed), Adaptive(
            penalty=0.1, nodes=15, min_spacing=0.25 / samples, threshold=0.005, positive=False
        )
    script, spacing = SCRIPTS[settings], 1 / (samples - 1)  # the samples run from edge to edge
    ratios = (1.0, 1.25)[: len(script.masses)]
    heights = tuple(mass / ratio**2 for mass, ratio in zip(script.masses, ratios, strict=True))
    kernel = GaussianMixture(2 * spacing, ratios, heights)
    return replace(scenario, kernel=kernel, sampling=Windows(samples)).simulate(seed), Adaptive(
        penalty=_SCRIPTS_PENALTY,
        nodes=script.nodes,
        min_spacing=script.min_spacing * spacing,
        threshold=script.threshold,
        positive=False,
    )
