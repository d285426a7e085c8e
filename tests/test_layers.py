"""Imports run one way, as docs/architecture.md says."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_a_package_imports_only_those_above_it():
    table = re.findall(
        r"^\| `sr\.(\w+)` \|", (ROOT / "docs/architecture.md").read_text(encoding="utf-8"), re.M
    )
    order = ["errors", "arrays", *table]
    upward = []
    for path in (ROOT / "sr").rglob("*.py"):
        own = path.relative_to(ROOT / "sr").parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            ours = isinstance(node, ast.ImportFrom) and node.module.startswith("sr.")
            if ours and order.index(node.module.split(".")[1]) > order.index(own):
                upward.append(f"{path.relative_to(ROOT)} imports {node.module}")
    assert not upward
