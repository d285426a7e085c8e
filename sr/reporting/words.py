"""What a paper calls the solvers, the dials and the scores."""

from collections.abc import Iterable, Mapping

import pandas as pd

from sr.errors import unknown
from sr.reporting.columns import LIMIT, SCORED_IN, data_keys, problem_keys, solver_keys
from sr.reporting.criteria import ALL_FOUND, MEAN_SECONDS, Criteria
from sr.reporting.labels import counted, entrant_names, printable
from sr.runs.keys import natural

_SOLVERS = {
    **{name: name.upper() for name in ("ast", "blasso", "cel0", "esprit", "lp", "music")},
    **{name: name.upper() for name in ("nomp", "sdp", "sep", "smap")},
    **{name: name.capitalize() for name in ("adaptive", "cadzow", "feasibility", "oracle")},
    **{name: name.capitalize() for name in ("particles", "photutils", "picasso", "sliding")},
    "crowdsource": "Crowdsource",
    "l1": "ℓ₁",
    "pencil": "Matrix pencil",
    "richardson_lucy": "Richardson–Lucy",
    "suppose": "SUPPOSe",
}
_IN_SCORES = {
    **{name: name.upper() for name in ("emd", "gw", "naf", "mle", "mse", "rmse", "rmsmd", "f1")},
    "starnet": "StarNet",
    "jaccard": "Jaccard index",
}
_SCORES = {
    "rmse": "Position RMSE",
    "mle": "Mean localisation error",
    "mse": "Mean strength error",
    "gw": "Generalized Wasserstein distance",
    "n_found": "Sources found",
    "seconds": "Time",
    MEAN_SECONDS: "Mean time",
}
LENGTH = "the problem's unit of length"
# Each dial's name and unit. Any other is called by the last words of its key.
_DIALS = {
    "data.support.distance": ("Separation", LENGTH),
    "data.separation": ("Minimum separation", LENGTH),
    "data.support.separation": ("Minimum separation", LENGTH),
    "data.support.intervals": ("Separation", "Nyquist intervals"),
    "data.support.layers": ("Rayleigh regularity r", ""),
    "data.noise.snr": ("Signal-to-noise ratio", "dB"),
    "data.noise.level": ("Standard deviation of the noise", ""),
    "data.noise.bound": ("Norm of the noise", ""),
    "data.noise.read_noise": ("Read noise", "counts"),
    "data.amplitudes.value": ("Amplitude of a source", ""),
    "data.peak": ("Peak signal", ""),
    "data.count": ("Number of sources", ""),
    "data.density": ("Density", "per µm²"),
    "data.srf": ("Super-resolution factor", ""),
    "data.cutoff": ("Cutoff frequency", ""),
    "data.size": ("Samples per axis", ""),
    "data.ndim": ("Dimensions", ""),
    "data.width": ("Width of the kernel", LENGTH),
    "data.depth": ("Greatest defocus", LENGTH),
    "data.tolerance": ("Matching tolerance", LENGTH),
    "data.missing": ("Share of missing samples", ""),
    "data.assumed_width": ("Assumed width / true width", ""),
    "data.assumed_noise": ("Assumed noise / true noise", ""),
    "solver.penalty": ("Penalty λ/λmax", ""),
    "tune": ("Trials of tuning", ""),
    SCORED_IN: ("Scored in", ""),
}
_SHORT = {"Signal-to-noise ratio": "SNR", "Super-resolution factor": "SRF"}
_NO_UNIT = "domain units"  # lengths are in the coordinates of the domain, which is mostly [0, 1]


class Words:
    """`labels` are the user's own names, for solvers, entrants, scenarios, keys or scores."""

    def __init__(self, board: pd.DataFrame, criteria: Criteria, labels: Mapping[str, str]) -> None:
        named = [*board["solver"], *entrant_names(board), *board["data"], *criteria.scores]
        named = list(dict.fromkeys([*named, *data_keys(board), *solver_keys(board)]))
        for name in labels.keys() - set(named):
            raise unknown("name to label", name, named)
        self._labels = {name: printable(str(label)) for name, label in labels.items()}
        self._criteria = criteria
        self._has_one_budget = "tune" in board and len(set(board["tune"]) - {""}) == 1

    def entrants(self, rows: pd.DataFrame, without: Iterable[str] = ()) -> list[str]:
        """The name of each row's entrant, leaving out the keys `without`."""
        keys = [key for key in solver_keys(rows) if key not in without]
        names = []
        for typed, row in zip(entrant_names(rows, without), rows.to_dict("records"), strict=True):
            solver = self._labels.get(row["solver"]) or _SOLVERS.get(row["solver"], row["solver"])
            options = ", ".join(self._option(key, row[key]) for key in keys if row[key])
            names.append(
                self._labels.get(typed) or (f"{solver} ({options})" if options else solver)
            )
        return list(map(printable, names))

    def scenario(self, name: str) -> str:
        return self._labels.get(name) or printable(name)

    def score(self, name: str, unit: str | None = None) -> str:
        """With its unit in brackets, if the problem's is given."""
        meaning = self._criteria.scores.get(name)
        words = " ".join(_IN_SCORES.get(word, word) for word in name.split("_"))
        title = self._labels.get(name) or (meaning and meaning.label) or _SCORES.get(name)
        title = printable(title or words[:1].upper() + words[1:])
        return title if unit is None else with_unit(title, self.score_unit(name, unit))

    def score_unit(self, name: str, unit: str) -> str:
        if name in ("seconds", MEAN_SECONDS):
            return "s"
        return length_unit(unit) if self._criteria.scores[name].is_length else ""

    def dial(self, key: str, unit: str, short: bool = False) -> tuple[str, str]:
        """Its name and its unit, on a problem whose lengths are in `unit`."""
        if key in self._labels:
            return self._labels[key], ""  # her label has any unit in it
        words = " ".join(key.replace("/", ".").split(".")[1:]).replace("_", " ") or key
        name, own_unit = _DIALS.get(key, (printable(words[:1].upper() + words[1:]), ""))
        name = _SHORT.get(name, name) if short else name
        return name, length_unit(unit) if own_unit == LENGTH else own_unit

    def problem(self, row: pd.Series, without: Iterable[str] = ()) -> str:
        """As a caption names it, such as "line_pairs (separation 0.03 m, SNR 20 dB)"."""
        parts = []
        for key in problem_keys(row.to_frame().T):
            if key == "data.count" and row[key].isdigit() and key not in (*without, *self._labels):
                parts.append(counted(int(row[key]), "source"))
            elif row[key] and key not in without:
                name, unit = self.dial(key, row["unit"], short=True)
                unit = "" if unit == _NO_UNIT else unit
                parts.append(f"{in_sentence(name)} {printable(row[key])} {unit}".strip())
        return with_unit(self.scenario(row["data"]), ", ".join(parts))

    def success(self) -> str:
        """What a run must do to succeed."""
        rule = self._criteria.success
        if f"{rule.score}{rule.comparison}{rule.threshold:g}" == ALL_FOUND:
            return "every source is found within the scenario's tolerance, and no other"
        sign = {"<=": "≤", ">=": "≥"}.get(rule.comparison, rule.comparison)
        return f"{in_sentence(self.score(rule.score))} {sign} {rule.threshold:g}"

    def _option(self, key: str, value: str) -> str:
        if key == "tune" and self._has_one_budget:
            return "tuned"
        return f"{key.removeprefix('solver.').removeprefix('solver/')} {value}".replace("_", " ")


def reading_order(rows: pd.DataFrame) -> pd.DataFrame:
    """The user's own solvers first and the oracle last, in every figure and table."""
    entrants = rows[["solver", *solver_keys(rows)]].to_numpy().tolist()
    places = [(e[0] == LIMIT, e[0] in _SOLVERS, natural(e)) for e in entrants]
    return rows.iloc[sorted(range(len(rows)), key=places.__getitem__)]


def with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def length_unit(unit: str) -> str:
    return printable(unit) or _NO_UNIT


def in_sentence(title: str) -> str:
    """Without its capital, unless it starts with an acronym or a person.

    >>> [in_sentence(title) for title in ("Position RMSE", "EMD", "Jaccard index")]
    ['position RMSE', 'EMD', 'Jaccard index']
    """
    first = title.split(" ")[0]
    keeps = first in ("Jaccard", "Rayleigh") or first[1:] != first[1:].lower()
    return title if keeps else title[:1].lower() + title[1:]
