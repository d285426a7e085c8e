"""The items of each paper, found by their modules, and where their files go."""

import importlib
import re
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

ROOT = Path(__file__).resolve().parents[2]
EXPERIMENTS = ROOT / "experiments"


@dataclass(frozen=True)
class Item:
    """experiments/PAPER/NAME.py computes it, and experiments/PAPER/draw/NAME.py shows it."""

    paper: str
    name: str

    @classmethod
    def named(cls, identifier: str) -> "Item":
        known = {str(item): item for paper in papers() for item in items(paper)}
        if identifier not in known:
            raise SystemExit(f"error: no item '{identifier}'; choose from: {', '.join(known)}")
        return known[identifier]

    def __str__(self) -> str:
        return f"{self.paper}/{self.name}"

    def computer(self) -> ModuleType:
        return importlib.import_module(f"experiments.{self.paper}.{self.name}")

    def drawer(self) -> ModuleType:
        return importlib.import_module(f"experiments.{self.paper}.draw.{self.name}")

    def result(self) -> Path:
        """The main table. Further tables are in the folder of the same name."""
        return ROOT / "results" / self.paper / f"{self.name}.csv"

    def picture(self, ending: str) -> Path:
        return ROOT / "paper_figures" / self.paper / f"{self.name}.{ending}"


def papers() -> list[str]:
    return sorted(path.parent.name for path in EXPERIMENTS.glob("*/printed.py"))


def items(paper: str) -> list[Item]:
    """Figures and tables by their numbers, then the rest."""

    def place(name: str) -> tuple[bool, str, int]:
        numbered = re.fullmatch(r"(fig|table)(\d+)", name)
        return (False, numbered[1], int(numbered[2])) if numbered else (True, name, 0)

    names = [path.stem for path in (EXPERIMENTS / paper / "draw").glob("[!_]*.py")]
    return [Item(paper, name) for name in sorted(names, key=place)]
