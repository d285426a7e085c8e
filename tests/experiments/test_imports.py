"""The experiments use the package as any of its users would: public names, from public modules."""

import ast
import importlib

from experiments.harness.items import EXPERIMENTS

PUBLIC = ("sr", "sr.model", "sr.plots", "sr.simulate", "sr.solvers", "sr.testing", "sr.theory")

# Each of these is too narrow to promise, and a copy of it would not test the package's own code.
PRIVATE = {
    "Lasso": "Koulouri's Sections II to V study Adaptive's ℓ1 step alone, on a fixed grid",
    "cluster_peak": "Koulouri's Table 1 applies Adaptive's last step to that fixed grid",
    "optimum_at": "SUPPOSe's N_op for the true sources, which no solver is given",
    "standard_deviation": "the d₀ that `calibrate` reports, of the true point spread function",
    "latex_table": "the papers' tables are escaped as those of a report are",
}
EXEMPT = (
    *("harness/pipeline.py", "harness/digests.py"),  # they trace the package's own files
    *("benchmark/standard.py", "benchmark/tracks.py"),  # they make the results that it ships
)


def imports_of_the_package():
    """The file, the module and the name of each import. The name is None for `import MODULE`."""
    for path in EXPERIMENTS.rglob("*.py"):
        file = path.relative_to(EXPERIMENTS).as_posix()
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if file in EXEMPT or not isinstance(node, ast.Import | ast.ImportFrom):
                continue
            for alias in node.names:
                whole = isinstance(node, ast.Import)
                module = alias.name if whole else node.module
                if module.split(".")[0] == "sr":
                    yield file, module, None if whole else alias.name


def is_public(module, name):
    return module in PUBLIC and name in importlib.import_module(module).__all__


def test_only_the_listed_private_names_are_imported():
    private = [found for found in imports_of_the_package() if not is_public(*found[1:])]
    assert not [(file, module, name) for file, module, name in private if name not in PRIVATE]
    assert {name for _, _, name in private} == PRIVATE.keys()
