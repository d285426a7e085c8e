"""docs/papers/PAPER.md: the paper's about.md, then each item with its printed numbers."""

import re

import pandas as pd

from experiments.harness.items import EXPERIMENTS, ROOT, Item, items
from experiments.harness.ledger import entries
from experiments.harness.text import as_markdown


def main(paper: str) -> None:
    ledger = entries(paper)
    totals = ", ".join(f"{n} {verdict}" for verdict, n in ledger["verdict"].value_counts().items())
    parts = [
        f"<!-- Made by `dvc repro` from experiments/{paper}. Edit the text there. -->",
        (EXPERIMENTS / paper / "about.md").read_text(encoding="utf-8").strip(),
        f"**Printed numbers and claims:** {totals}. The reasons for the tolerances are in "
        "[the ledger](../../results/ledger.csv).",
    ]
    for item in items(paper):
        parts += _section(item, ledger[ledger["item"] == item.name])
    path = ROOT / "docs" / "papers" / f"{paper}.md"
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n\n".join(parts) + "\n", encoding="utf-8")


def _section(item: Item, ledger: pd.DataFrame) -> list[str]:
    """The drawing module's docstring gives the heading, up to its first colon, and the caption."""
    heading, _, caption = " ".join(str(item.drawer().__doc__).split()).partition(": ")
    if not caption:
        raise ValueError(f"the docstring that draws {item} must read 'Heading: caption'")
    parts = [f"## {heading}", caption[0].upper() + caption[1:] if caption[0].isascii() else caption]
    if item.picture("png").exists():
        parts.append(f"![{heading}](../../paper_figures/{item}.png)")
    if item.picture("md").exists():
        parts.append(item.picture("md").read_text(encoding="utf-8").strip())
    if len(ledger):
        parts.append(
            as_markdown(ledger[["quantity", "printed", "ours", "tolerance", "verdict"]]).strip()
        )
    reasons = ledger.loc[ledger["verdict"].isin(["differs", "unavailable"]), "reason"]
    explained = dict.fromkeys(re.sub(r" Tolerance: .*", "", reason) for reason in reasons)
    return parts + (["\n".join(f"- {reason}" for reason in explained)] if explained else [])
