"""docs/papers/PAPER.md: the paper's about.md, the reasons, then each item with its numbers."""

import pandas as pd

from experiments.harness.items import EXPERIMENTS, ROOT, Item, items
from experiments.harness.ledger import entries, totals
from experiments.harness.text import as_markdown


def main(paper: str) -> None:
    ledger = entries(paper)
    about = (EXPERIMENTS / paper / "about.md").read_text(encoding="utf-8").strip()
    authors, title, text = about.split("\n\n", 2)
    parts = [
        f"<!-- Made by `dvc repro` from experiments/{paper}. Edit the text there. -->",
        authors,
        title,
        f"**[Verdicts](../reproducing.md#the-ledger):** {totals(ledger)}.",
        text,
    ]

    # Each reason stands once, as a numbered note that the rows refer to.
    reasons = [reason for reason in ledger["reason"].unique() if reason]
    notes = {reason: str(number) for number, reason in enumerate(reasons, start=1)}
    ledger["note"] = ledger["reason"].map(notes)
    if notes:
        listed = (f"{number}. {reason}" for reason, number in notes.items())
        parts += ["## Notes on the verdicts", "\n".join(listed)]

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
        columns = ["quantity", "printed", "ours", "tolerance", "verdict"]
        noted = ["note"] if ledger["note"].notna().any() else []
        parts.append(as_markdown(ledger[columns + noted]).strip())
    return parts
