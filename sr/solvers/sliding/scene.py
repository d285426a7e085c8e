"""The arrays that the compiled loops work on. All lengths are in widths of the PSF."""

from typing import NamedTuple

import numpy as np

from sr.arrays import Array

# The columns of a source: its position, its shape, and its amplitude, which takes two columns if it
# is complex. The shape is the log of the stretch along each axis, the weights of two modes, and
# the depth.
X, Y, WIDTH_X, WIDTH_Y, SKEW, HALO, DEPTH, AMPLITUDE = range(8)
SHAPE = slice(WIDTH_X, AMPLITUDE)
SHAPE_SIZE = AMPLITUDE - WIDTH_X
FIELD_TERMS = 6  # 1, u, v, u², uv and v², where u and v run from −1 to 1 over the field


Periods = tuple[float, float]  # along x and y; they are 0 on a box


class Layers(NamedTuple):
    """How a PSF changes with depth. Depths are counted in `unit`s of the domain's length.

    Layer l has the terms from `starts[l]` to `starts[l + 1]`. Their weight is a cubic B-spline, on
    knots `step` apart from the depth `lowest` on. A search tries the depths of `grid`. Over all
    depths, a spot is `size` times as wide as its sharpness suggests.
    """

    starts: Array
    lowest: float
    step: float
    unit: float
    grid: Array
    size: float

    @property
    def highest(self) -> float:
        return self.lowest + self.step * max(len(self.starts) - 4, 0)


FLAT = Layers(np.zeros(0, dtype=np.int64), 0.0, 1.0, 1.0, np.zeros(0), 1.0)


class Stencil(NamedTuple):
    """A PSF as Σₜ cₜ fₜ(x) gₜ(y). `tables[axis, t, i]` holds a factor's value and slope at node i.

    Offset 0 is the middle node. cₜ is the column `modes[t]` of a source, or 1 where that says
    AMPLITUDE; with `layers`, the source's depth gives it. The PSF counts as zero beyond `reach`.
    A line has `ndim` 1, and one row at y = 0.
    """

    tables: Array
    modes: Array
    reach: float
    ndim: int
    layers: Layers = FLAT


class Trend(NamedTuple):
    """What is added to the two log widths: `coefficients[term, axis]` of the field's terms."""

    coefficients: Array
    centre: Array
    half_size: Array

    def terms(self, rows: Array) -> Array:
        """At the places of these sources: [source, term]."""
        u, v = ((rows[:, : Y + 1] - self.centre) / self.half_size).T
        return np.array([np.ones(len(u)), u, v, u * u, u * v, v * v]).T


class Canvas(NamedTuple):
    """The samples at `xs` and `ys`, and the PSF that is drawn on them."""

    xs: Array
    ys: Array
    periods: Periods
    stencil: Stencil
    trend: Trend


class Prior(NamedTuple):
    """The distribution of the shapes: a mixture of Gaussians, the commonest kind first.

    A shape s costs the least over the kinds of (s − mean)ᵀ precision (s − mean) + offset.
    """

    means: Array
    precisions: Array
    offsets: Array


class NoiseLaw(NamedTuple):
    """A sample's variance is `floor` + `gain` · max(model − `dark`, 0). `gain` is the camera's."""

    floor: float
    gain: float
    dark: float


class Scene(NamedTuple):
    """`data` and `model` are indexed [channel, y, x]; complex values take two channels.

    `shares`, indexed [y, x], is each sample's share of the weight that `noise` gives it: 0 if it is
    masked. `open_prior` has one wide kind. `free` lists the columns of a source that are fitted,
    and positions and shapes stay between the two rows of `limits`.
    """

    data: Array
    model: Array
    shares: Array
    canvas: Canvas
    limits: Array
    prior: Prior
    open_prior: Prior
    free: Array
    positive: bool
    noise: NoiseLaw


class Sources(NamedTuple):
    """Rows of sources, with room to grow. `pending` has a bit for each move yet to be tried.

    `covariances` are those of the free columns at the last fit, with the neighbours free as well.
    """

    rows: Array
    alive: Array
    pending: Array
    covariances: Array
