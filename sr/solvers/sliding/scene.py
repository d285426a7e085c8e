"""The arrays that the compiled loops work on. All lengths are in kernel widths."""

from typing import NamedTuple

from sr.arrays import Array

# The columns of a source: its position, the logarithm of its own width, and its amplitude, which
# takes two columns if it is complex.
X, Y, WIDTH, AMPLITUDE = range(4)


class Stencil(NamedTuple):
    """The kernel as Σₜ fₜ(x) gₜ(y). `tables[axis, t, i]` holds the value and slope at node i.

    The nodes are `step` apart, with offset 0 in the middle. The kernel counts as zero beyond
    `reach`. A line has `ndim` 1, and a single row at y = 0.
    """

    tables: Array
    step: float
    reach: float
    ndim: int


class Scene(NamedTuple):
    """`data` and `model` are indexed [channel, y, x]; complex values take two channels.

    `valid`, indexed [y, x], is each sample's share of its weight: 0 if it is masked.
    A sample's variance is `floor` + `gain` · max(model − `dark`, 0). `periods` are 0 on a box.
    Sources stay between the two rows of `limits`. The logarithm of each source's width has a
    Gaussian prior with the mean `usual_width` and the deviation `width_spread`, which may be 0.
    """

    data: Array
    model: Array
    valid: Array
    xs: Array
    ys: Array
    periods: Array
    limits: Array
    stencil: Stencil
    positive: bool
    floor: float
    gain: float
    dark: float
    usual_width: float
    width_spread: float


class Sources(NamedTuple):
    """Rows of sources, with room to grow. `pending` has a bit for each move yet to be tried.

    `variances` are those of the columns at the last fit, with the neighbours free as well.
    """

    rows: Array
    alive: Array
    pending: Array
    variances: Array
