"""`make breakages`: show that the regression passes, and that it fails with each breakage.

The code is broken in a temporary copy. Arguments name the solvers or scores to break; none, all.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import pytest

from experiments.harness.items import ROOT
from tests.experiments.breakages import BREAKAGES

_REGRESSION = "tests/experiments/test_published.py"


def copy_of_the_code(folder):
    for name in ("sr", "conf", "experiments", "tests"):
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "pyproject.toml", folder)
    return folder


def first_failure(copy, selection=""):
    """The first of the selected tests that fails, with the first line of its message; or None."""
    report = copy / "report.xml"
    run = subprocess.run(
        [sys.executable, "-m", "pytest", _REGRESSION, "-x", "-k", selection, "--junitxml", report],
        cwd=copy,
        env=os.environ | {"PYTHONPATH": str(copy), "OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
    )
    if run.returncode == pytest.ExitCode.OK:
        return None
    # Code that cannot be imported, or a selection of no test, shows nothing about the regression.
    failed = run.returncode == pytest.ExitCode.TESTS_FAILED
    case = ElementTree.parse(report).find(".//failure/..") if failed else None
    if case is None:
        sys.exit(f"error: pytest could not run `{selection}`:\n{run.stdout}{run.stderr}")
    return f"{case.get('name')}: {case.find('failure').get('message').splitlines()[0]}"


def failure_with(breakage, copy):
    """Try the likeliest check, and only if that passes, the rest of the regression."""
    path = copy / "sr" / breakage.path
    source = path.read_text(encoding="utf-8")
    path.write_text(breakage.applied_to(source), encoding="utf-8")
    try:
        return first_failure(copy, breakage.check) or first_failure(copy, f"not {breakage.check}")
    finally:
        # With its old date too, so that Numba's compiled code stays valid.
        shutil.copy2(ROOT / "sr" / breakage.path, path)


def main(subjects):
    known = dict.fromkeys(breakage.subject for breakage in BREAKAGES)
    if unknown := set(subjects) - set(known):
        sys.exit(f"error: no breakage of {', '.join(unknown)}; choose from: {', '.join(known)}")
    chosen = [breakage for breakage in BREAKAGES if breakage.subject in (subjects or known)]
    survivors = 0
    with tempfile.TemporaryDirectory() as folder:
        copy = copy_of_the_code(Path(folder))
        if failure := first_failure(copy):
            sys.exit(
                f"error: the regression fails on the unbroken code; mend that first\n{failure}"
            )
        print("The unbroken code passes.", flush=True)
        for breakage in chosen:
            failure = failure_with(breakage, copy)
            survivors += failure is None
            print(f"caught   {breakage}\n    {failure}" if failure else f"SURVIVED {breakage}")
            sys.stdout.flush()
    print(f"{len(chosen) - survivors} of {len(chosen)} breakages were caught.")
    return 1 if survivors else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
