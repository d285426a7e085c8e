import pandas as pd
import pytest

from sr.scores.summary import NAMES

COLUMNS = ["solver", "data", "seed", "status", "reason", "seconds", "gap", "n_true", "n_found"]
COLUMNS += [*NAMES, "cramer_rao", "unit"]


def _runs(solver, emds, keys=None, *, first_seed=0, **cells):
    """A run for each EMD. In place of a number, "failed", "skipped" or "empty" says what befell."""
    rows = []
    for seed, emd in enumerate(emds, first_seed):
        row = {"solver": solver, "data": "toy", "seed": seed, "status": "converged", "seconds": 1.0}
        if emd == "empty":
            row |= {"n_true": 5, "n_found": 0, "jaccard": 0.0}
        elif isinstance(emd, str):
            row |= {"status": emd, "reason": f"why it {emd}", "seconds": 0.01}
        else:
            row |= {"n_true": 5, "n_found": 5, "emd": emd, "jaccard": 1.0}
        rows.append(row | cells | (keys or {}))
    return pd.DataFrame(rows, columns=[*COLUMNS, *(keys or {})])


@pytest.fixture(scope="session")
def runs():
    return _runs


@pytest.fixture
def sweep(tmp_path):
    """Write tables of runs as a sweep's folder."""

    def write(name, *tables):
        (folder := tmp_path / name).mkdir()
        pd.concat(tables).to_csv(folder / "scores.csv", index=False)
        return folder

    return write


@pytest.fixture(scope="session")
def hostile():
    """Names that mean something to HTML, LaTeX, a spreadsheet or matplotlib."""
    return [
        '"><script>document.title="run"</script><img src=x>',
        r"\input{x} 50% a_b & $\nosuch{$",
        "=1+2",
        "名前\x01" + "long" * 30,
    ]


@pytest.fixture(scope="session")
def hostile_runs(hostile):
    html, latex, formula, wide = hostile
    tables = [
        _runs(name, [size * (i + 1), size * 2], {"data.size": size, f"data/{latex}": kind})
        for i, name in enumerate([*hostile, "oracle"])
        for size in (1, 30)
        for kind in (latex, wide)
    ]
    broken = _runs("broken", ["failed"], {"data.key": formula}, reason=html)
    return pd.concat([*tables, broken]).assign(data=html, unit=r"$\bad{$<b>", jaccard=None)
