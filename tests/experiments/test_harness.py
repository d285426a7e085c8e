import math

import pandas as pd
import pytest

from experiments.harness.claims import LIMIT, ONE_DRAW, Claim, claims
from experiments.harness.items import ROOT, items, papers
from experiments.harness.ledger import entry, with_each_reason_once
from experiments.harness.pipeline import PIPELINE, code_of, pipeline
from experiments.harness.text import markdown_table
from sr.io.markup import latex_table


def claim(printed, ours, *tolerance, **options):
    return Claim("fig1", "q", printed, "here", lambda _: ours, *tolerance, **options)


@pytest.mark.parametrize(
    ("made", "verdict"),
    [
        (claim("0.50", 0.504), "reproduced"),
        (claim("0.500", 0.504), "differs"),
        (claim("2.5e-15", 2.54e-15), "reproduced"),
        (claim("0.01", 0.002, ideal=0, same_setup=True), "bettered"),
        (claim("0.01", 0.002, ideal=0), "differs"),
        (claim("0.01", 0.02, ideal=0, same_setup=True), "differs"),
        (claim("3.6", 9, ideal=math.inf, same_setup=True), "bettered"),
        (claim("1.10", 0.901, ideal=1, same_setup=True), "differs"),  # as far off, the other way
        (claim("0.010", [0.001, 0.009], ideal=0, same_setup=True), "differs"),  # within the noise
        (claim("0.010", 0.002, ONE_DRAW, ideal=0, same_setup=True), "differs"),  # noise unknown
        (claim("0.010", [0.002, 0.003], ONE_DRAW, ideal=0, same_setup=True), "bettered"),
        (claim("41.74", 2.2, limit="upper"), "holds"),
        (claim("41.74", 41.738, limit="upper"), "reproduced"),
        (claim("41.74", 41.75, limit="upper"), "differs"),
        (claim("0.22", 0.5, limit="lower"), "holds"),
        (claim("1", 0.9, LIMIT, limit="upper"), "holds"),
        (claim("0.22", 0.01, limit="lower"), "differs"),
        (claim("49", [44, 46, 48], ONE_DRAW), "reproduced"),
        (claim("49", [45, 46, 47], ONE_DRAW), "differs"),
        (Claim("fig1", "q", "1", "here", None), "unavailable"),
    ],
)
def test_verdicts(made, verdict):
    assert made.judge(None).verdict == verdict


def test_a_difference_needs_a_reason():
    with pytest.raises(ValueError, match="give the claim a reason"):
        entry("paper", claim("1", 2), None)


def test_a_shared_reason_stands_once():
    made = [claim("1", ours, reason="Because.") for ours in (1, 2, 3)]
    rows = with_each_reason_once(pd.DataFrame([entry("paper", one, None) for one in made]))
    assert ",".join(rows) == "paper,item,quantity,printed,ours,tolerance,verdict,reason"
    reasons = [reason.partition("Tolerance")[0] for reason in rows["reason"]]
    assert reasons == ["", "Because. ", "As for fig1, q (here). "]


@pytest.mark.parametrize("paper", papers())
def test_every_claim_belongs_to_an_item(paper):
    assert {c.item for c in claims(paper)} <= {item.name for item in items(paper)}


def test_the_pipeline_is_current():
    assert PIPELINE.read_text(encoding="utf-8") == pipeline(), "run: python -m experiments pipeline"


def test_a_stage_depends_on_what_it_uses_and_no_more():
    def used(module):
        return {file.name for file in code_of(module)}

    computing = used("experiments.koulouri.fig14")
    assert {
        "conf/data/dense50.yaml",
        "conf/data/noise/snr.yaml",
        "sr/model/kernels/gaussian.py",
        "sr/solvers/numerics/lasso.py",
    } <= computing
    assert (
        not {"conf/data/smlm.yaml", "sr/model/kernels/radial.py", "sr/plots/style.py"} & computing
    )
    assert not any("solvers" in path for path in used("experiments.koulouri.draw.fig14"))


def test_outputs_stay_small():
    files = [
        path for folder in ("results", "paper_figures") for path in (ROOT / folder).rglob("*.*")
    ]
    assert 0 < sum(path.stat().st_size for path in files) < 25e6


def test_cells_stay_text():
    assert markdown_table(["a"], [["x|<b>"]]).endswith("| x\\|\\<b> |\n")
    assert r"50\% \textbackslash{}input\{a\_b\} $\lambda$ \\" in latex_table(
        ["a"], [[r"50% \input{a_b} λ"]]
    )
