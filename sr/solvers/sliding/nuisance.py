"""What is fitted besides the sources: the background, the noise, and the spread of widths."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import linalg
from scipy.interpolate import BSpline

from sr.arrays import Array
from sr.errors import InputError

_FINEST = 8.0  # the least distance between the background's knots, in kernel widths
_MANY = 15
_PRICE = 4.0  # the χ² that each further coefficient of the background must gain


class Basis(NamedTuple):
    """Orthonormal columns along x and along y, whose products span the background."""

    x: Array
    y: Array

    @property
    def size(self) -> int:
        return self.x.shape[1] * self.y.shape[1]

    def project(self, image: Array) -> Array:
        if self.size == 1:
            return np.full_like(image, image.mean())
        return self.y @ (self.y.T @ image @ self.x) @ self.x.T


def background_bases(axes: tuple[Array, Array]) -> list[Basis]:
    """A constant, a plane, and then cubic splines on ever closer knots."""
    lengths, most = [float(np.ptp(axis)) for axis in axes], max(np.ptp(axis) for axis in axes)
    bases = [Basis(*(_splines(len(axis), degree, 1) for axis in axes)) for degree in (0, 1)]
    spacings = [_FINEST * 1.6**k for k in range(12) if _FINEST * 1.6**k <= most / 2]
    for spacing in reversed(spacings[:2] + spacings[2::2]):
        pieces = (max(int(length / spacing), 1) for length in lengths)
        bases.append(Basis(*(_splines(len(a), 3, n) for a, n in zip(axes, pieces, strict=True))))
    return bases


@lru_cache(maxsize=256)
def _splines(samples: int, degree: int, pieces: int) -> Array:
    degree = min(degree, (samples - 1) // 2)
    knots = np.r_[
        [0.0] * degree, np.linspace(0, 1, max(min(pieces, samples // 3), 1) + 1), [1.0] * degree
    ]
    return np.linalg.qr(BSpline.design_matrix(np.linspace(0, 1, samples), knots, degree).toarray())[
        0
    ]


def first_background(basis: Basis, data: Array, positive: bool) -> Array:
    """A fit with the sources clipped off. A plain one rings, and ghosts would fill its dips."""
    steps = np.abs(np.diff(data[:: max(len(data) // 30, 1)]))
    limit, background = 4 * float(np.quantile(steps, 0.25)) / 0.45, basis.project(data)
    for _ in range(10):
        excess = np.clip(data - background, -np.inf if positive else -limit, limit)
        background = basis.project(background + excess)
    return background


def best_basis(bases: list[Basis], rest: Array, weights: Array, crowding: float) -> Basis:
    """The one that explains the data less the sources best for its size.

    `crowding` is the share of the frame that sources cover. They have adapted to the present
    background, which flatters a supple one, so its price rises with that share.
    """
    root = np.sqrt(weights)
    smooth_root = bases[-1].project(root)
    misfits = []
    for basis in bases:
        residual = (rest - basis.project(rest)) * smooth_root
        misfits.append(float(np.vdot(residual, residual)))
    price = _PRICE * 30 ** min(crowding, 1) * max(min(misfits) / rest.size, 1)
    return bases[int(np.argmin([m + price * b.size for m, b in zip(misfits, bases, strict=True)]))]


def joint_background(
    bases: list[Basis], rest: Array, weights: Array, changes: Array, stiffness: Array
) -> tuple[Basis, Array]:
    """On a line: the best basis and the background in it, given that the sources will follow.

    `changes` has a row for the effect of each parameter of each source, and `stiffness` is the
    weight of its prior. Fitted in turns, a supple background would keep the foot of a bright line.
    """
    root = np.sqrt(weights[0])
    effects = np.vstack([changes.T * root[:, None], np.diag(np.sqrt(stiffness))])
    span = linalg.orth(effects / (np.linalg.norm(effects, axis=0) + 1e-300), 1e-6)[: len(root)]

    def cleared(columns: Array) -> Array:
        """The normal equations' matrix, less what the sources can take up."""
        columns = columns * root[:, None]
        taken = span.T @ columns
        return columns.T @ columns - taken.T @ taken

    level, fits = np.median(rest), []
    for basis in bases:
        gram = cleared(np.c_[basis.x, rest[0] - level])
        coefficients = np.linalg.lstsq(gram[:-1, :-1], gram[:-1, -1], 1e-9)[0]
        fits.append((gram[-1, -1] - coefficients @ gram[:-1, -1], basis.x @ coefficients + level))
    price = _PRICE * max(min(misfit for misfit, _ in fits) / rest.size, 1)
    best = int(np.argmin([fit[0] + price * b.size for fit, b in zip(fits, bases, strict=True)]))
    return bases[best], fits[best][1][None]


def background_step(basis: Basis, residual: Array, weights: Array) -> Array:
    """A change of the background that lowers the weighted misfit as far as its direction allows."""
    pull = weights * residual
    direction = basis.project(pull)
    if basis.size > 4:
        typical = np.maximum(basis.project(weights), weights.mean() / 10)
        direction = basis.project(direction / typical)
    return direction * (np.vdot(direction, pull) / (np.vdot(direction * weights, direction) or 1))


def noise_law(residual: Array, model: Array, least: float) -> tuple[float, float, float]:
    """(floor, gain, dark) of a variance that rises with the model, from the residual's roughness.

    Second differences along both axes let little through of the sources that are still missing.
    The residual is NaN at masked samples.
    """
    for axis in range(2):
        if residual.shape[axis] >= 3:
            r, m = np.moveaxis(residual, axis, 0), np.moveaxis(model, axis, 0)
            residual, model = (
                (r[:-2] + r[2:] - 2 * r[1:-1]) / np.sqrt(6),
                (m[:-2] + m[2:] + 4 * m[1:-1]) / 6,
            )
            residual, model = np.moveaxis(residual, 0, axis), np.moveaxis(model, 0, axis)
    if not (known := np.isfinite(residual)).any():
        raise InputError("too many samples are masked to estimate the noise; give its level")
    squares, lowest = residual[known] ** 2, float(model[known].min())
    level = model[known] - lowest
    if len(level) > 10_000:  # the bright samples tell the gain, and some of the rest the floor
        chosen = level > np.quantile(level[::7], 0.95)
        chosen[::7] = True
        squares, level = squares[chosen], level[chosen]
    flat = max(float(np.median(squares[::3])) / 0.4549, least)  # the median of χ² with one degree
    floor, gain, rising = flat, 0.0, False
    for _ in range(3):
        variance = floor + gain * level
        weights, seen = variance**-2, np.minimum(squares, 25 * variance)
        total = weights.sum()
        centred = level - weights @ level / total
        spread = float((weights * centred) @ centred)
        gain = float((weights * centred) @ seen) / spread if spread > 0 else 0.0
        # Only against a flat variance can a few bright samples show the rise to be significant.
        if gain * np.sqrt(spread) < (0 if rising else 5):  # under about three standard errors
            gain = 0.0
        rising = gain > 0
        floor = max(float(weights @ (seen - gain * level) / total), least, flat / 100)
    # The line goes on below the darkest sample, as far as a tenth of its variance.
    return (floor / 10, gain, lowest - 0.9 * floor / gain) if gain else (floor, 0.0, 0.0)


def width_prior(
    widths: Array, variances: Array, usual: float, spread: float
) -> tuple[float, float]:
    """The mean and the deviation of the sources' log widths, by robust empirical Bayes."""
    information = 1 / variances - spread**-2
    telling = information > 50
    if telling.sum() < 5:
        return usual, spread
    raw = usual + ((widths - usual) / variances)[telling] / information[telling]
    means, spreads = np.quantile(raw, np.linspace(0.2, 0.6, 9)), np.geomspace(0.02, 0.25, 10)
    scales = spreads[:, None] ** 2 + 1 / information[telling]
    student = np.log(scales) / 2 + 3 * np.log1p((raw - means[:, None, None]) ** 2 / (5 * scales))
    mean, deviation = np.unravel_index(student.sum(axis=2).argmin(), student.shape[:2])
    # A few unresolved pairs look like a small spread, and allowing for it would keep them merged.
    # It takes many sources, though, to know the mean so well.
    narrow = spreads[deviation] <= 0.04 and telling.sum() >= _MANY
    found = 0.003 if narrow else float(spreads[deviation])
    return float(np.clip(means[mean], -0.4, 0.4)), found


def brightness_limit(sizes: Array) -> tuple[float, float]:
    """The amplitude beyond which a source stands out of the population, and the share that do."""
    if len(sizes) < 20:
        return np.inf, 0.0
    median = float(np.median(sizes))
    limit = median + max(median / 2, 5 * float(np.median(np.abs(sizes - median))))
    return limit, float(np.mean(sizes > limit))
