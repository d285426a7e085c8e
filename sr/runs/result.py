"""What `sr.run` and `sr.locate` return."""

import html
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sr.io.delimited import read_csv
from sr.io.tables import table_columns
from sr.runs.folder import draw, record
from sr.runs.run import Run
from sr.runs.summary import run_summary

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


class Result:
    """What a solver made of a scenario or a recording. Printing it gives the command's summary.

    Parameters
    ----------
    run : Run
        Private: results come from `sr.run` and `sr.locate`.

    Attributes
    ----------
    problem : Problem or None
        The simulated problem with its truth. A recording has none.
    observation : Observation
        What the solver was given; of a movie, the first frame that has sources.
    solution : Solution
        What the solver returned for that observation.
    status : Status
        How the solve ended; of a movie, how its worst frame did.
    scores : Scores or None
        None without a truth, and if the solver failed or does not apply.
    warnings : list of str
        Reasons to distrust the sources that were found in a recording.
    folder : Path or None
        Where the files are, if any were written.
    """

    def __init__(self, run: Run) -> None:
        self._run = run
        self.problem = run.problem
        self.observation = run.observation
        self.solution = run.solution
        self.status = run.status
        self.scores = run.scores
        self.warnings: list[str] = run.recording.get("warnings", [])
        self.folder: Path | None = run.saved.folder if run.saved else None

    @cached_property
    def sources(self) -> "pd.DataFrame":
        """The rows of estimate.csv: `x`, `y`, `amplitude`, and the other columns that apply."""
        import pandas as pd  # slow to load

        run = self._run
        if run.saved and run.frame_count > 1:  # a saved movie is not held in memory
            return read_csv(run.saved.estimate_file())
        pieces = (pd.DataFrame(table_columns(piece)) for piece in run.estimate)
        return pd.concat(pieces, ignore_index=True)

    @property
    def record(self) -> dict[str, Any]:
        """The content of result.json."""
        return record(self._run)

    def plot(self) -> "Figure":
        """Draw the data, the estimate over any truth, and the residual, as overview.png does."""
        from sr.plots.interactive import pyplot_figure  # slow to load

        return draw(self._run, pyplot_figure)

    def __repr__(self) -> str:
        return run_summary(self._run)

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>{self.sources.to_html(max_rows=6)}"
