"""The breakages still fit the source. `make breakages` runs them."""

import ast
from collections import Counter

import pytest

from experiments.harness.items import ROOT, papers
from experiments.harness.pins import claimed
from sr.scores.community import COMMUNITY
from sr.scores.summary import DEPTH, NAMES
from tests.experiments.breakages import BREAKAGES


@pytest.mark.parametrize("breakage", BREAKAGES, ids=str)
def test_a_breakage_applies(breakage):
    ast.parse(breakage.applied_to((ROOT / "sr" / breakage.path).read_text(encoding="utf-8")))


def test_each_check_exists():
    items = {str(item) for paper in papers() for item in claimed(paper)}
    others = (ROOT / "tests/experiments/test_published.py").read_text(encoding="utf-8")
    assert not [str(b) for b in BREAKAGES if b.check not in items and b.check not in others]


def test_every_solver_of_the_papers_and_every_score_is_broken():
    counts = Counter(breakage.subject for breakage in BREAKAGES)
    solvers = ("adaptive", "sdp", "l1", "lp", "feasibility", "suppose")
    assert not [solver for solver in solvers if counts[solver] < 3]
    assert not [score for score in (*NAMES, *DEPTH, *COMMUNITY) if counts[score] < 1]
