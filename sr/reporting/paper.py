"""`sr.Paper`: the figures and the table of a results section."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from sr.errors import InputError, check_integer, check_number, unknown
from sr.reporting import slices
from sr.reporting.columns import LIMIT, case_columns, in_order, problem_keys, solver_keys
from sr.reporting.criteria import ALL_FOUND, SUCCESS_RATE
from sr.reporting.figures import curves
from sr.reporting.figures.canvas import styled
from sr.reporting.figures.convergence import convergence
from sr.reporting.figures.phase import phase_diagram
from sr.reporting.figures.reconstructions import reconstructions
from sr.reporting.latex import summary_table
from sr.reporting.looks import Look, looks
from sr.reporting.study import Study
from sr.reporting.words import reading_order
from sr.runs.keys import key_text

COLUMN = 3.4  # inches: one column of most journals that have two
Where = Mapping[str, Any] | None


class Paper:
    """The figures and the table of `sr.report`, one at a time and as you choose them.

    Each figure is a matplotlib Figure with a further attribute `caption`. Its `savefig` embeds
    TrueType fonts. A dial that is not named is the one that was swept. Any other key of the problem
    is at the scenario's own value if that was run, and else at the middle one, unless `where` sets
    it. `where` maps "data", "solver" or a key to a value or a list of values.

    Parameters
    ----------
    folder_or_table : str or Path or DataFrame
        A sweep's folder, or the rows of its scores.csv. Some figures need the folder.
    *more : str or Path or DataFrame
        Further sweeps.
    rank_by : str, default "emd"
        The score of the table, and the default of the figures.
    higher_is_better : bool or str or list of str, default False
        As in `report`.
    success : str, default "jaccard>=1"
        As in `report`.
    labels : mapping of str to str, optional
        As in `report`.
    width : float, default 3.4
        Of each figure, in inches.
    """

    def __init__(
        self,
        folder_or_table: str | Path | pd.DataFrame,
        *more: str | Path | pd.DataFrame,
        rank_by: str = "emd",
        higher_is_better: bool | str | Iterable[str] = False,
        success: str = ALL_FOUND,
        labels: Mapping[str, str] | None = None,
        width: float = COLUMN,
    ) -> None:
        check_number("width", width, at_least=2.5, at_most=20)
        self._study = Study((folder_or_table, *more), rank_by, higher_is_better, success, labels)
        self._width = width

    def phase_diagram(
        self, x: str | None = None, y: str | None = None, *, where: Where = None
    ) -> Figure:
        """Draw the success rate over two dials, with a panel for each entrant.

        Parameters
        ----------
        x, y : str, optional
            The dials' keys, such as "data.support.distance" and "data.noise.snr".
        where : mapping, optional
            Which rows to draw.

        Returns
        -------
        matplotlib.figure.Figure
        """
        dials, rows = self._slice(2, [key for key in (x, y) if key], SUCCESS_RATE, where)
        # The noise goes upwards, unless the caller says otherwise.
        x, y = sorted(dials, key=lambda key: (key != x, key == y, is_noise(key)))
        with styled():
            return phase_diagram(self._study, rows, x, y, self._width)

    def error_curve(
        self, dial: str | None = None, score: str = "rmse", *, where: Where = None
    ) -> Figure:
        """Draw a score against a dial. "rmse" and "axial_rmse" come with the Cramér–Rao bound.

        Parameters
        ----------
        dial : str, optional
            Its key, such as "data.noise.snr" or "solver.penalty".
        score : str, default "rmse"
            Any score, your own, or "success_rate".
        where : mapping, optional
            Which rows to draw.

        Returns
        -------
        matplotlib.figure.Figure
        """
        (dial,), rows = self._slice(1, [dial] if dial else [], score, where)
        with styled():
            look = self._looks(without=[dial])
            return curves.error_curve(self._study, rows, dial, score, look, self._width)

    def noise_amplification(self, *, where: Where = None) -> Figure:
        """Draw NAF against `data.srf` on log axes, with the line of Morgenshtern and Candès.

        Parameters
        ----------
        where : mapping, optional
            Which rows to draw.

        Returns
        -------
        matplotlib.figure.Figure
        """
        _, rows = self._slice(1, [curves.SRF], "naf", where)
        if not (rows["naf"] > 0).any():
            raise InputError("every recovery is exact, and a log axis has no 0; add more noise")
        with styled():
            return curves.noise_amplification(self._study, rows, self._looks(), self._width)

    def convergence(self, score: str | None = None, *, where: Where = None) -> Figure:
        """Draw a score against the time within a solve. The sweep needs `trace=true`.

        Parameters
        ----------
        score : str, optional
            The default is that of `rank_by` if iterates have it, and else "emd".
        where : mapping, optional
            Which rows to draw.

        Returns
        -------
        matplotlib.figure.Figure
        """
        study, rows = self._study, self._rows(where)
        ranked = study.criteria.rank_by
        score = score or (ranked if ranked in study.traces else "emd")
        self._check_score(score)
        columns = case_columns(rows)
        traced = set(map(tuple, study.traces[columns].to_numpy()))
        rows = rows[[tuple(case) in traced for case in rows[columns].to_numpy()]]
        if rows.empty:
            raise InputError(
                "no iterates are kept; run the sweep again with trace=true and out=DIR"
            )
        with styled():
            return convergence(study, _one_problem(rows), score, self._looks(), self._width)

    def reconstructions(self, seed: int | None = None, *, where: Where = None) -> Figure:
        """Draw what each entrant made of one problem, beside the truth.

        Parameters
        ----------
        seed : int, optional
            The default is the lowest of those that the most entrants have answered.
        where : mapping, optional
            Which rows to draw.

        Returns
        -------
        matplotlib.figure.Figure
        """
        rows = self._rows(where)
        if (rows := rows[rows["seeds"] > 0]).empty:
            raise InputError("no run has given an estimate; see the reasons in scores.csv")
        rows = _one_problem(rows)
        if seed is None:
            runs = self._study.runs_of(rows)
            seed = int(runs["seed"][~runs["status"].isin(["failed", "skipped"])].mode().iloc[0])
        check_integer("seed", seed)
        with styled():
            return reconstructions(self._study, rows, seed, self._width)

    def table(self, *, where: Where = None) -> str:
        """Write the mean score of each entrant on each problem as a LaTeX table that fits a page.

        Parameters
        ----------
        where : mapping, optional
            Which rows to show. The ranks remain those among all entrants.

        Returns
        -------
        str
            A `table` with its caption, for the packages booktabs and graphicx.
        """
        return summary_table(self._study, self._rows(where))

    def _rows(self, where: Where) -> pd.DataFrame:
        rows = reading_order(self._study.board)
        for key, wanted in (where or {}).items():
            self._check_key(key, "data", "solver")
            values = (
                [wanted] if isinstance(wanted, str) or not isinstance(wanted, Iterable) else wanted
            )
            texts = list(map(str if key in ("data", "solver") else key_text, values))
            for text in set(texts) - set(rows[key]):
                raise unknown(f"value of {key}", text, sorted(set(rows[key]) - {""}))
            # A solver's key says nothing about the solvers that lack it.
            lacking = rows[key].eq("").groupby(rows["solver"]).transform("all")
            rows = rows[rows[key].isin(texts) | (lacking & (key in solver_keys(rows)))]
        return rows

    def _slice(
        self, count: int, named: Sequence[str], score: str, where: Where
    ) -> tuple[tuple[str, ...], pd.DataFrame]:
        """`count` dials that were swept together, among them those `named`, and their rows."""
        self._check_score(score)
        for key in named:
            self._check_key(key)
        for _, scenario in in_order(self._rows(where), ["data"]):
            for dials, rows in slices.swept(scenario, count):
                rows = slices.typical(rows, dials)
                if set(named) <= set(dials) and rows[score].notna().any():
                    return dials, reading_order(rows)
        dials_wanted = " and ".join(named) or ("two dials" if count == 2 else "a dial")
        raise InputError(
            f"no solver has {score} at several values of {dials_wanted}; sweep one as KEY=A,B"
        )

    def _looks(self, without: Sequence[str] = ()) -> dict[str, Look]:
        """From all entrants that have answered, so that each looks the same in every figure."""
        rows = reading_order(self._study.board)
        rows = rows[rows["seeds"] > 0]
        return looks(self._study.words.entrants(rows, without), list(rows["solver"] == LIMIT))

    def _check_score(self, score: str) -> None:
        if score not in self._study.criteria.scores:
            raise unknown("score", score, self._study.criteria.scores)

    def _check_key(self, key: str, *further: str) -> None:
        board = self._study.board
        keys = [*further, *problem_keys(board), *solver_keys(board)]
        if key not in keys:
            raise InputError(
                f"the sweep has not set {key}; its keys are: {', '.join(keys) or 'none'}"
            )


def _one_problem(rows: pd.DataFrame) -> pd.DataFrame:
    """Of the first scenario. It has the entrants that are scored in 3D and those that are not."""
    return slices.typical(in_order(rows, ["data"])[0][1], ["scored_in"]).assign(scored_in="")


def is_noise(key: str) -> bool:
    return key.startswith(("data.noise", "data/noise", "data.peak", "data.amplitudes"))
