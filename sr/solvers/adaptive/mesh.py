"""Meshes of segments or triangles: restricted to a support, split into clusters, refined."""

import itertools
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from scipy.spatial import Delaunay

from sr.arrays import Array, groups
from sr.model.domain import Domain
from sr.model.neighbours import components, spaced


@dataclass(frozen=True, eq=False)
class Mesh:
    """`nodes` has a position a row; `elements` has the node numbers of a segment or triangle."""

    domain: Domain
    nodes: Array
    elements: Array

    @classmethod
    def uniform(cls, domain: Domain, counts: Array | int) -> Self:
        counts = np.broadcast_to(counts, domain.ndim)
        number = np.arange(np.prod(counts)).reshape(counts[::-1])
        if domain.periodic:
            number = np.pad(number, (0, 1), mode="wrap")
        corners: list[tuple[Array, ...]]
        if domain.ndim == 1:
            corners = [(number[:-1], number[1:])]
        else:
            diagonal = (number[:-1, :-1], number[1:, 1:])
            corners = [(*diagonal, number[:-1, 1:]), (*diagonal, number[1:, :-1])]
        elements = np.vstack([np.stack(c, axis=-1).reshape(-1, domain.ndim + 1) for c in corners])
        return cls(domain, domain.lattice(counts), elements)

    def around(self, active: Array) -> "Mesh":
        """Only the elements with an active node (step b1 of Section V-A), on the same nodes."""
        return Mesh(self.domain, self.nodes, self.elements[active[self.elements].any(axis=1)])

    @cached_property
    def clusters(self) -> Array:
        """Each element's cluster. Triangles are joined by a common edge, segments by an end."""
        count, corners = self.elements.shape
        faces = np.sort(self.elements)[:, list(itertools.combinations(range(corners), corners - 1))]
        keys = faces @ len(self.nodes) ** np.arange(corners - 1)
        _, face = np.unique(keys.ravel(), return_inverse=True)
        owner = np.repeat(np.arange(count), corners)
        return components(count + len(face), np.stack([owner, count + face], axis=1))[:count]

    def corners(self) -> Array:
        """The elements' corner positions, each element in one piece even across a torus's seam."""
        points = self.nodes[self.elements]
        return points[:, :1] + self.domain.difference(points, points[:, :1])

    def refined(self, min_spacing: float) -> tuple["Mesh", Array] | None:
        """Add the centroids that keep `min_spacing`, and mesh each cluster anew: steps b2 and b3.

        Returns the new mesh with the old numbers of its first nodes, or None if nothing is added.
        """
        corners = self.corners()
        centroids = self.domain.confine(corners.mean(axis=1))
        old = np.unique(self.elements)
        added = spaced(centroids, self.nodes[old], min_spacing, self.domain)
        if not added.any():
            return None
        nodes = np.vstack([self.nodes[old], centroids[added]])
        elements = np.searchsorted(old, self.elements)
        centroid_number = len(old) - 1 + np.cumsum(added)
        longest = _longest_edges(corners)
        pieces = []
        for members in groups(self.clusters):
            new = centroid_number[members[added[members]]]
            if len(new) == 0:
                pieces.append(elements[members])
                continue
            own = np.concatenate([np.unique(elements[members]), new])
            pieces.append(own[_triangulate(self.domain, nodes[own], longest[members].max())])
        return Mesh(self.domain, nodes, np.vstack(pieces)), old


def _longest_edges(corners: Array) -> Array:
    return np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)


def _triangulate(domain: Domain, points: Array, longest: float) -> Array:
    """The Delaunay elements with no edge beyond `longest`, so that a cluster keeps its outline."""
    longest *= 1 + 1e-9
    number = np.arange(len(points))
    if domain.periodic:
        turns = np.array(list(itertools.product((-1, 0, 1), repeat=domain.ndim)))
        copies = np.vstack([points + turn * domain.extent for turn in turns])
        near = (np.abs(copies - np.clip(copies, domain.lower, domain.upper)) <= longest).all(axis=1)
        points, number = copies[near], np.tile(number, len(turns))[near]
    if domain.ndim == 1:
        order = np.argsort(points[:, 0])
        elements = np.stack([order[:-1], order[1:]], axis=1)
    else:
        elements = Delaunay(points - points.mean(axis=0)).simplices
    elements = number[elements[_longest_edges(points[elements]) <= longest]]
    return np.unique(np.sort(elements), axis=0) if domain.periodic else elements
