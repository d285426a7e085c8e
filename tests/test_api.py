"""What is exported is what the docs list, and each name explains itself."""

import importlib
import inspect
import re
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[1] / "docs"
MODULES = ("sr", "sr.model", "sr.simulate", "sr.solvers", "sr.testing", "sr.theory")


def exported(module):
    module = importlib.import_module(module)
    things = {name: getattr(module, name) for name in module.__all__}
    return {name: thing for name, thing in things.items() if not inspect.ismodule(thing)}


def listed(module):
    if module == "sr.theory":
        return set(re.findall(r"^\| `(\w+)", (DOCS / "theory.md").read_text("utf-8"), re.M))
    section = (DOCS / "api.md").read_text("utf-8").split(f"## `{module}`\n")[1].split("\n## ")[0]
    return set(re.findall(r"`(\w+)`", section)) - {"ValueError"}


@pytest.mark.parametrize("module", MODULES)
def test_the_docs_list_exactly_the_exports(module):
    assert listed(module) == exported(module).keys()


@pytest.mark.parametrize("module", MODULES)
def test_each_export_has_a_docstring(module):
    for name, thing in exported(module).items():
        # A dataclass without one gets its signature instead.
        assert not (thing.__doc__ or f"{name}(").startswith(f"{name}("), name
