"""`sr.report`: the leaderboard of one or more sweeps, and its files."""

import sys
from collections.abc import Iterable, Mapping
from pathlib import Path

import pandas as pd

from sr.errors import InputError
from sr.io.files import atomically
from sr.reporting.criteria import ALL_FOUND
from sr.reporting.gallery import write_figures
from sr.reporting.labels import printable
from sr.reporting.latex import article, leaderboards
from sr.reporting.page import page
from sr.reporting.paper import COLUMN, Paper
from sr.reporting.study import Study
from sr.reporting.tables import as_csv

_MOST_WARNINGS = 10


def report(
    folder_or_table: str | Path | pd.DataFrame,
    *more: str | Path | pd.DataFrame,
    out: str | Path | None = None,
    rank_by: str = "emd",
    higher_is_better: bool | str | Iterable[str] = False,
    success: str = ALL_FOUND,
    labels: Mapping[str, str] | None = None,
    width: float = COLUMN,
    figures: bool = True,
) -> pd.DataFrame:
    """Rank the solvers on each problem, and write the page, the tables and the figures.

    This is `sr report`. `Paper` gives single figures.

    Parameters
    ----------
    folder_or_table : str or Path or DataFrame
        A sweep's folder, or the rows of its scores.csv: that file, or what `sweep` returns.
    *more : str or Path or DataFrame
        Further sweeps. A run that is in several counts once.
    out : str or Path, optional
        The folder for the files. The default is the first sweep's folder. For a table without
        `out`, nothing is written.
    rank_by : str, default "emd"
        Any column of numbers, your own too, or "success_rate".
    higher_is_better : bool or str or list of str, default False
        The columns of your own in which higher is better. True stands for that of `rank_by`.
    success : str, default "jaccard>=1"
        When a run succeeds: a column, one of <, <=, > and >=, and a number.
    labels : mapping of str to str, optional
        What figures and table.tex call a solver, a scenario, a key or a score.
    width : float, default 3.4
        Of each figure, in inches.
    figures : bool, default True
        Whether to draw them, which takes most of the time.

    Returns
    -------
    DataFrame
        The rows of leaderboard.csv. Its `attrs` list the "files" that were written.
    """
    paper = Paper(
        folder_or_table,
        *more,
        rank_by=rank_by,
        higher_is_better=higher_is_better,
        success=success,
        labels=labels,
        width=width,
    )
    study = paper._study
    for clash in study.clashes[:_MOST_WARNINGS]:
        print("warning:", printable(clash), file=sys.stderr)
    if (unnamed := len(study.clashes) - _MOST_WARNINGS) > 0:
        print(f"warning: the page names {unnamed} more", file=sys.stderr)
    _warn_of_empty_cells(study)
    is_folder = (
        not isinstance(folder_or_table, pd.DataFrame)
        and Path(folder_or_table).expanduser().is_dir()
    )
    if out is None and is_folder:
        out = study.folders[0]
    files = [] if out is None else _write(paper, Path(out).expanduser(), figures)
    board = study.board.copy()
    board.attrs["files"] = list(map(str, files))
    return board


def _warn_of_empty_cells(study: Study) -> None:
    """A column that was filled before the sweep grew would put the newer runs last, unnoticed."""
    score, runs = study.criteria.rank_by, study.runs
    answered = runs[~runs["status"].isin(["failed", "skipped"])]
    if score in study.criteria.own and (count := answered[score].isna().sum()):
        fate = "they count as the worst, and an entrant that has none is not ranked"
        print(f"warning: {count} of the runs have no {printable(score)}; {fate}", file=sys.stderr)


def _write(paper: Paper, folder: Path, figures: bool) -> list[Path]:
    study = paper._study
    if folder.is_file():
        raise InputError(f"{folder} is a file, so it cannot hold the report; name a folder")
    folder.mkdir(parents=True, exist_ok=True)
    files = [
        _write_text(folder / "report.html", page(study)),
        _write_text(folder / "leaderboard.csv", as_csv(study.board)),
        _write_text(folder / "leaderboard.tex", leaderboards(study)),
        _write_text(folder / "table.tex", paper.table()),
    ]
    captions = write_figures(paper, folder / "figures") if figures else {}
    files.append(_write_text(folder / "report.tex", article(captions)))
    pictures = (f"{name}.{kind}" for name in captions for kind in ("pdf", "png"))
    return [*files, *(folder / "figures" / name for name in pictures)]


def _write_text(path: Path, text: str) -> Path:
    with atomically(path) as partial:
        partial.write_text(text, encoding="utf-8", errors="replace", newline="\n")
    return path
