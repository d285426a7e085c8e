"""Results as a person reads them in a terminal."""

from typing import TYPE_CHECKING

from sr.execution.failures import wants_full_error
from sr.scores.community import COMMUNITY
from sr.scores.summary import IN_3D, LENGTHS, Scores

if TYPE_CHECKING:
    from sr.runs.run import Run

_MEANINGS = {
    "emd": "earth mover's distance",
    "gw": "generalized Wasserstein distance",
    "naf": "noise amplification",
    "mle": "mean distance to the nearest source found",
    "mse": "mean amplitude error",
    "jaccard": "matched / (true + found − matched)",
    "precision": "matched / found",
    "recall": "matched / true",
    "rmse": "position error of the matched",
    "efficiency": "of the SMLM challenge; 100 is perfect",
    "axial_rmse": "error in z of the matched",
    "lateral_emd": "earth mover's distance in x and y",
    "rmsmd": "Sun's root mean square minimum distance",
    "challenge_jaccard": "within 250 nm, and without a border of 450 nm",
    "challenge_rmse": "position error of those matched",
    "challenge_axial_rmse": "their error in z",
    "challenge_efficiency": "from these; 100 is perfect",
    "starnet_recall": "true stars with a partner within 0.5 px and 0.5 mag",
    "starnet_precision": "found stars with such a partner",
    "starnet_f1": "the harmonic mean of these two",
}


def run_summary(run: "Run") -> str:
    lines = [
        run.title,
        _line(
            "status",
            f"{run.status} in {run.seconds:.2f} s" + (f": {run.reason}" if run.reason else ""),
        ),
    ]
    if run.solution.gap is not None:
        lines.append(_line("gap", f"{run.solution.gap:.1e}", "relative duality gap, checked"))
    if run.scores:
        lines += _score_lines(run.scores, with_missing=False)
    else:
        where = f" in {run.frame_count} frames" if run.frame_count > 1 else ""
        lines.append(_line("sources", f"{run.n_found} found{where}"))
    if response := run.recording.get("response"):
        width = f"FWHM {response['fwhm']:.4g} {run.unit or ''}".rstrip()
        lines.append(_line("response", f"{width}: {response['origin']}"))
    for kind in ("note", "warning"):
        lines += [_line(kind, text) for text in run.recording.get(f"{kind}s", ())]
    if run.cramer_rao is not None:
        value = f"{run.cramer_rao:.4g} {run.unit or ''}"
        lines.append(_line("bound", value, "Cramér–Rao: the least unbiased rmse over all sources"))
    if run.cramer_rao_z is not None:
        value = f"{run.cramer_rao_z:.4g} {run.unit or ''}"
        lines.append(_line("bound in z", value, "the same for axial_rmse"))
    if saved := run.saved:
        lines.append(_line("files", f"{saved.folder}/  ({', '.join(saved.files)})"))
        if saved.earlier:
            lines.append(_line("", f"the run that was there before is now in {saved.earlier}/"))
    if run.traceback and wants_full_error():
        lines.append(run.traceback.rstrip())
    elif run.traceback:
        kept = saved.folder / "traceback.txt" if saved else 'solution.details["traceback"]'
        lines.append(_line("traceback", f"in {kept}; HYDRA_FULL_ERROR=1 prints it"))
    return "\n".join(lines)


def score_summary(scores: Scores) -> str:
    return "\n".join(_score_lines(scores, with_missing=True))


def _score_lines(scores: Scores, with_missing: bool) -> list[str]:
    lines = [_line("sources", f"{scores.n_found} found, {scores.n_true} true")]
    if scores.scored_in == IN_3D:
        lines.append(_line("scored in", IN_3D, "rmse is in x and y; in z the tolerance is double"))
    elif scores.scored_in:
        lines.append(_line("scored in", scores.scored_in, scores.notes["axial_rmse"]))
    for name, value in scores.values().items():
        note = scores.notes.get(name)
        if value is not None:
            unit = f" {scores.unit}" if scores.unit and name in LENGTHS else ""
            lines.append(
                _line(name, f"{value:.4g}{unit}", _MEANINGS[name] + (f" ({note})" if note else ""))
            )
        elif with_missing:
            lines.append(_line(name, "–", note or ""))
    return lines


def _line(name: str, value: str, comment: str = "") -> str:
    width = 22 if name in COMMUNITY else 11  # their names are longer, and they stand together
    return f"  {f'{name:<{width - 1}} {value}':<{width + 12}} {comment}".rstrip()
