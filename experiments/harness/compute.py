"""Run an item's `compute`.

Its parameters say what it wants: `quick` asks for the regression's smaller size, and any other
name for the results of that item of the same paper.
"""

import inspect
from collections.abc import Callable

from experiments.harness import store
from experiments.harness.items import Item
from experiments.harness.results import Results


def inputs(item: Item) -> list[Item]:
    names = inspect.signature(item.computer().compute).parameters
    return [Item(item.paper, name) for name in names if name != "quick"]


def is_long(item: Item) -> bool:
    """Whether the regression runs it at a smaller size."""
    own = "quick" in inspect.signature(item.computer().compute).parameters
    return own or any(map(is_long, inputs(item)))


def compute(item: Item, quick: bool, fetch: Callable[[Item], Results]) -> Results:
    function = item.computer().compute
    size = {"quick": quick} if "quick" in inspect.signature(function).parameters else {}
    results = function(**size, **{other.name: fetch(other) for other in inputs(item)})
    return results if isinstance(results, Results) else Results(results)


def main(identifier: str) -> None:
    item = Item.named(identifier)
    store.save(item, compute(item, quick=False, fetch=store.load))
