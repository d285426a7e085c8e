"""Deliberate faults in the papers' solvers and in the scores, which the regression must catch.

Each gives a wrong answer and no exception. `make breakages` runs them; see run_breakages.py.
"""

from typing import NamedTuple


class Breakage(NamedTuple):
    """`old` stands once in the file `path` under sr/, and becomes `new`."""

    subject: str
    fault: str
    path: str
    old: str
    new: str
    check: str
    """The test of the regression that is likeliest to fail, as pytest's -k names it."""

    def __str__(self):
        return f"{self.subject}: {self.fault}"

    def applied_to(self, source):
        if (count := source.count(self.old)) != 1:
            raise ValueError(f"'{self}' needs `{self.old}` once in sr/{self.path}, not {count}")
        return source.replace(self.old, self.new)


_EXAMPLE, _STARS = "worked_example", "worked_star_field"

# fmt: off
BREAKAGES = [
    Breakage("adaptive", "(IV.8) subtracts the shrinkage", "solvers/adaptive/peaks.py",
             "+ np.sign(coefficients[0])", "- np.sign(coefficients[0])", "koulouri/table1"),
    Breakage("adaptive", "a cluster's mean in place of (IV.9)", "solvers/adaptive/peaks.py",
             "if len(nodes) == 1:", "if len(nodes) >= 1:", "koulouri/table1"),
    Breakage("adaptive", "the mesh is never refined", "solvers/adaptive/mesh.py",
             "if not added.any():", "if True:", "koulouri/table3"),
    Breakage("adaptive", "no reweighting", "solvers/adaptive/solver.py",
             "penalties * softness / (np.abs(c) + softness)", "penalties", "koulouri/table3"),
    Breakage("adaptive", "λ is doubled", "solvers/adaptive/solver.py",
             "self.penalty * rules.largest", "2 * self.penalty * rules.largest", "koulouri/table4"),

    Breakage("sdp", "the roots are moved by 1e-4", "solvers/sdp/program.py",
             "points[heights > 1 - 1e-3]", "points[heights > 1 - 1e-3] + 1e-4", "candes/fig9"),
    Breakage("sdp", "a root is lost", "solvers/sdp/program.py",
             "points[heights > 1 - 1e-3]", "points[heights > 1 - 1e-3][1:]", "candes/fig9"),
    Breakage("sdp", "the amplitudes are 0.1% too large", "solvers/sdp/solver.py",
             "scale * as_complex(", "1.001 * scale * as_complex(", "candes/fig9"),
    Breakage("sdp", "the dual polynomial is mirrored", "solvers/sdp/solver.py",
             "waves.to_complex(answer.dual)", "waves.to_complex(answer.dual)[::-1]", "candes/fig8"),
    Breakage("sdp", "the Newton finish takes no step", "solvers/sdp/finish.py",
             "range(_STEPS)", "range(0)", "candes/corollary16"),

    Breakage("l1", "δ is doubled", "solvers/l1/solver.py",
             "delta=delta,", "delta=2 * delta,", "candes/srf_law"),
    Breakage("l1", "the signal is moved by a cell", "solvers/l1/solver.py",
             "grid_measure(signal,", "grid_measure(np.roll(signal, 1),", "candes/srf_law"),
    Breakage("l1", "the frequencies are reversed", "solvers/l1/solver.py",
             "data=band.data,", "data=band.data[::-1],", "candes/srf_law"),

    Breakage("lp", "the data are taken 5% too bright", "solvers/lp/solver.py",
             "observation.data - background", "1.05 * observation.data - background",
             "morgenshtern/naf"),
    Breakage("lp", "the signal is moved by a cell", "solvers/lp/solver.py",
             "grid_measure(program.signal,", "grid_measure(np.roll(program.signal, 1),",
             "morgenshtern/fig7"),
    Breakage("lp", "it stops at a duality gap of 1%", "solvers/lp/solver.py",
             "program.gap <= goal", "program.gap <= 0.01", "morgenshtern/fig7"),
    Breakage("lp", "Huber's scheme ends after one step", "solvers/lp/solver.py",
             "huber.minimise(program, smoothing, self.max_iterations",
             "huber.minimise(program, smoothing, 1", "hubers_scheme"),

    Breakage("feasibility", "twice δ′ counts as feasible", "solvers/feasibility/solver.py",
             "return observation.noise.bound", "return 2 * observation.noise.bound",
             "eftekhari/stability"),
    Breakage("feasibility", "the masses are 0.01% too large", "solvers/feasibility/solver.py",
             "FeasibilitySolution(\n            Measure(fit.positions, fit.masses)",
             "FeasibilitySolution(\n            Measure(fit.positions, 1.0001 * fit.masses)",
             "eftekhari/exact"),
    Breakage("feasibility", "exact data are fitted to six digits", "solvers/feasibility/solver.py",
             "_ROUNDING[data.size >= _FEW]", "1e-6", "eftekhari/exact"),
    Breakage("feasibility", "atoms do not slide", "solvers/feasibility/slide.py",
             "for _ in range(steps):", "for _ in range(0):", "eftekhari/exact"),

    Breakage("suppose", "α is 10% too large", "solvers/suppose/misfit.py",
             "float(above / below)", "float(1.1 * above / below)", "suppose_fits"),
    Breakage("suppose", "the gradient of χ² has the wrong sign", "solvers/suppose/misfit.py",
             "-2 * intensity * pull", "2 * intensity * pull", "suppose_fits"),
    Breakage("suppose", "selection favours the worst", "solvers/suppose/genetic.py",
             "np.argsort(chi2,", "np.argsort(-chi2,", "suppose/fig9"),
    Breakage("suppose", "mutations move nothing", "solvers/suppose/genetic.py",
             "breeding.mutation_size * width", "0 * width", "suppose/fig9"),
    Breakage("suppose", "N_op of (29) is doubled", "solvers/suppose/bounds.py",
             "math.sqrt(rounding / scatter)", "2 * math.sqrt(rounding / scatter)", "suppose/fig1"),

    Breakage("emd", "distances are in ℓ1", "scores/transport.py", "norm=2", "norm=1", _EXAMPLE),
    Breakage("gw", "distances are Euclidean", "scores/transport.py", "norm=1", "norm=2", _EXAMPLE),
    Breakage("naf", "it is doubled", "scores/amplification.py",
             "/ noise_norm)", "/ noise_norm * 2)", _EXAMPLE),
    Breakage("mle", "the median in place of the mean", "scores/summary.py",
             "_mean(errors()[0])", "np.median(errors()[0])", _EXAMPLE),
    Breakage("mse", "errors keep their signs", "scores/summary.py",
             "np.abs(true.amplitudes - found.amplitudes[index])",
             "found.amplitudes[index] - true.amplitudes", _EXAMPLE),
    Breakage("jaccard", "pairs count twice in the union", "scores/summary.py",
             "n_true + n_found - len(errors())", "n_true + n_found", _EXAMPLE),
    Breakage("precision", "it is the recall", "scores/summary.py",
             "share(n_found,", "share(n_true,", _EXAMPLE),
    Breakage("recall", "it is the precision", "scores/summary.py",
             "share(n_true,", "share(n_found,", _EXAMPLE),
    Breakage("rmse", "the mean distance", "scores/summary.py",
             "math.sqrt(_mean(errors()[:, axis] ** 2))", "_mean(errors()[:, axis])", _EXAMPLE),
    Breakage("efficiency", "z weighs as much as x and y", "scores/community.py",
             "_AXIAL_WEIGHT * axial", "axial", _EXAMPLE),
    Breakage("axial_rmse", "it is the lateral one", "scores/summary.py",
             "rmse(axis=1)", "rmse(axis=0)", _EXAMPLE),
    Breakage("lateral_emd", "it counts z", "scores/summary.py",
             '"lateral_emd", _without_found_z(frames)', '"lateral_emd", frames', _EXAMPLE),
    Breakage("rmsmd", "it looks one way only", "scores/community.py",
             "[to_found, to_truth]", "[to_found]", _EXAMPLE),
    Breakage("challenge_jaccard", "false sources are free", "scores/community.py",
             "counts.sum() + is_false.sum()", "counts.sum()", _EXAMPLE),
    Breakage("challenge_rmse", "the mean distance", "scores/community.py",
             "math.sqrt(np.mean(errors[:, axis] ** 2))", "np.mean(errors[:, axis])", _EXAMPLE),
    Breakage("challenge_axial_rmse", "it is the lateral one", "scores/community.py",
             "rmse(axis=1)", "rmse(axis=0)", _EXAMPLE),
    Breakage("challenge_efficiency", "it leaves out z", "scores/community.py",
             "axial_rmse() if in_3d else None", "None", _EXAMPLE),
    Breakage("starnet_recall", "brightness is ignored", "scores/community.py",
             "share(i[alike],", "share(i,", _STARS),
    Breakage("starnet_precision", "distances are Euclidean", "scores/community.py",
             '"chebyshev"', '"euclidean"', _STARS),
    Breakage("starnet_f1", "the arithmetic mean", "scores/community.py",
             "2 / (1 / recall() + 1 / precision())", "(recall() + precision()) / 2", _STARS),
]
# fmt: on
