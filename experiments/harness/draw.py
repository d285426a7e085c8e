"""Show an item's stored results: its `figure` as PNG and PDF, its `table` as Markdown and LaTeX."""

from experiments.harness import store
from experiments.harness.items import Item
from experiments.harness.style import use_style
from experiments.harness.text import as_latex, as_markdown


def main(identifier: str) -> None:
    item = Item.named(identifier)
    drawer, results = item.drawer(), store.load(item)
    item.picture("png").parent.mkdir(parents=True, exist_ok=True)
    if hasattr(drawer, "figure"):
        use_style()
        figure = drawer.figure(results)
        # Without the date and the version, a rerun gives the same bytes.
        figure.savefig(item.picture("png"), dpi=130, metadata={"Software": None})
        unstamped = dict.fromkeys(("CreationDate", "Creator", "Producer"))
        figure.savefig(item.picture("pdf"), dpi=200, metadata=unstamped)
    if hasattr(drawer, "table"):
        table = drawer.table(results)
        item.picture("md").write_text(as_markdown(table), encoding="utf-8")
        item.picture("tex").write_text(as_latex(table), encoding="utf-8")
