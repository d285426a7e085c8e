"""Saturated stars in a mosaic, where resampling has left their tops rough, hollow and unequal.

No level is common to them. But many peaks end at about one height, and some of those have far more
light all around them than the others: they are far brighter stars.
"""

import numpy as np
from scipy import ndimage

from sr.arrays import Array

LEAST_SOFT_HEIGHT = 1000.0  # deviations of the noise: a detector's range is at least so wide
_PILE = 0.75  # of the height: peaks above it have met the ceiling
_LEAST_PEAKS = 5  # as high as that; fewer may be chance
_TOP = 0.4  # of the height: a hollow top's rim is closed at this level
_LARGEST_TOP = 200  # pixels; a larger one is an object with a shape of its own
_WINGS = 2.0  # radii of the largest top, at which the light around each peak is taken
_LEAST_WING = 0.01  # of the height. Blends of spots without wings have less
_BRIGHTER = 8.0  # times the faintest peak's wings, which no change of focus would bring


def under_soft_ceiling(light: Array, noise: float) -> Array:
    """The tops of such stars in an image less its background, or nothing."""
    height, nothing = light.max(), np.zeros(light.shape, dtype=bool)
    if not 0 < LEAST_SOFT_HEIGHT * noise < height:
        return nothing
    labels = ndimage.label(ndimage.binary_fill_holes(light > _TOP * height))[0]
    piled = np.unique(labels[light > _PILE * height])
    largest = np.bincount(labels.ravel())[piled].max()
    if len(piled) < _LEAST_PEAKS or largest > _LARGEST_TOP:
        return nothing

    radius = _WINGS * np.sqrt(largest / np.pi)
    angles = np.linspace(0, 2 * np.pi, 16, endpoint=False)
    centres = np.transpose(ndimage.center_of_mass(light, labels, piled))
    rings = centres[..., None] + radius * np.array([np.sin(angles), np.cos(angles)])[:, None]
    # The lower quartile passes over neighbours and diffraction spikes.
    wings = np.quantile(ndimage.map_coordinates(light, rings, order=1, mode="mirror"), 0.25, axis=1)
    if wings.max() < max(_LEAST_WING * height, _BRIGHTER * wings.min()):
        return nothing
    return np.isin(labels, piled)
