"""A run at a glance: the data, the estimate over the truth, and the residual."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import FuncNorm
from matplotlib.figure import Figure

from sr.arrays import Array
from sr.estimation.noise import noise_deviation
from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.operator import Operator
from sr.model.sampling import SpatialSampling
from sr.model.solution import Solution
from sr.plots.depth import draw_depths
from sr.plots.marks import draw_image, draw_points, draw_stems
from sr.plots.style import GREEN, GREY, ORANGE, labelled

_KNEE = 5.0  # deviations of the noise, up to which an arcsinh scale is linear: the faintest sources
_WIDE_RANGE = 30.0  # times that, from which a linear scale would show them as background
_SHOWN = 0.999  # of the residuals lie within their colour scale


def overview(
    observation: Observation,
    solution: Solution,
    truth: Measure | None = None,
    title: str = "",
    unit: str | None = None,
    new_figure: Callable[..., Figure] = Figure,
) -> Figure:
    """The three panels of overview.png. Fourier data are shown as the signal that they make."""
    operator = observation.operator
    background = solution.background if observation.background is None else observation.background
    light = operator(solution.estimate) if solution.light is None else solution.light
    fit = light + (0.0 if background is None else background)
    data, mask = observation.data, observation.mask
    spatial = isinstance(operator.sampling, SpatialSampling)
    name = "Data" if spatial else "Data, transformed to space"
    if mask is not None and spatial:
        data = np.where(mask, np.nan, data)
        name += f", with {mask.sum()} samples masked"
    elif mask is not None:
        # The fit must lack the same coefficients, or the residual would show them. Dividing by the
        # observed share keeps a peak about as high as its source's amplitude.
        data, fit = (observation.masked(values) / np.mean(~mask) for values in (data, fit))
        name += f" from {np.sum(~mask)} of {mask.size} coefficients"
    axes, data = in_space(operator, data)
    fit = in_space(operator, fit)[1]
    if observation.amplitudes == "complex":
        name += " (real part)"

    flat = operator.domain.ndim == 1
    aspect = float(np.clip(operator.domain.extent[-1] / operator.domain.extent[0], 0.45, 1.3))
    figure = new_figure(
        figsize=(10, 7) if flat else (13.5, 1.3 + 3.6 * aspect), layout="constrained"
    )
    panels = figure.subplots(*((3, 1) if flat else (1, 3)), sharex=True, sharey=not flat)
    (_line_panels if flat else _image_panels)(panels, axes, data, fit, truth, solution, unit)
    middle = "Estimate" if truth is None else "Estimate over truth"
    for panel, heading in zip(panels, (name, middle, "Residual: data − fit"), strict=True):
        panel.set_title(heading)
    if panels[1].get_legend_handles_labels()[0]:
        figure.legend(
            *panels[1].get_legend_handles_labels(),
            loc="outside lower center",
            ncols=4,
            frameon=False,
        )
    figure.suptitle(f"{title}: {solution.status}" if solution.reason else title, parse_math=False)
    return figure


def in_space(
    operator: Operator, data: Array, modulus: bool = False
) -> tuple[tuple[Array, ...], Array]:
    """Real values to draw, with their axes: the samples, or what the coefficients add up to.

    Of complex ones, that is the real part or the `modulus`.
    """
    real = np.abs if modulus else np.real
    if isinstance(operator.sampling, SpatialSampling):
        return operator.axes, real(data)
    count = min(8 * max(operator.shape), 8192 if operator.domain.ndim == 1 else 256)
    points = operator.domain.lattice(count)
    values = operator.adjoint(data, points) / operator.atoms(points[:1]).energies()
    return tuple(np.unique(x) for x in points.T), real(values).reshape((count,) * points.shape[1])


def _line_panels(
    panels: Array,
    axes: tuple[Array, ...],
    data: Array,
    fit: Array,
    truth: Measure | None,
    solution: Solution,
    unit: str | None,
) -> None:
    panels[0].plot(axes[0], data, ".-" if len(data) < 200 else "-", color=GREY, label="data")
    panels[0].plot(axes[0], fit, "--", color=ORANGE, label="fit")
    panels[0].legend(frameon=False)
    draw_stems(panels[1], truth, solution.peaks)
    if solution.sources is not None:
        cloud = solution.estimate
        panels[1].plot(
            cloud.positions[:, 0],
            np.abs(cloud.amplitudes),
            ".",
            color=GREEN,
            label="before grouping",
        )
    panels[2].plot(axes[0], data - fit, color=GREY)
    panels[2].set_xlabel(labelled("x", unit))
    strength = "|amplitude|" if np.iscomplexobj(solution.peaks.amplitudes) else "amplitude"
    for panel, label in zip(panels, ("signal", strength, "signal"), strict=True):
        panel.set_ylabel(label)


def _scale(data: Array) -> dict[str, Any]:
    """Linear; or arcsinh above the background, where faint sources would not show beside bright."""
    level, knee = np.nanmedian(data), _KNEE * noise_deviation(data)
    if not 0 < _WIDE_RANGE * knee < np.nanmax(data) - level:
        return {}
    both_ways = (lambda v: np.arcsinh((v - level) / knee), lambda v: level + knee * np.sinh(v))
    return {"norm": FuncNorm(both_ways, max(np.nanmin(data), level - knee), np.nanmax(data))}


def _image_panels(
    panels: Array,
    axes: tuple[Array, ...],
    data: Array,
    fit: Array,
    truth: Measure | None,
    solution: Solution,
    unit: str | None,
) -> None:
    left: Axes = panels[0]
    signed = bool(np.nanmin(data) < -0.3 * np.nanmax(data))
    style = {} if signed else _scale(data)
    image = draw_image(left, axes, data, signed, **style)
    left.figure.colorbar(image, ax=left, label="signal", shrink=0.9)
    draw_image(panels[1], axes, data, cmap="Greys", alpha=0.35, **style)
    if solution.sources is not None and len(cloud := solution.estimate):
        areas = (
            np.abs(cloud.amplitudes)
            / np.abs(cloud.amplitudes).max()
            * np.clip(3000 / len(cloud), 2, 9)
        )
        panels[1].scatter(*cloud.positions.T, areas, GREEN, linewidths=0, label="before grouping")
    crowd = max(len(solution.peaks), len(truth or ()), 1)
    size = float(np.clip(np.sqrt(100 / crowd), 0.3, 1))
    if solution.peaks.z is None or not len(solution.peaks):
        draw_points(panels[1], truth, solution.peaks, size)
    else:
        draw_depths(panels[1], truth, solution.peaks, size, unit)
    # The misfit of one bright source must not hide what is left of the faint ones.
    limit = float(np.nanquantile(np.abs(data - fit), _SHOWN)) or 1.0
    residual = draw_image(panels[2], axes, data - fit, signed=True, vmin=-limit, vmax=limit)
    for panel in (left, panels[2]):
        panel.set_facecolor(GREEN)  # which shows through the masked samples
    left.figure.colorbar(residual, ax=panels[2], label="signal", shrink=0.9, extend="both")
    left.set_ylabel(labelled("y", unit))
    for panel in panels:
        panel.set_xlabel(labelled("x", unit))
        panel.locator_params(nbins=5)
