"""`make breakages`: show that the regression passes, and that it fails with each breakage.

The code is broken in a temporary copy. Arguments name the solvers or scores to break; none, all.
"""

import multiprocessing
import os
import shutil
import sys
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.experiments.breakages import BREAKAGES

# Nothing here may import sr or experiments: each run must load them from the copy.
ROOT = Path(__file__).resolve().parents[2]
_REGRESSION = "tests/experiments/test_published.py"
# Loading these takes longer than most checks, so each run is forked from a process that has them.
_LIBRARIES = ["pytest", "hypothesis", "pandas", "ot", "hydra", "mpmath", "scipy.stats"]
_FORKS = multiprocessing.get_context("forkserver")


def copy_of_the_code(folder):
    for name in ("sr", "conf", "experiments", "tests"):
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "pyproject.toml", folder)
    return folder


def _pytest(copy, selection):
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"  # the regression needs none
    os.environ["PYTEST_XDIST_WORKER"] = "0"  # trials run in turn: a pool costs more than it saves
    sys.dont_write_bytecode = False  # or every run would compile the copy anew
    os.chdir(copy)
    sys.path.insert(0, str(copy))
    with Path("log.txt").open("w") as log, redirect_stdout(log), redirect_stderr(log):
        sys.exit(int(pytest.main([_REGRESSION, "-x", "-k", selection, "--junitxml=report.xml"])))


def first_failure(copy, selection=""):
    """The first of the selected tests that fails, with the first line of its message; or None."""
    (report := copy / "report.xml").unlink(missing_ok=True)
    run = _FORKS.Process(target=_pytest, args=(copy, selection))
    run.start()
    run.join()
    if run.exitcode == pytest.ExitCode.OK:
        return None
    # Code that cannot be imported, or a selection of no test, shows nothing about the regression.
    case = ElementTree.parse(report).find(".//failure/..") if report.exists() else None
    if case is None:
        sys.exit(f"error: pytest could not run `{selection}`:\n{(copy / 'log.txt').read_text()}")
    return f"{case.get('name')}: {case.find('failure').get('message').splitlines()[0]}"


def failure_with(breakage, copy):
    """Try the likeliest check, and only if that passes, the rest of the regression."""
    path = copy / "sr" / breakage.path
    source = path.read_text(encoding="utf-8")
    unbroken = shutil.copy2(path, copy / "unbroken.txt")
    path.write_text(breakage.applied_to(source), encoding="utf-8")
    try:
        return first_failure(copy, breakage.check) or first_failure(copy, f"not {breakage.check}")
    finally:
        # With its old date too, so that Numba's compiled code stays valid.
        shutil.copy2(unbroken, path)


def main(subjects):
    known = dict.fromkeys(breakage.subject for breakage in BREAKAGES)
    if unknown := set(subjects) - set(known):
        sys.exit(f"error: no breakage of {', '.join(unknown)}; choose from: {', '.join(known)}")
    chosen = [breakage for breakage in BREAKAGES if breakage.subject in (subjects or known)]
    survivors = 0
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    _FORKS.set_forkserver_preload(_LIBRARIES)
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
