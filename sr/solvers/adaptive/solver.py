"""The adaptive scheme of Section V-A and Appendix B."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sr.arrays import Array, groups
from sr.errors import check_flag, check_integer, check_number
from sr.estimation.background import baseline, cannot_estimate
from sr.model.measure import Measure
from sr.model.observation import Observation
from sr.model.operator import Operator
from sr.model.solution import Solution, Status
from sr.solvers.adaptive.mesh import Mesh
from sr.solvers.adaptive.peaks import cluster_peak
from sr.solvers.adaptive.rules import PAPERS_THRESHOLD, Rules
from sr.solvers.base import Solver
from sr.solvers.iterates import record_iterate
from sr.solvers.limits import PastLimit
from sr.solvers.numerics.lasso import TOLERANCE, Lasso

MAX_NODES = 1_000_000
_SIGNED_THRESHOLD = 0.02  # opposite neighbours leave side lobes of about 1%


class MeshStep(NamedTuple):
    """One iteration: the ℓ1 solution on a mesh, and the part of the mesh that it keeps."""

    mesh: Mesh
    coefficients: Array
    """One a node, after the threshold."""
    penalties: Array
    """Each node's λ in the last reweighting."""

    @property
    def kept(self) -> Mesh:
        return self.mesh.around(self.coefficients != 0)


@dataclass(frozen=True, eq=False)
class AdaptiveSolution(Solution):
    """What `Adaptive` returns: a `Solution` that can hold the meshes of all iterations.

    Parameters
    ----------
    estimate : Measure
        The peaks.
    status : Status, default Status.CONVERGED
        How the solve ended.
    reason : str, optional
        The explanation of any other status.
    steps : tuple, default ()
        Every iteration, if `keep_meshes` asked for them. Each has its `mesh`, with `nodes` and
        `elements`; the `coefficients` after the threshold and the last `penalties`, one a node; and
        `kept`, the mesh of the elements that touch a nonzero coefficient.
    gap : float, optional
        A duality gap. This method gives none.
    background : float or ndarray, optional
        The estimated background, where the observation had none.
    sources : Measure, optional
        The estimate grouped into peaks. None here, since it consists of peaks.
    errors : ndarray, optional
        Standard errors of the positions. This method gives none.
    details : mapping, optional
        The method's own figures: penalty, min_spacing, noise_level, iterations, nodes and
        optimality.
    light : ndarray, optional
        The sources' share of the data, from a method that fits their shapes. This one does not.
    columns : mapping of str to ndarray, optional
        The method's own figures for each source. This one has none.
    z_errors : ndarray, optional
        Standard errors of z. This method finds no z.
    """

    steps: tuple[MeshStep, ...] = ()


@dataclass(frozen=True)
class Adaptive(Solver):
    """Koulouri, Heins and Burger, "Adaptive Superresolution in Deconvolution of Sparse Peaks".

    Solve min ½‖A c − y‖² + λ‖c‖₁ on the nodes of a mesh (A.4), keep the elements that touch a
    nonzero coefficient, add their centroids, and repeat until no centroid fits. Each cluster of
    connected elements then gives one peak, by (IV.8) and (IV.9).

    Parameters
    ----------
    penalty : float, optional
        λ as a share of λmax = ‖Aᵀy‖∞ on the first mesh; the paper takes 0.1. None sets it from the
        noise.
    nodes : int, optional
        Nodes an axis of the first mesh (N). None puts them a kernel's width apart.
    min_spacing : float, optional
        The least distance between nodes (h_min). None is 0.14 to 0.4 kernel widths, the more the
        noisier the data are.
    reweightings : int, default 8
        How often each ℓ1 problem is solved again with the weights ε / (|c| + ε), the EM step of the
        hierarchical adaptive lasso.
    softness : float, default 0.005
        ε as a share of the largest coefficient.
    threshold : float, optional
        Coefficients under this share of the largest count as zero. None is the paper's 0.5%, or 2%
        for signed peaks, since opposite neighbours leave side lobes of about 1%.
    positive : bool, optional
        Require c ≥ 0. None does so if the sources are known to be positive.
    max_iterations : int, default 50
        The most meshes to solve on.
    keep_meshes : bool, default False
        Return every iteration in the solution's `steps`.
    """

    penalty: float | None = None
    nodes: int | None = None
    min_spacing: float | None = None
    reweightings: int = 8
    softness: float = 0.005
    threshold: float | None = None
    positive: bool | None = None
    max_iterations: int = 50
    keep_meshes: bool = False

    takes_masks = True

    def __post_init__(self) -> None:
        if self.penalty is not None:
            check_number("penalty", self.penalty, above=0, below=1)
        if self.nodes is not None:
            check_integer("nodes", self.nodes, 3)
        if self.min_spacing is not None:
            check_number("min_spacing", self.min_spacing, above=0)
        check_integer("reweightings", self.reweightings)
        check_number("softness", self.softness, above=0)
        if self.threshold is not None:
            check_number("threshold", self.threshold, at_least=0, below=1)
        if self.positive is not None:
            check_flag("positive", self.positive)
        check_integer("max_iterations", self.max_iterations, 1)
        check_flag("keep_meshes", self.keep_meshes)

    def declines(self, observation: Observation) -> str | None:
        """Decline complex amplitudes, too large a mesh, or a background that cannot be estimated.

        Parameters
        ----------
        observation : Observation
            The data and what is known of them.

        Returns
        -------
        str or None
            The reason, or None if the method applies.
        """
        if observation.amplitudes == "complex":
            return "the method is for real amplitudes, and these are complex"
        if (count := math.prod(self._counts(observation.operator).tolist())) > MAX_NODES:
            return PastLimit(
                f"the first mesh would have {count} nodes, and the limit is {MAX_NODES}; "
                "lower solver.nodes, or crop the data"
            )
        return cannot_estimate(observation)

    def solve(self, observation: Observation) -> AdaptiveSolution:
        """Solve and refine the mesh in turn, until no new node fits.

        Parameters
        ----------
        observation : Observation
            One that the method does not decline.

        Returns
        -------
        AdaptiveSolution
            A peak for each cluster of the last mesh.
        """
        operator = observation.masked_operator
        background, variance = baseline(observation)
        data = observation.masked(observation.data - background)
        positive = observation.amplitudes == "positive" if self.positive is None else self.positive
        usual = PAPERS_THRESHOLD if positive else _SIGNED_THRESHOLD
        threshold = usual if self.threshold is None else self.threshold

        counts = self._counts(operator)
        mesh = Mesh.uniform(operator.domain, counts)
        atoms = operator.atoms(mesh.nodes)
        rules = Rules(observation, data, variance, counts, atoms)
        spacing = self.min_spacing or rules.min_spacing()
        start = np.zeros(len(mesh.nodes))
        steps, violation, finished = [], 0.0, False
        for _ in range(self.max_iterations):
            if self.penalty is None:
                penalties = rules.penalties(mesh.nodes, atoms, threshold)
            else:
                penalties = np.full(len(mesh.nodes), self.penalty * rules.largest)
            lasso = Lasso(atoms, data, _cells(operator, mesh.nodes), positive)
            plain, c, weighted, breach = self._reweighted(lasso, penalties, start)
            significant = np.where(abs(c) > threshold * abs(c).max(), c, 0.0)
            step = MeshStep(mesh=mesh, coefficients=significant, penalties=weighted)
            steps.append(step)
            record_iterate(_peaks, operator, step)
            violation = max(violation, breach)
            refinement = step.kept.refined(spacing) if step.coefficients.any() else None
            if finished := refinement is None:
                break
            mesh, old = refinement
            atoms = operator.atoms(mesh.nodes)
            start = np.pad(plain[old], (0, len(mesh.nodes) - len(old)))

        reason = None
        if not finished:
            reason = f"the mesh was still being refined after {self.max_iterations} iterations"
        elif violation > TOLERANCE:
            reason = f"an ℓ1 problem missed its optimality condition by {violation:.1e}"
        return AdaptiveSolution(
            estimate=_peaks(operator, steps[-1]),
            status=Status.STOPPED if reason else Status.CONVERGED,
            reason=reason,
            background=background if observation.background is None else None,
            details={
                "penalty": float(np.median(penalties)) / rules.largest if rules.largest else None,
                "min_spacing": spacing,
                "noise_level": float(np.sqrt(np.median(variance))),
                "iterations": len(steps),
                "nodes": len(steps[-1].mesh.nodes),
                "optimality": violation,
            },
            steps=tuple(steps) if self.keep_meshes else (),
        )

    def _counts(self, operator: Operator) -> Array:
        if self.nodes is not None:
            return np.full(operator.domain.ndim, self.nodes)
        return np.maximum(np.ceil(operator.domain.extent / operator.width) + 1, 3).astype(int)

    def _reweighted(
        self, lasso: Lasso, penalties: Array, start: Array
    ) -> tuple[Array, Array, Array, float]:
        """The plain ℓ1 solution, the reweighted one, its λ, and the worst breach of optimality."""
        plain, violation = lasso.solve(penalties, start)
        c, weighted = plain, penalties
        for _ in range(self.reweightings if plain.any() else 0):
            softness = self.softness * np.abs(c).max()
            weighted = penalties * softness / (np.abs(c) + softness)
            c, breach = lasso.solve(weighted, c)
            violation = max(violation, breach)
        return plain, c, weighted, violation


def _cells(operator: Operator, nodes: Array) -> Array:
    index = ((nodes - operator.domain.lower) / (2 * operator.width)).astype(int)
    return np.ravel_multi_index(tuple(index.T), index.max(axis=0) + 1)


def _peaks(operator: Operator, step: MeshStep) -> Measure:
    """A peak a cluster; two, if it holds coefficients of both signs."""
    domain, kept = operator.domain, step.kept
    active = np.flatnonzero(step.coefficients)
    if len(active) == 0:
        return Measure.empty(domain.ndim)
    cluster = np.zeros(len(kept.nodes), dtype=int)
    cluster[kept.elements] = kept.clusters[:, None]
    nodes, c = kept.nodes[active], step.coefficients[active]
    shrinkage = step.penalties[active] / operator.atoms(nodes).energies()
    positions, amplitudes = [], []
    for own in groups(2 * cluster[active] + (c > 0)):
        unwrapped = nodes[own[0]] + domain.difference(nodes[own], nodes[own[0]])
        mean_shrinkage = np.average(shrinkage[own], weights=np.abs(c[own]))
        position, amplitude = cluster_peak(unwrapped, c[own], mean_shrinkage, operator.curvature)
        positions.append(position)
        amplitudes.append(amplitude)
    return Measure(domain.confine(np.array(positions)), amplitudes)
