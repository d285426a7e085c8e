"""Atoms side by side with their derivatives, which is the Jacobian of a fit."""

from typing import Any

import numpy as np
from scipy import sparse

from sr.model.atoms import Atoms, MatrixAtoms, SeparableAtoms
from sr.model.tiled import TiledAtoms


def stacked(parts: list[Any]) -> Atoms:
    """The columns of all parts in turn. One operator must have made them at the same places."""
    if isinstance(parts[0], SeparableAtoms):
        return _stacked_factors(parts)
    if isinstance(parts[0], TiledAtoms):
        patches = _stacked_factors([part.patches for part in parts])
        return TiledAtoms(patches, np.vstack([part.corners for part in parts]), parts[0].shape)
    rows = [part.rows for part in parts]
    return MatrixAtoms(
        sparse.vstack(rows, "csr") if sparse.issparse(rows[0]) else np.vstack(rows), parts[0].shape
    )


def _stacked_factors(parts: list[SeparableAtoms]) -> SeparableAtoms:
    return SeparableAtoms(np.hstack([p.x for p in parts]), np.hstack([p.y for p in parts]))
