"""The three tracks in one table: who leads on each scenario, and where `sliding` stands."""

from collections.abc import Mapping

import pandas as pd

from experiments.benchmark.files import PICTURES
from experiments.harness.store import write_csv
from experiments.harness.text import as_markdown
from sr import report
from sr.benchmark.standard.runs import TOO_SLOW
from sr.benchmark.standard.stored import STORED
from sr.benchmark.standard.tracks import TRACKS, scenarios_of
from sr.runs.store import SCORES
from sr.runs.table import read_scores

TRACK_OF = {name: track for track in TRACKS for name in scenarios_of(track)}
INPUTS = [STORED / name / SCORES for name in TRACK_OF]
OUTPUTS = [STORED / "leaderboard.csv", PICTURES / "tracks.md"]
_ROUNDING = 1e-9  # an EMD below this is exact, but for rounding


def summary(board: pd.DataFrame, track_of: Mapping[str, str]) -> pd.DataFrame:
    """A row a problem. An EMD in 3D and one in x and y are two problems."""
    scored_in = board["scored_in"].fillna("") if "scored_in" in board else ""
    board = board.assign(scored_in=scored_in)
    return pd.DataFrame(
        {"Track": track, "Scenario": f"{name} in {where!s}" if where else name} | _cells(entrants)
        for name, track in track_of.items()
        for where, entrants in board[board["data"] == name].groupby("scored_in")
    )


def _cells(entrants: pd.DataFrame) -> dict[str, str]:
    first = entrants[entrants["rank"].eq(1).fillna(False)].sort_values("emd")
    sliding = entrants[entrants["solver"].eq("sliding") & entrants["rank"].notna()]
    slow = entrants[entrants["reason"].fillna("").str.startswith(TOO_SLOW)]
    return {
        "First": ", ".join(first["solver"]) or "–",
        "Its EMD": _emd(first),
        "sliding (rank)": _emd(sliding) + "".join(f" ({rank})" for rank in sliding["rank"]),
        "oracle": _emd(entrants[entrants["solver"] == "oracle"]),
        "Too slow": ", ".join(slow["solver"]),
    }


def _emd(entrants: pd.DataFrame) -> str:
    if entrants.empty or pd.isna(emd := entrants["emd"].iloc[0]):
        return "–"
    return "≈ 0" if emd < _ROUNDING else f"{float(f'{emd:.3g}'):g}"


if __name__ == "__main__":
    board = report(pd.concat(read_scores(path.parent) for path in INPUTS))
    write_csv(board, OUTPUTS[0])
    OUTPUTS[1].write_text(as_markdown(summary(board, TRACK_OF)), encoding="utf-8")
