"""The papers' numbers, recomputed with today's code. Nothing here reads results/."""

import pytest

from experiments.harness.items import papers
from experiments.harness.pins import claimed, regressions


@pytest.mark.published
@pytest.mark.parametrize("item", [item for paper in papers() for item in claimed(paper)], ids=str)
def test_numbers_have_not_moved(item):
    moved = regressions(item)
    assert not moved, "\n".join([*moved, f"If that is meant: python -m experiments pin {item}"])
